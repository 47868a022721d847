package io.multisplit.internal.calibration;

import io.multisplit.data.Fraction;
import io.multisplit.internal.numerics.Ranks;
import java.util.Arrays;

/** The scores of one tail in one stratum, put in order once so that they serve any level. Thread-safe. */
interface RankedScores {
    /** Stands for a tail that is left open. With no scores, every radius is infinite and every p-value is 1. */
    RankedScores OPEN = plain(new double[0]);

    RadiusByWeight radius(Fraction level);

    /** Returns the p-value of a new row's score. The score is within the radius exactly at the levels below that. */
    double pValue(double score, double weight);

    /** Ranks scores that count equally. */
    static RankedScores plain(double[] scores) {
        SortedOnDemand order = new SortedOnDemand(scores);
        return new RankedScores() {
            @Override
            public RadiusByWeight radius(Fraction level) {
                long rank = Ranks.of(level, scores.length);
                return rank > scores.length ? RadiusByWeight.INFINITE : RadiusByWeight.fixed(order.at((int) rank - 1));
            }

            @Override
            public double pValue(double score, double weight) {
                return (1.0
                                + Arrays.stream(scores)
                                        .filter(other -> other >= score)
                                        .count())
                        / (scores.length + 1.0);
            }
        };
    }
}
