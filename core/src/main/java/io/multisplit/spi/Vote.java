package io.multisplit.spi;

import io.multisplit.data.Fraction;

/**
 * The terms of a vote: each split gives its interval at {@link #level}, and the set holds each y that lies in more
 * than a share τ of them.
 *
 * @param splits the number of splits, B
 * @param alpha the miss rate of the set
 * @param tau the threshold τ, from 0 to (B − 1)/B
 * @param lambda the smoothing λ; above 0 the guarantee needs the λ condition
 */
public record Vote(int splits, Fraction alpha, Fraction tau, int lambda) {
    /** Returns each split's miss rate, β = α(1 − τ + λ/B). */
    public Fraction level() {
        return alpha.times(Fraction.ONE.minus(tau).plus(Fraction.of(lambda, splits)));
    }

    /** Returns how many intervals must hold a y for it to be in the set, ⌊τB⌋ + 1. */
    public int votesNeeded() {
        return Math.toIntExact(tau.times(splits).floor() + 1);
    }

    /** Returns how many intervals must miss a y for it to be dropped, k = B − ⌊τB⌋. */
    public int missesToDrop() {
        return splits - votesNeeded() + 1;
    }
}
