package io.multisplit.internal.calibration;

import io.multisplit.data.Fraction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.spi.Bands;
import io.multisplit.spi.PiecewiseBands;
import io.multisplit.spi.SplitIntervals;
import io.multisplit.spi.Tails;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The radii at one level: for each tail, and for each group and class that is calibrated by itself. */
public final class Radii implements SplitIntervals {
    /**
     * The radii of one stratum.
     *
     * @param units the number of its calibration rows of positive weight, or of its clusters where rows have them
     */
    record OfGroup(RadiusByWeight lower, RadiusByWeight upper, long units) {
        static final OfGroup UNSEEN = new OfGroup(RadiusByWeight.INFINITE, RadiusByWeight.INFINITE, 0);

        /**
         * Returns the largest weight of a new row that still gets a finite radius on some side. It takes the larger of
         * the two tails' limits, since a tail that is left open never has a finite radius.
         */
        double heaviest() {
            return Math.max(lower.heaviest(), upper.heaviest());
        }
    }

    private static final Class<?> STRAIGHT =
            Bands.between(new double[0], new double[0]).getClass();

    private final Strata strata;
    private final Tails tails;

    private final Fraction tailLevel;
    private final RankChoice choice;
    private final List<OfGroup> byStratum;
    private final Cutoff below;
    private final Cutoff above;

    /** Without groups and weights all rows share their radii, which are then looked up once. */
    private final boolean areShared;

    private final double sharedBelow;
    private final double sharedAbove;

    Radii(Strata strata, Tails tails, Fraction tailLevel, RankChoice choice, List<OfGroup> byStratum) {
        this.choice = choice;
        this.strata = strata;
        this.tails = tails;
        this.tailLevel = tailLevel;
        this.byStratum = byStratum;
        below = largest(OfGroup::lower);
        above = largest(OfGroup::upper);
        areShared = !strata.hasGroups() && !strata.hasWeights();
        sharedBelow = areShared ? of(0).lower().radius(1) : Double.NaN;
        sharedAbove = areShared ? of(0).upper().radius(1) : Double.NaN;
    }

    /**
     * Returns whether the sets of some bands may have gaps. For speed, the usual class is ruled out first. The JVM is
     * slow to find that an object does not implement an interface, and predicting a single row asks this for every
     * split.
     */
    public static boolean mayHaveGaps(Bands bands) {
        return bands.getClass() != STRAIGHT && bands instanceof PiecewiseBands;
    }

    /** A row gets the largest radius of its groups. Its set then holds the one that any single group column would give. */
    private Cutoff largest(Function<OfGroup, RadiusByWeight> tail) {
        int columns = strata.groups().perRow();
        return (rows, row, label) -> {
            double radius = Double.NEGATIVE_INFINITY;
            for (int column = 0; column < columns; column++) {
                OfGroup group = of(strata.of(rows, row, column, label));
                radius = Math.max(radius, tail.apply(group).radius(rows.weight(row)));
            }
            return radius;
        };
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

    /** Returns the fewest scores that give a finite radius. */
    BigInteger scoresNeeded() {
        return choice.scoresNeeded(tailLevel, tails);
    }

    /** Returns the level of a tail in words, with its confidence if it has one. */
    String tailLevelInWords() {
        return tailLevel + choice.inWords();
    }

    OfGroup of(int stratum) {
        return stratum == Strata.UNSEEN ? OfGroup.UNSEEN : byStratum.get(stratum);
    }

    /** Returns whether a score of a row of the fit lies within the radius that a new row like it would get. */
    boolean reaches(int row, double score) {
        double weight = strata.hasWeights() ? strata.weights()[row] : 1;
        for (int column = 0; column < strata.groups().perRow(); column++) {
            if (score <= of(strata.ofFitted(row, column)).lower().radius(weight)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void fill(Rows rows, Bands bands, double[] lower, double[] upper) {
        if (tails == Tails.JOINT && mayHaveGaps(bands)) {
            for (int row = 0; row < rows.size(); row++) {
                PredictionSet set = set(rows, row, (PiecewiseBands) bands);
                lower[row] = set.isEmpty() ? Double.POSITIVE_INFINITY : set.lower();
                upper[row] = set.isEmpty() ? Double.NEGATIVE_INFINITY : set.upper();
            }
        } else if (areShared) {
            fill(bands, 0, rows.size(), sharedBelow, sharedAbove, lower, upper);
        } else {
            for (int row = 0; row < rows.size(); row++) {
                fill(bands, row, row + 1, below.radius(rows, row, 0), above.radius(rows, row, 0), lower, upper);
            }
        }
    }

    private static void fill(
            Bands bands, int from, int to, double below, double above, double[] lower, double[] upper) {
        for (int row = from; row < to; row++) {
            lower[row] = below == Double.POSITIVE_INFINITY ? Double.NEGATIVE_INFINITY : bands.lower(row, below);
            upper[row] = above == Double.POSITIVE_INFINITY ? Double.POSITIVE_INFINITY : bands.upper(row, above);
            if (Double.isNaN(lower[row]) || Double.isNaN(upper[row])) {
                throw new IllegalStateException(
                        "a score gave NaN as the end of an interval; an empty interval has reversed ends");
            }
        }
    }

    /**
     * Sets have gaps only if both tails share one radius. If each has its own, no single radius says where the gaps
     * are.
     */
    @Override
    public List<PredictionSet> sets(Rows rows, Bands bands) {
        return tails == Tails.JOINT && bands instanceof PiecewiseBands pieces
                ? IntStream.range(0, rows.size())
                        .mapToObj(row -> set(rows, row, pieces))
                        .toList()
                : SplitIntervals.super.sets(rows, bands);
    }

    private PredictionSet set(Rows rows, int row, PiecewiseBands bands) {
        if (strata.isPerClass()) {
            return PredictionSet.ofClasses(
                    strata.kind().classes().size(), label -> bands.score(row, label) <= below.radius(rows, row, label));
        }
        double radius = below.radius(rows, row, 0);
        return radius == Double.POSITIVE_INFINITY ? strata.kind().everything() : bands.set(row, radius);
    }
}
