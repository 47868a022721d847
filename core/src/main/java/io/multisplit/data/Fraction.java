package io.multisplit.data;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * An exact rational number, used for levels and thresholds so that no rounding can move a rank.
 *
 * <p>Immutable and thread-safe.
 */
public final class Fraction implements Comparable<Fraction> {
    /** The number 0. */
    public static final Fraction ZERO = of(0, 1);
    /** The number 1. */
    public static final Fraction ONE = of(1, 1);

    /** Wide enough for every double, and small enough that "1e-999999999" cannot exhaust the heap. */
    private static final int MAX_DIGITS = 400;

    private final BigFraction value;

    private Fraction(BigFraction value) {
        this.value = value;
    }

    /**
     * Returns {@code numerator / denominator}.
     *
     * @throws InputException if the denominator is 0
     */
    public static Fraction of(long numerator, long denominator) {
        if (denominator == 0) {
            throw new InputException(numerator + "/0 is not a number");
        }
        return new Fraction(new BigFraction(numerator, denominator));
    }

    /**
     * Returns the shortest decimal that reads back as {@code value}, so that 0.1 means one tenth.
     *
     * @throws InputException if the value is not finite
     */
    public static Fraction of(double value) {
        if (!Double.isFinite(value)) {
            throw new InputException(value + " is not a finite number");
        }
        // Double.toString is not always the shortest decimal before Java 19.
        BigDecimal exact = new BigDecimal(value);
        for (int digits = 1; ; digits++) {
            BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
            if (rounded.doubleValue() == value) {
                return new Fraction(exactly(rounded));
            }
        }
    }

    /**
     * Reads a decimal such as {@code 0.1} or {@code 5e-2}, or a ratio such as {@code 25/51}.
     *
     * @throws InputException if the text is no such number
     */
    public static Fraction parse(String text) {
        int slash = text.indexOf('/');
        try {
            if (slash < 0) {
                return new Fraction(decimal(text));
            }
            return new Fraction(decimal(text.substring(0, slash)).divide(decimal(text.substring(slash + 1))));
        } catch (NumberFormatException | ArithmeticException e) {
            throw new InputException(
                    "'" + text + "' is not a number; write a decimal such as 0.1 or a fraction such as 25/51", e);
        }
    }

    private static BigFraction decimal(String text) {
        if (text.length() > 2 * MAX_DIGITS) {
            throw new NumberFormatException("too many digits");
        }
        BigDecimal decimal = new BigDecimal(text.strip());
        if (Math.abs((long) decimal.scale()) > MAX_DIGITS) {
            throw new NumberFormatException("exponent out of range");
        }
        return exactly(decimal);
    }

    private static BigFraction exactly(BigDecimal decimal) {
        return decimal.scale() <= 0
                ? new BigFraction(decimal.toBigIntegerExact())
                : new BigFraction(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()));
    }

    /**
     * Returns this number, once it is found to be a valid miss rate α.
     *
     * @throws InputException unless it is strictly between 0 and 1
     */
    public Fraction asMissRate() {
        if (numerator().signum() <= 0 || numerator().compareTo(denominator()) >= 0) {
            throw new InputException("alpha must lie strictly between 0 and 1, not " + this
                    + "; it is the miss rate, so 0.1 gives 90% coverage");
        }
        return this;
    }

    /** Returns the sum. */
    public Fraction plus(Fraction other) {
        return new Fraction(value.add(other.value));
    }

    /** Returns the difference. */
    public Fraction minus(Fraction other) {
        return new Fraction(value.subtract(other.value));
    }

    /** Returns the product. */
    public Fraction times(Fraction other) {
        return new Fraction(value.multiply(other.value));
    }

    /** Returns the product. */
    public Fraction times(long factor) {
        return new Fraction(value.multiply(factor));
    }

    /**
     * Returns the largest whole number that is at most this one.
     *
     * @throws ArithmeticException if it does not fit a long
     */
    public long floor() {
        return numerator()
                .subtract(numerator().mod(denominator()))
                .divide(denominator())
                .longValueExact();
    }

    /**
     * Returns the smallest whole number that is at least this one.
     *
     * @throws ArithmeticException if it does not fit a long
     */
    public long ceil() {
        return -ZERO.minus(this).floor();
    }

    /** Returns the numerator in lowest terms, which carries the sign. */
    public BigInteger numerator() {
        return value.getNumerator();
    }

    /** Returns the denominator in lowest terms, which is positive. */
    public BigInteger denominator() {
        return value.getDenominator();
    }

    /** Returns the nearest double. */
    public double doubleValue() {
        // Whole numbers of this size are doubles, and their quotient is then rounded correctly.
        if (numerator().bitLength() <= 53 && denominator().bitLength() <= 53) {
            return numerator().doubleValue() / denominator().doubleValue();
        }
        return new BigDecimal(numerator())
                .divide(new BigDecimal(denominator()), MathContext.DECIMAL128)
                .doubleValue();
    }

    @Override
    public int compareTo(Fraction other) {
        return value.compareTo(other.value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fraction that && value.equals(that.value);
    }

    @Override
    public int hashCode() {
        return value.hashCode();
    }

    /** Returns text that {@link #parse} reads back: a decimal where one is exact, else a ratio. */
    @Override
    public String toString() {
        boolean terminates =
                BigInteger.TEN.pow(denominator().bitLength()).mod(denominator()).signum() == 0;
        return terminates
                ? new BigDecimal(numerator())
                        .divide(new BigDecimal(denominator()))
                        .toPlainString()
                : numerator() + "/" + denominator();
    }
}
