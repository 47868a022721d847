package io.multisplit.quantile.internal;

import io.multisplit.data.Dataset;
import io.multisplit.internal.util.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Fits a quantile regression forest. The trees do not depend on the levels. */
record Forester(int trees, double rowShare, double featureShare, int minLeaf) {
    ForestQuantiles fit(Dataset training, double[] levels, long seed) {
        // Adding 0 turns -0 into 0, which sorting and searching would tell apart.
        double[] targets = Arrays.stream(training.targets()).map(y -> y + 0.0).toArray();
        Bins bins = Bins.of(training.rows());
        RandomTreeGrower grower = new RandomTreeGrower(
                bins.encode(training.rows(), 0, targets.length),
                targets,
                share(rowShare, targets.length),
                share(featureShare, bins.width()),
                minLeaf);
        double[] values = values(targets);
        char[] ranks = new char[targets.length];
        for (int row = 0; row < ranks.length; row++) {
            int found = Arrays.binarySearch(values, targets[row]);
            ranks[row] = (char) (found < 0 ? ~found : found);
        }
        Seeds random = new Seeds(seed);
        List<ForestTree> forest = new ArrayList<>();
        for (int tree = 0; tree < trees; tree++) {
            forest.add(ForestTree.of(grower.grow(random), ranks, (tree + 0.5) / trees));
        }
        return new ForestQuantiles(levels, bins, values, List.copyOf(forest));
    }

    private static int share(double share, int count) {
        return (int) Math.max(1, Math.round(share * count));
    }

    /** Returns the distinct targets in order, thinned evenly if two bytes could not number them. */
    private static double[] values(double[] targets) {
        double[] sorted = targets.clone();
        Arrays.sort(sorted);
        int distinct = 1;
        for (double value : sorted) {
            if (value > sorted[distinct - 1]) {
                sorted[distinct++] = value;
            }
        }
        double[] values = new double[Math.min(distinct, Character.MAX_VALUE + 1)];
        for (int i = 0; i < values.length; i++) {
            values[i] = sorted[(int) ((long) i * (distinct - 1) / Math.max(1, values.length - 1))];
        }
        return values;
    }
}
