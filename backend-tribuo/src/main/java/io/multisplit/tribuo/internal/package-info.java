/** The Tribuo learners. Not API: anything here may change in any release. */
@NullMarked
package io.multisplit.tribuo.internal;

import org.jspecify.annotations.NullMarked;
