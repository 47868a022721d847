package io.multisplit.internal.calibration;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.internal.numerics.Ranks;
import io.multisplit.spi.Tails;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/**
 * What is kept of a split whose scores stay on a Spark cluster: its lower and upper radius at each of some levels. It
 * is serialisable so that a Spark task can carry it.
 *
 * @param size the number of its calibration rows
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
public record KeptRadii(long size, double[] lower, double[] upper) implements Serializable {
    /** All that the holder of the scores has to supply. */
    @FunctionalInterface
    public interface OrderStatistics {
        /** Returns one tail's score at each rank, counted from 1, and infinity for a rank past the end. */
        double[] at(Tails side, long[] ranks);
    }

    /** Asks for the order statistics that some levels need. */
    public static KeptRadii of(long size, Tails tails, List<Fraction> levels, OrderStatistics scores) {
        long[] ranks = levels.stream()
                .mapToLong(level -> Ranks.of(Radii.tailLevel(level, tails), size))
                .toArray();
        double[] open = new double[ranks.length];
        Arrays.fill(open, Double.POSITIVE_INFINITY);
        double[] lower = tails == Tails.UPPER ? open : scores.at(Tails.LOWER, ranks);
        return new KeptRadii(
                size,
                lower,
                switch (tails) {
                    case JOINT -> lower;
                    case LOWER -> open;
                    case SEPARATE, UPPER -> scores.at(Tails.UPPER, ranks);
                });
    }

    /**
     * Returns a count capped to fit an int, which is what a design stores. Radii use the true count, so they are not
     * affected.
     */
    public static int capped(long count) {
        return (int) Math.min(count, Integer.MAX_VALUE);
    }

    /**
     * Returns the split's calibration.
     *
     * @param placeOf gives the place of a level among those that were kept, or throws
     * @param needsScores the refusal for a rule that asks for the scores themselves
     */
    public SplitCalibration calibration(
            Tails tails, ToIntFunction<Fraction> placeOf, Supplier<InputException> needsScores) {
        Function<double[], RankedScores> ranked = radii -> new RankedScores() {
            @Override
            public RadiusByWeight radius(Fraction tailLevel) {
                double radius = radii[placeOf.applyAsInt(tails == Tails.SEPARATE ? tailLevel.times(2) : tailLevel)];
                return Ranks.of(tailLevel, size) > size ? RadiusByWeight.INFINITE : RadiusByWeight.fixed(radius);
            }

            @Override
            public double pValue(DoublePredicate holds, double weight, Fraction share) {
                throw needsScores.get();
            }
        };
        RankedGroup all = RankedGroup.of(tails, () -> ranked.apply(lower), () -> ranked.apply(upper), size);
        return new SplitCalibration(
                capped(size),
                tails,
                Strata.NONE,
                () -> {
                    throw needsScores.get();
                },
                () -> new ScoreTable(Strata.NONE, tails, List.of(all)),
                RankChoice.USUAL,
                radii -> {});
    }
}
