package io.multisplit.data;

/**
 * A closed interval of the real line. An infinite end means that the interval is unbounded on that side.
 *
 * @param lower the smallest member
 * @param upper the largest member, at least {@code lower}
 */
public record Interval(double lower, double upper) {
    /**
     * Creates an interval.
     *
     * @throws InputException if an end is NaN, or the ends are reversed
     */
    public Interval {
        if (!(lower <= upper)) {
            throw new InputException("an interval needs lower <= upper, but got [" + lower + ", " + upper + "]");
        }
        // Adding zero turns -0.0 into 0.0, so that equal intervals compare and print alike.
        lower += 0.0;
        upper += 0.0;
    }

    /** Returns whether {@code y} lies inside or on an end; false for NaN. */
    public boolean contains(double y) {
        return lower <= y && y <= upper;
    }

    /** Returns the length, which may be infinite. */
    public double width() {
        return lower == upper ? 0 : upper - lower;
    }

    @Override
    public String toString() {
        return "[" + text(lower) + ", " + text(upper) + "]";
    }

    private static String text(double end) {
        if (Double.isInfinite(end)) {
            return end < 0 ? "-inf" : "inf";
        }
        return Double.toString(end);
    }
}
