package io.multisplit.quantile.internal;

/**
 * A distribution over ranks, which gives its quantiles without a sort. Totals of runs of ranks let a search skip most
 * of them. Not thread-safe.
 */
final class RankWeights {
    private final int shift;
    private final double[] weights;
    private final double[] runs;

    RankWeights(int rankCount) {
        shift = (Integer.SIZE - Integer.numberOfLeadingZeros(rankCount)) / 2;
        runs = new double[((rankCount - 1) >>> shift) + 1];
        weights = new double[rankCount];
    }

    void add(int rank, double weight) {
        weights[rank] += weight;
        runs[rank >>> shift] += weight;
    }

    /** Returns the least rank up to which the weights add up to {@code mass}. */
    int quantile(double mass) {
        // The slack exceeds the rounding of the sums, so a mass that is met exactly counts as reached.
        double missing = mass * (1 - 1e-10);
        int run = 0;
        for (; run < runs.length - 1 && runs[run] < missing; run++) {
            missing -= runs[run];
        }
        int last = Math.min(weights.length, (run + 1) << shift) - 1;
        int rank = run << shift;
        for (; rank < last && weights[rank] < missing; rank++) {
            missing -= weights[rank];
        }
        return rank;
    }

    /** Empties a rank and its run. Doing so for each rank in use is quicker than emptying all. */
    void clear(int rank) {
        weights[rank] = 0;
        runs[rank >>> shift] = 0;
    }
}
