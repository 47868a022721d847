/**
 * The four extension points: {@link io.multisplit.spi.Learner}, {@link io.multisplit.spi.Score}, {@link
 * io.multisplit.spi.SplitStrategy} and {@link io.multisplit.spi.Rule}. Each has a provider that {@link
 * java.util.ServiceLoader} finds. Every implementation must be safe to call from several threads at once.
 */
@NullMarked
package io.multisplit.spi;

import org.jspecify.annotations.NullMarked;
