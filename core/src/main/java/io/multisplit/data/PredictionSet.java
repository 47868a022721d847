package io.multisplit.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A union of disjoint closed intervals. It can be empty, a single point, in several pieces, or the whole line.
 *
 * <p>Immutable and thread-safe. Two sets are equal when their ends have the same bits.
 */
public final class PredictionSet {
    private static final PredictionSet EMPTY = new PredictionSet(List.of());
    private static final PredictionSet WHOLE_LINE = of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final List<Interval> intervals;

    private PredictionSet(List<Interval> intervals) {
        this.intervals = intervals;
    }

    /** Returns the set with no member. */
    public static PredictionSet empty() {
        return EMPTY;
    }

    /** Returns the set of all numbers. */
    public static PredictionSet wholeLine() {
        return WHOLE_LINE;
    }

    /**
     * Returns the numbers from {@code lower} to {@code upper}: none if the ends are reversed.
     *
     * @throws InputException if an end is NaN
     */
    public static PredictionSet of(double lower, double upper) {
        return lower > upper ? EMPTY : new PredictionSet(List.of(new Interval(lower, upper)));
    }

    /** Returns the union of intervals, which may overlap and come in any order. */
    public static PredictionSet of(Collection<Interval> intervals) {
        List<Interval> sorted = new ArrayList<>(intervals);
        sorted.sort(Comparator.comparingDouble(Interval::lower));
        List<Interval> merged = new ArrayList<>();
        for (Interval next : sorted) {
            int last = merged.size() - 1;
            if (last >= 0 && next.lower() <= merged.get(last).upper()) {
                Interval open = merged.get(last);
                merged.set(last, new Interval(open.lower(), Math.max(open.upper(), next.upper())));
            } else {
                merged.add(next);
            }
        }
        return new PredictionSet(List.copyOf(merged));
    }

    /** Returns those of the classes 0 to {@code count - 1} that are kept, each as a piece of one point. */
    public static PredictionSet ofClasses(int count, IntPredicate kept) {
        List<Interval> points = new ArrayList<>();
        for (int label = 0; label < count; label++) {
            if (kept.test(label)) {
                points.add(new Interval(label, label));
            }
        }
        return new PredictionSet(Collections.unmodifiableList(points));
    }

    /** Returns the pieces from left to right. No two touch. */
    public List<Interval> intervals() {
        return intervals;
    }

    /** Returns whether {@code y} is a member; false for NaN. */
    public boolean contains(double y) {
        for (Interval piece : intervals) {
            if (piece.contains(y)) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the set has no member. */
    public boolean isEmpty() {
        return intervals.isEmpty();
    }

    /** Returns the total length of the pieces, without the gaps: 0 if empty, infinite if unbounded. */
    public double width() {
        double width = 0;
        for (Interval piece : intervals) {
            width += piece.width();
        }
        return width;
    }

    /** Returns the smallest member, or NaN if the set is empty. */
    public double lower() {
        return isEmpty() ? Double.NaN : intervals.get(0).lower();
    }

    /** Returns the largest member, or NaN if the set is empty. */
    public double upper() {
        return isEmpty() ? Double.NaN : intervals.get(intervals.size() - 1).upper();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PredictionSet that && intervals.equals(that.intervals);
    }

    @Override
    public int hashCode() {
        return intervals.hashCode();
    }

    /** Returns {@code empty}, or the pieces as in {@code [1.0, 3.0] U [3.5, inf]}. */
    @Override
    public String toString() {
        return isEmpty() ? "empty" : intervals.stream().map(Interval::toString).collect(Collectors.joining(" U "));
    }
}
