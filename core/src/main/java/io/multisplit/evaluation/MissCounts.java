package io.multisplit.evaluation;

import io.multisplit.spi.Vote;
import java.util.Arrays;
import java.util.List;

/**
 * How many rows had each number V of splits that miss their target, for each λ that is tried.
 *
 * @param counts the weight of the rows, indexed by the place of λ and then by V
 */
@SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
record MissCounts(Vote vote, List<Integer> lambdas, double[][] counts) {
    /** Returns counts of the same kind with no rows. */
    MissCounts empty() {
        return new MissCounts(vote, lambdas, new double[counts.length][counts[0].length]);
    }

    /** Adds a row, given its V for each λ. */
    void add(int[] misses, double weight) {
        for (int l = 0; l < misses.length; l++) {
            counts[l][misses[l]] += weight;
        }
    }

    /** Returns the distribution of V for the λ at one place. */
    double[] shares(int place) {
        double total = Arrays.stream(counts[place]).sum();
        return Arrays.stream(counts[place]).map(count -> count / total).toArray();
    }
}
