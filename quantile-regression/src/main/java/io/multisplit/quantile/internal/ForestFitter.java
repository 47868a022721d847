package io.multisplit.quantile.internal;

import io.multisplit.data.Dataset;
import io.multisplit.internal.numerics.Correlation;
import io.multisplit.internal.numerics.Dense;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Parameter;
import io.multisplit.trees.internal.Bins;
import io.multisplit.trees.internal.RandomTreeGrower;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Fits a quantile regression forest. The trees do not depend on the levels. */
public record ForestFitter(Arguments arguments) {
    private static final Parameter<Integer> TREES =
            Parameter.integer("trees", 1, 10_000, "number of trees").withDefault("100");
    private static final Parameter<Double> ROWS = Parameter.real(
                    "row-share", "(0, 1]", "share of the rows that a tree draws, without replacement")
            .withDefault("0.63");
    private static final Parameter<Double> FEATURES = Parameter.real(
                    "feature-share", "(0, 1]", "share of the features that a node tries")
            .withDefault("0.7");
    private static final Parameter<Integer> MIN_LEAF = Parameter.integer(
            "min-leaf", 1, Integer.MAX_VALUE, "fewest rows in a leaf; if not given, 3, or more on large data");

    ForestQuantiles fit(Dataset training, double[] levels, long seed) {
        // Adding 0 turns -0 into 0, which sorting would tell apart.
        double[] targets = Arrays.stream(training.targets()).map(y -> y + 0.0).toArray();
        Bins bins = Bins.of(training.rows());
        int trees = arguments.get(TREES);
        int minLeaf = arguments.find(MIN_LEAF).orElse(Math.max(3, training.size() / 4000));
        int tries = RandomTreeGrower.share(arguments.get(FEATURES), bins.width());
        int sampleSize = RandomTreeGrower.share(arguments.get(ROWS), targets.length);
        RandomTreeGrower grower = new RandomTreeGrower(
                bins.encode(training.rows(), 0, targets.length),
                sampleSize,
                new RandomTreeGrower.Limit(tries, minLeaf, Integer.MAX_VALUE, false));
        // Scale the targets so that their squares cannot overflow or vanish. A power of two scales exactly, so no split
        // changes.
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

    /**
     * Returns the distinct targets in order. Leaves store an index into these as a char, so if there are more than
     * 65,536, an evenly spaced subset is kept.
     */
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

    /** Registers {@code quantile-forest}. */
    public static final class Entry extends Declared<Learner> implements BuiltIn.WithQuantiles {
        public Entry() {
            super(
                    arguments -> new CheckedLearner(arguments, ForestQuantiles.CODEC, new ForestFitter(arguments)::fit),
                    "quantile-forest",
                    "quantile regression forest, where one fit gives every quantile",
                    TREES,
                    ROWS,
                    FEATURES,
                    MIN_LEAF);
        }
    }
}
