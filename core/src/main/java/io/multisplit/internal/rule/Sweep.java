package io.multisplit.internal.rule;

import io.multisplit.data.Interval;
import io.multisplit.data.PredictionSet;
import io.multisplit.internal.numerics.Select;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the points that lie in enough of some closed intervals. */
public final class Sweep {
    private Sweep() {}

    /**
     * Returns the y that lie in at least {@code needed} of the first {@code count} intervals. Reversed ends mean an
     * empty interval. Both arrays are reordered.
     */
    public static PredictionSet atLeast(int needed, double[] lower, double[] upper, int count) {
        if (needed <= 0) {
            return PredictionSet.wholeLine();
        }
        int size = 0;
        double lastOpening = Double.NEGATIVE_INFINITY;
        double firstClosing = Double.POSITIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            if (lower[i] <= upper[i]) {
                lastOpening = Math.max(lastOpening, lower[i]);
                firstClosing = Math.min(firstClosing, upper[i]);
                lower[size] = lower[i];
                upper[size++] = upper[i];
            }
        }
        if (size < needed) {
            return PredictionSet.empty();
        }
        if (lastOpening <= firstClosing) {
            // All intervals share a point, so the count only rises and then only falls. Two order statistics then give
            // the set, without sorting.
            return PredictionSet.of(Select.nth(lower, size, needed - 1), Select.nth(upper, size, size - needed));
        }
        Arrays.sort(lower, 0, size);
        Arrays.sort(upper, 0, size);
        // With both kinds of ends sorted, a y lies in `needed` intervals if lower[i + needed - 1] <= y <= upper[i] for
        // some i.
        List<Interval> pieces = new ArrayList<>();
        double start = Double.NaN;
        for (int i = 0; i + needed <= size; i++) {
            double opening = lower[i + needed - 1];
            if (opening <= upper[i]) {
                start = Double.isNaN(start) ? opening : start;
                if (i + needed == size || lower[i + needed] > upper[i]) {
                    pieces.add(new Interval(start, upper[i]));
                    start = Double.NaN;
                }
            }
        }
        return PredictionSet.of(pieces);
    }
}
