/**
 * Prediction sets with proven coverage around any regression model. Start at {@link io.multisplit.MultiSplit}.
 *
 * <p>Bad input throws an {@link io.multisplit.data.InputException}, and a failing learner a {@link
 * io.multisplit.spi.FitException}. An interrupt ends long work with a {@link
 * java.util.concurrent.CancellationException}, and leaves the thread's flag set.
 */
@NullMarked
package io.multisplit;

import org.jspecify.annotations.NullMarked;
