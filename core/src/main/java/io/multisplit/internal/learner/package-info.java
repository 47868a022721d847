/** Learners that pass on what was trained elsewhere. Not API. */
@NullMarked
package io.multisplit.internal.learner;

import org.jspecify.annotations.NullMarked;
