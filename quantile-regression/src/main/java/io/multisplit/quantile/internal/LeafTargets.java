package io.multisplit.quantile.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The targets in one row's leaves, each as its rank with its leaf's size in the upper bits. Not thread-safe. */
final class LeafTargets {
    private static final double[] RECIPROCALS = IntStream.rangeClosed(0, ForestTree.MAX_KEPT)
            .mapToDouble(size -> 1.0 / size)
            .toArray();

    private int[] entries;
    private int count;

    LeafTargets(int trees) {
        entries = new int[6 * trees];
    }

    void add(char[] ranks, int from, int to) {
        int size = to - from;
        if (count + size > entries.length) {
            entries = Arrays.copyOf(entries, 2 * (count + size));
        }
        int next = count;
        for (int i = from; i < to; i++) {
            entries[next++] = (size << Character.SIZE) | ranks[i];
        }
        count = next;
    }

    /** Shares a weight of 1 among the targets of each leaf. */
    void addTo(RankWeights weights) {
        for (int i = 0; i < count; i++) {
            weights.add((char) entries[i], RECIPROCALS[entries[i] >>> Character.SIZE]);
        }
    }

    /** Empties this list, and the weights that it was added to. */
    void drop(RankWeights weights) {
        for (int i = 0; i < count; i++) {
            weights.clear((char) entries[i]);
        }
        count = 0;
    }
}
