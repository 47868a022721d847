/** Kernel ridge regression with learnt feature scales. Not API. */
@NullMarked
package io.multisplit.internal.kernel;

import org.jspecify.annotations.NullMarked;
