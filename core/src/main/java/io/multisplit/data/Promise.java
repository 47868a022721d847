package io.multisplit.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * What a tracker has proven of its run so far, for any sequence at all. Unlike a guarantee of coverage, it bounds the
 * share of misses over the whole run, and says nothing of one step.
 *
 * @param tracker the tracker, as a user would write it
 * @param alpha the share of misses that it aims at
 * @param outcomes the steps whose outcome it has had
 * @param misses how many of those it missed
 * @param atLeast the proven lower bound on their share
 * @param atMost the proven upper bound on their share, which nears {@code alpha} as outcomes arrive
 */
public record Promise(String tracker, Fraction alpha, long outcomes, long misses, double atLeast, double atMost) {
    /** Returns the share of the outcomes that were missed, or NaN if there are none yet. */
    public double missShare() {
        return (double) misses / (double) outcomes;
    }

    /** Returns the promise in plain words. The bounds are rounded outward, so the words never promise too much. */
    @Override
    public String toString() {
        return (atMost >= 1
                        ? "with " + Counts.of(outcomes, "outcome")
                                + " so far, there are too few to bound the share of misses; the bound nears " + alpha
                                + " as more arrive"
                        : "over these " + outcomes + " outcomes the share of misses was guaranteed to be "
                                + (atLeast > 0 ? "from " + rounded(atLeast, RoundingMode.FLOOR) + " to " : "at most ")
                                + rounded(atMost, RoundingMode.CEILING) + ", whatever the series did")
                + ". Nothing is promised for any single step.";
    }

    private static String rounded(double share, RoundingMode mode) {
        return BigDecimal.valueOf(share)
                .round(new MathContext(3, mode))
                .stripTrailingZeros()
                .toPlainString();
    }
}
