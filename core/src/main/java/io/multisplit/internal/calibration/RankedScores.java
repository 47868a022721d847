package io.multisplit.internal.calibration;

import io.multisplit.data.Fraction;
import io.multisplit.internal.numerics.Ranks;

/** The scores of one tail in one group of rows, put in order once so that they serve any level. Thread-safe. */
@FunctionalInterface
interface RankedScores {
    /** Stands for a tail that is left open. */
    RankedScores OPEN = level -> Cutoff.INFINITE;

    Cutoff cutoff(Fraction level);

    /** Ranks scores that count equally. */
    static RankedScores plain(double[] scores) {
        SortedOnDemand order = new SortedOnDemand(scores);
        return level -> {
            long rank = Ranks.of(level, scores.length);
            return rank > scores.length ? Cutoff.INFINITE : Cutoff.fixed(order.at((int) rank - 1));
        };
    }
}
