/** Fits that also predict each training row without having seen it, for stacking and for learnt scales. Not API. */
@NullMarked
package io.multisplit.internal.crossfit;

import org.jspecify.annotations.NullMarked;
