package io.multisplit.internal.message;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import java.math.BigInteger;

/** The ranges that builders, flags and plan files share. */
public final class Limits {
    /** The most splits in one fit. */
    public static final int SPLITS = 100_000;
    /** The valid calibration sizes, in words. */
    public static final String CALIBRATION_RANGE = "a share in (0, 1) or a whole number of rows";

    /** The most classes. While it calibrates, a split holds a probability and a score for each class of each row. */
    public static final int CLASSES = 10_000;

    private static final Fraction MOST_CONFIDENT = Fraction.of(999_999_999, 1_000_000_000);

    private Limits() {}

    /** Returns a valid calibration size, or throws. */
    public static Fraction calibration(Fraction size) {
        boolean share = size.compareTo(Fraction.ONE) < 0;
        boolean rows =
                size.denominator().equals(BigInteger.ONE) && size.numerator().bitLength() < Integer.SIZE;
        if (size.compareTo(Fraction.ZERO) <= 0 || !(share || rows)) {
            throw new InputException("calibration must be " + CALIBRATION_RANGE + ", not " + size);
        }
        return size;
    }

    /** Returns a valid number of splits, or throws. */
    public static int splits(long count) {
        if (count < 1 || count > SPLITS) {
            throw new InputException("the number of splits must be from 1 to " + SPLITS + ", not " + count);
        }
        return (int) count;
    }

    /** Returns a valid number of threads, or throws. */
    public static int threads(int count) {
        if (count < 1) {
            throw new InputException("the number of threads must be at least 1, not " + count);
        }
        return count;
    }

    /** Returns a quantile's level, or throws unless it is strictly between 0 and 1. */
    public static Fraction quantile(Fraction level) {
        if (level.compareTo(Fraction.ZERO) <= 0 || level.compareTo(Fraction.ONE) >= 0) {
            throw new InputException("a quantile must be strictly between 0 and 1, not " + level
                    + "; for the 95th percentile, write 0.95");
        }
        return level;
    }

    /** Returns a confidence, or throws unless it is from 1/2 to just below 1. Nearer to 1, rounding would decide the ranks. */
    public static Fraction confidence(Fraction confidence) {
        if (confidence.compareTo(Fraction.of(1, 2)) < 0 || confidence.compareTo(MOST_CONFIDENT) > 0) {
            throw new InputException(
                    "the confidence must be from 0.5 to " + MOST_CONFIDENT + ", not " + confidence
                            + "; it is the probability that a fit reaches the guaranteed coverage, so for 19 fits in 20 write 0.95");
        }
        return confidence;
    }

    /** Returns a horizon, which must be from 1 to a million steps. */
    public static int horizon(int steps) {
        if (steps < 1 || steps > 1_000_000) {
            throw new InputException("the horizon must be from 1 to 1000000 steps, not " + steps);
        }
        return steps;
    }
}
