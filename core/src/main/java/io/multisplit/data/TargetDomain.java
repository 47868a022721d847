package io.multisplit.data;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of every target, past and future, and the scale on which to fit it. Sets are cut to the values that it
 * allows, which removes no true value. It is never inferred, since a new row may lie outside the range seen so far.
 *
 * <pre>{@code
 * MultiSplit counts = MultiSplit.builder().target(TargetDomain.ANY.withMin(0).withIntegers()).build();
 * }</pre>
 *
 * <p>Immutable and thread-safe: each {@code with} method returns a changed copy.
 */
public final class TargetDomain {
    /** Any number, fitted as it is. */
    public static final TargetDomain ANY =
            new TargetDomain(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false, Transform.NONE);

    /** The scale on which all fitting and scoring happens. Results are in the target's own units again. */
    public enum Transform {
        /** The target itself. */
        NONE,
        /** Its logarithm, for targets above 0. */
        LOG,
        /** The logarithm of 1 more, for targets above −1. */
        LOG1P,
        /** Its root, for targets of at least 0. */
        SQRT;

        /** Returns the name as a user would write it. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final double min;
    private final double max;
    private final boolean integers;
    private final Transform transform;

    private TargetDomain(double min, double max, boolean integers, Transform transform) {
        this.min = min;
        this.max = max;
        this.integers = integers;
        this.transform = transform;
        if (Double.isNaN(min) || Double.isNaN(max)) {
            throw new InputException("a bound of the target must be a number");
        }
        double largest = Math.min(max, Double.MAX_VALUE);
        if (objection(integers ? Math.floor(largest) : largest).isPresent() || max == Double.NEGATIVE_INFINITY) {
            throw new InputException("no target can be " + this + "; check the minimum and the maximum");
        }
    }

    /**
     * Returns this domain with a smallest value.
     *
     * @throws InputException if it is NaN, or leaves no value
     */
    public TargetDomain withMin(double smallest) {
        return new TargetDomain(smallest, max, integers, transform);
    }

    /**
     * Returns this domain with a largest value.
     *
     * @throws InputException if it is NaN, or leaves no value
     */
    public TargetDomain withMax(double largest) {
        return new TargetDomain(min, largest, integers, transform);
    }

    /**
     * Returns this domain with whole numbers alone. A point prediction may still be a fraction, as a mean count is.
     *
     * @throws InputException if that leaves no value
     */
    public TargetDomain withIntegers() {
        return new TargetDomain(min, max, true, transform);
    }

    /**
     * Returns this domain with a scale to fit on, which also limits the target to the values that it can map.
     *
     * @throws InputException if that leaves no value
     */
    public TargetDomain withTransform(Transform scale) {
        return new TargetDomain(min, max, integers, scale);
    }

    /** Returns the stated smallest value, or negative infinity. */
    public double min() {
        return min;
    }

    /** Returns the stated largest value, or infinity. */
    public double max() {
        return max;
    }

    /** Returns whether every target is a whole number. */
    public boolean isInteger() {
        return integers;
    }

    /** Returns the scale to fit on. */
    public Transform transform() {
        return transform;
    }

    /** Says why a target cannot be {@code y} and what to do about it, or nothing if it can. */
    public Optional<String> objection(double y) {
        String fault = "";
        if (y < min) {
            fault = "below the stated minimum " + text(min) + "; correct the value, or lower the minimum";
        } else if (y > max) {
            fault = "above the stated maximum " + text(max) + "; correct the value, or raise the maximum";
        } else if (integers && y != Math.rint(y)) {
            fault = "not a whole number; correct the value, or do not declare the target an integer";
        } else if (!canMap(y)) {
            fault = "outside the range of the transform " + transform + ", which needs targets " + mappable()
                    + (y == 0 ? "; use log1p or sqrt" : "; correct the value, or fit without a transform");
        }
        return fault.isEmpty() ? Optional.empty() : Optional.of(text(y) + " is " + fault);
    }

    private boolean canMap(double y) {
        return switch (transform) {
            case NONE -> true;
            case LOG -> y > 0;
            case LOG1P -> y > -1;
            case SQRT -> y >= 0;
        };
    }

    private String mappable() {
        return switch (transform) {
            case NONE -> "";
            case LOG -> "above 0";
            case LOG1P -> "above -1";
            case SQRT -> "at least 0";
        };
    }

    private static String text(double value) {
        return Double.toString(value).replaceFirst("\\.0$", "");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TargetDomain that
                && min == that.min
                && max == that.max
                && integers == that.integers
                && transform == that.transform;
    }

    @Override
    public int hashCode() {
        return Objects.hash(min + 0.0, max + 0.0, integers, transform);
    }

    /** Returns the values that it allows, in words that can follow "every target is". */
    @Override
    public String toString() {
        return Stream.of(
                        integers ? "a whole number" : "",
                        min > Double.NEGATIVE_INFINITY ? "at least " + text(min) : "",
                        canMap(min) ? "" : mappable(),
                        max < Double.POSITIVE_INFINITY ? "at most " + text(max) : "")
                .filter(words -> !words.isEmpty())
                .reduce((one, other) -> one + " and " + other)
                .orElse("any number");
    }
}
