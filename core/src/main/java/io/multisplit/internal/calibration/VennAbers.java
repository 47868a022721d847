package io.multisplit.internal.calibration;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The Venn–Abers predictor of one class against the rest (Vovk, Petej and Fedorova 2015). A new row is added to the
 * calibration rows, once as a member of the class and once as none. Each time, an isotonic regression of membership on the
 * model's probability is read at the new row. That gives p₁ and p₀.
 *
 * <p>Both are found in advance for every place that a new row can take, so a row costs one binary search. Immutable.
 */
public final class VennAbers {
    /** The model's distinct probabilities on the calibration rows, rising. */
    private final double[] levels;

    /** p₁, by the number of levels below the new row. */
    private final double[] ifMember;

    /** 1 − p₀, by the number of levels above the new row. */
    private final double[] ifOther;

    /** Takes the model's probability of the class for each calibration row, and whether the row at a place belongs to it. */
    VennAbers(double[] probabilities, IntPredicate isMember) {
        double[] sorted =
                Arrays.stream(probabilities).map(p -> p + 0.0).sorted().toArray();
        levels = IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] > sorted[i - 1])
                .mapToDouble(i -> sorted[i])
                .toArray();
        int[] rows = new int[levels.length];
        int[] members = new int[levels.length];
        for (int place = 0; place < probabilities.length; place++) {
            int level = Arrays.binarySearch(levels, probabilities[place] + 0.0);
            rows[level]++;
            members[level] += isMember.test(place) ? 1 : 0;
        }
        int last = levels.length - 1;
        ifMember = withOneMore(levels.length, level -> rows[level], level -> members[level]);
        // Being no member is the same problem, with the order and the labels turned round.
        ifOther = withOneMore(
                levels.length, level -> rows[last - level], level -> rows[last - level] - members[last - level]);
    }

    /**
     * A point of the cumulative sum diagram, which plots the number of class members so far against the number of rows
     * so far, in rising order of probability.
     */
    private record Corner(long rows, long members) {
        /** Returns whether this lies strictly below the line through two others, of which the second is to the right. */
        boolean isBelow(Corner left, Corner right) {
            return (members - left.members) * (right.rows - left.rows)
                    < (right.members - left.members) * (rows - left.rows);
        }
    }

    /**
     * Returns the isotonic regression's value at an added member of the class, for each position that it can take:
     * before each level, and after the last. The fit is the slope of the diagram's lower convex hull. The new member
     * starts as the diagram's first step, and swaps places with one level after another. Each swap moves one corner, so
     * the hull is repaired and never built again.
     */
    private static double[] withOneMore(int levels, IntUnaryOperator rows, IntUnaryOperator members) {
        Corner[] corners = new Corner[levels + 1];
        corners[0] = new Corner(0, 0);
        for (int i = 0; i < levels; i++) {
            corners[i + 1] =
                    new Corner(corners[i].rows + rows.applyAsInt(i), corners[i].members + members.applyAsInt(i));
        }
        Deque<Corner> hull = new ArrayDeque<>();
        for (int i = levels; i >= 0; i--) {
            addLeftmost(hull, corners[i]);
        }
        double[] fits = new double[levels + 1];
        for (int place = 0; place <= levels; place++) {
            Corner moved = new Corner(corners[place].rows - 1, corners[place].members - 1);
            if (place == 0) {
                addLeftmost(hull, moved);
            }
            Corner left = hull.pop();
            if (moved.isBelow(left, hull.element())) {
                addLeftmost(hull, moved);
                left = hull.pop();
            }
            Corner right = hull.element();
            hull.push(left);
            fits[place] = (double) (right.members - left.members) / (right.rows - left.rows);
        }
        return fits;
    }

    private static void addLeftmost(Deque<Corner> hull, Corner corner) {
        while (hull.size() > 1) {
            Corner first = hull.pop();
            if (first.isBelow(corner, hull.element())) {
                hull.push(first);
                break;
            }
        }
        hull.push(corner);
    }

    /** Returns p₁ for a new row to which the model gives this probability. It is above 0. */
    public double ifMember(double probability) {
        int found = Arrays.binarySearch(levels, probability + 0.0);
        return ifMember[found >= 0 ? found : -found - 1];
    }

    /** Returns 1 − p₀ for such a row. It is above 0. */
    public double ifOther(double probability) {
        int found = Arrays.binarySearch(levels, probability + 0.0);
        return ifOther[levels.length - (found >= 0 ? found + 1 : -found - 1)];
    }
}
