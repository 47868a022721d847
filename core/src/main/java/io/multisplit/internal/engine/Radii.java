package io.multisplit.internal.engine;

import io.multisplit.data.Fraction;
import io.multisplit.data.Rows;
import io.multisplit.spi.Bands;
import io.multisplit.spi.SplitIntervals;
import java.util.Map;

/** One split's radii at one level: for each tail, and for each group where there are groups. */
final class Radii implements SplitIntervals {
    /**
     * The radii of one group.
     *
     * @param units the number of its calibration rows of positive weight, or of its clusters where rows have them
     * @param heaviest the largest weight of a new row for which each calibrated tail is finite
     */
    record Pair(Cutoff lower, Cutoff upper, int units, double heaviest) {
        static final Pair UNSEEN = new Pair(Cutoff.INFINITE, Cutoff.INFINITE, 0, -1);
    }

    /** Rows without groups are all in this one. */
    static final String ALL = "";

    private final Strata strata;
    private final Map<String, Pair> byGroup;
    private final Fraction tailLevel;

    Radii(Strata strata, Map<String, Pair> byGroup, Fraction tailLevel) {
        this.strata = strata;
        this.byGroup = byGroup;
        this.tailLevel = tailLevel;
    }

    Pair of(String group) {
        return byGroup.getOrDefault(group, Pair.UNSEEN);
    }

    Fraction tailLevel() {
        return tailLevel;
    }

    @Override
    public void fill(Rows rows, Bands bands, double[] lower, double[] upper) {
        if (!strata.hasGroups() && !strata.hasWeights()) {
            fill(bands, 0, rows.size(), of(ALL), 1, lower, upper);
            return;
        }
        for (int row = 0; row < rows.size(); row++) {
            fill(bands, row, row + 1, of(strata.hasGroups() ? rows.group(row) : ALL), rows.weight(row), lower, upper);
        }
    }

    private static void fill(Bands bands, int from, int to, Pair pair, double weight, double[] lower, double[] upper) {
        double below = pair.lower().radius(weight);
        double above = pair.upper().radius(weight);
        for (int row = from; row < to; row++) {
            lower[row] = below == Double.POSITIVE_INFINITY ? Double.NEGATIVE_INFINITY : bands.lower(row, below);
            upper[row] = above == Double.POSITIVE_INFINITY ? Double.POSITIVE_INFINITY : bands.upper(row, above);
            if (Double.isNaN(lower[row]) || Double.isNaN(upper[row])) {
                throw new IllegalStateException(
                        "a score gave NaN as the end of an interval; an empty interval has reversed ends");
            }
        }
    }
}
