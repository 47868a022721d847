package io.multisplit.internal.calibration;

import io.multisplit.data.Fraction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.message.Limits;
import io.multisplit.spi.Bands;
import io.multisplit.spi.LabelBands;
import io.multisplit.spi.PiecewiseBands;
import io.multisplit.spi.SplitIntervals;
import io.multisplit.spi.Tails;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The radii at one level: for each tail, and for each group and class that is calibrated by itself. */
public final class Radii implements SplitIntervals {
    /**
     * The radii of one group.
     *
     * @param units the number of its calibration rows of positive weight, or of its clusters where rows have them
     */
    record OfGroup(Cutoff lower, Cutoff upper, long units) {
        static final OfGroup UNSEEN = new OfGroup(Cutoff.INFINITE, Cutoff.INFINITE, 0);

        /** Returns the largest weight of a new row for which each calibrated tail is finite. */
        double heaviest() {
            return Math.max(lower.heaviest(), upper.heaviest());
        }
    }

    private final Strata strata;
    private final Tails tails;

    private final Fraction tailLevel;
    private final Map<Stratum, OfGroup> byStratum = new HashMap<>();

    Radii(Strata strata, Tails tails, Map<Stratum, RankedGroup> ranked, Fraction level) {
        this.strata = strata;
        this.tails = tails;
        tailLevel = tailLevel(Limits.alpha(level), tails);
        ranked.forEach((stratum, scores) -> byStratum.put(stratum, scores.at(tailLevel)));
    }

    /** Returns the miss rate that each calibrated tail gets. */
    static Fraction tailLevel(Fraction level, Tails tails) {
        return tails == Tails.SEPARATE ? level.times(Fraction.of(1, 2)) : level;
    }

    Fraction level() {
        return tails == Tails.SEPARATE ? tailLevel.times(2) : tailLevel;
    }

    Fraction tailLevel() {
        return tailLevel;
    }

    OfGroup of(Stratum stratum) {
        return byStratum.getOrDefault(stratum, OfGroup.UNSEEN);
    }

    private OfGroup of(Rows rows, int row) {
        return of(new Stratum(strata.groupOf(rows, row), Stratum.ANY_CLASS));
    }

    @Override
    public void fill(Rows rows, Bands bands, double[] lower, double[] upper) {
        if (bands instanceof LabelBands labels) {
            List<PredictionSet> sets = labelSets(rows, labels);
            for (int row = 0; row < rows.size(); row++) {
                PredictionSet set = sets.get(row);
                lower[row] = set.isEmpty() ? Double.POSITIVE_INFINITY : set.lower();
                upper[row] = set.isEmpty() ? Double.NEGATIVE_INFINITY : set.upper();
            }
            return;
        }
        if (!strata.hasGroups() && !strata.hasWeights()) {
            fill(bands, 0, rows.size(), of(Stratum.ALL), 1, lower, upper);
            return;
        }
        for (int row = 0; row < rows.size(); row++) {
            fill(bands, row, row + 1, of(rows, row), rows.weight(row), lower, upper);
        }
    }

    private static void fill(
            Bands bands, int from, int to, OfGroup radii, double weight, double[] lower, double[] upper) {
        double below = radii.lower().radius(weight);
        double above = radii.upper().radius(weight);
        for (int row = from; row < to; row++) {
            lower[row] = below == Double.POSITIVE_INFINITY ? Double.NEGATIVE_INFINITY : bands.lower(row, below);
            upper[row] = above == Double.POSITIVE_INFINITY ? Double.POSITIVE_INFINITY : bands.upper(row, above);
            if (Double.isNaN(lower[row]) || Double.isNaN(upper[row])) {
                throw new IllegalStateException(
                        "a score gave NaN as the end of an interval; an empty interval has reversed ends");
            }
        }
    }

    /** With the tails apart each end has a radius of its own, and no one radius says where the gaps are. */
    @Override
    public List<PredictionSet> sets(Rows rows, Bands bands) {
        if (bands instanceof LabelBands labels) {
            return labelSets(rows, labels);
        }
        if (tails != Tails.JOINT || !(bands instanceof PiecewiseBands pieces)) {
            return SplitIntervals.super.sets(rows, bands);
        }
        return IntStream.range(0, rows.size())
                .mapToObj(row -> {
                    double radius = of(rows, row).lower().radius(rows.weight(row));
                    return radius == Double.POSITIVE_INFINITY ? PredictionSet.wholeLine() : pieces.set(row, radius);
                })
                .toList();
    }

    private List<PredictionSet> labelSets(Rows rows, LabelBands bands) {
        Map<String, Cutoff[]> byGroup = new HashMap<>();
        List<PredictionSet> sets = new ArrayList<>(rows.size());
        for (int i = 0; i < rows.size(); i++) {
            int row = i;
            Cutoff[] cutoffs = byGroup.computeIfAbsent(strata.groupOf(rows, row), group -> strata.within(group).stream()
                    .map(stratum -> of(stratum).lower())
                    .toArray(Cutoff[]::new));
            double weight = rows.weight(row);
            sets.add(
                    strata.isPerClass()
                            ? PredictionSet.ofClasses(
                                    cutoffs.length, label -> bands.score(row, label) <= cutoffs[label].radius(weight))
                            : bands.set(row, cutoffs[0].radius(weight)));
        }
        return sets;
    }
}
