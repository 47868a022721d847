/** The DL4J learners. Not API: anything here may change in any release. */
@NullMarked
package io.multisplit.dl4j.internal;

import org.jspecify.annotations.NullMarked;
