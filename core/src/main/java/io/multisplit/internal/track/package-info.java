/** Which radius the next step of a time series gets, given how the earlier ones did. */
@NullMarked
package io.multisplit.internal.track;

import org.jspecify.annotations.NullMarked;
