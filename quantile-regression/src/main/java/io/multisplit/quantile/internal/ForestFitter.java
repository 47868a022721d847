package io.multisplit.quantile.internal;

import io.multisplit.data.Dataset;
import io.multisplit.internal.numerics.Correlation;
import io.multisplit.internal.numerics.Dense;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.trees.internal.Bins;
import io.multisplit.trees.internal.RandomTreeGrower;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Fits a quantile regression forest. The trees do not depend on the levels. */
record ForestFitter(int trees, double rowShare, double featureShare, int minLeaf) {
    ForestQuantiles fit(Dataset training, double[] levels, long seed) {
        // Adding 0 turns -0 into 0, which sorting would tell apart.
        double[] targets = Arrays.stream(training.targets()).map(y -> y + 0.0).toArray();
        Bins bins = Bins.of(training.rows());
        int sampleSize = RandomTreeGrower.share(rowShare, targets.length);
        RandomTreeGrower grower = new RandomTreeGrower(
                bins.encode(training.rows(), 0, targets.length),
                sampleSize,
                new RandomTreeGrower.Limit(
                        RandomTreeGrower.share(featureShare, bins.width()), minLeaf, Integer.MAX_VALUE, false));
        // A power of two changes no split, and keeps the squares in range.
        double[] scaled = targets.clone();
        Dense.scale(scaled, Math.scalb(1.0, -Math.getExponent(ColumnKernels.maxAbs(targets))));
        double[] values = values(targets);
        char[] ranks = new char[targets.length];
        for (int row = 0; row < ranks.length; row++) {
            ranks[row] = (char) Correlation.countBelow(values, targets[row]);
        }
        Seeds random = new Seeds(seed);
        List<ForestTree> forest = new ArrayList<>();
        for (int tree = 0; tree < trees; tree++) {
            forest.add(ForestTree.of(
                    grower.grow(scaled, random.sample(targets.length, sampleSize), random),
                    ranks,
                    (tree + 0.5) / trees));
        }
        return new ForestQuantiles(levels, bins, values, List.copyOf(forest));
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
