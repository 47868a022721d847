package io.multisplit.internal.calibration;

import io.multisplit.data.Fraction;
import io.multisplit.internal.concurrent.Lazy;
import io.multisplit.internal.numerics.Ranks;
import java.util.Arrays;
import java.util.function.DoublePredicate;

/** The scores of one tail in one stratum, put in order once so that they serve any level. Thread-safe. */
interface RankedScores {
    /** Stands for a tail that is left open. With no scores, every radius is infinite and every p-value is 1. */
    RankedScores OPEN = plain(new double[0]);

    RadiusByWeight radius(Fraction level);

    /**
     * Returns the p-value of a new row's target, divided by a share. The division happens here so that the result is
     * rounded only once, and a p-value which equals a level cannot come out above it.
     *
     * @param holds says whether the row's answer at a radius holds the target
     * @param share the share of α that this tail is calibrated at
     */
    double pValue(DoublePredicate holds, double weight, Fraction share);

    /** Ranks scores that count equally. */
    static RankedScores plain(double[] scores) {
        SortedOnDemand order = new SortedOnDemand(scores);
        Lazy<double[]> sorted = new Lazy<>(() -> Arrays.stream(scores).sorted().toArray());
        return new RankedScores() {
            @Override
            public RadiusByWeight radius(Fraction level) {
                long rank = Ranks.of(level, scores.length);
                return rank > scores.length ? RadiusByWeight.INFINITE : RadiusByWeight.fixed(order.at((int) rank - 1));
            }

            @Override
            public double pValue(DoublePredicate holds, double weight, Fraction share) {
                double[] rising = sorted.get();
                long holding = rising.length - Ranks.firstWhere(0, rising.length, i -> holds.test(rising[(int) i]));
                return (holding + 1.0)
                        * share.denominator().doubleValue()
                        / ((rising.length + 1.0) * share.numerator().doubleValue());
            }
        };
    }
}
