package io.multisplit.quantile.internal;

import io.multisplit.data.Dataset;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.internal.provider.Declared;
import io.multisplit.quantile.internal.BoostedQuantiles.Stage;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Parameter;
import io.multisplit.trees.internal.Bins;
import io.multisplit.trees.internal.GrowingTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Gradient boosting of the pinball loss, which is the loss that a quantile minimises. The gradient chooses each tree's
 * splits, and an exact line search sets its leaves.
 *
 * <p>In a tail, the gradient only sees the few rows beyond the quantile, so it finds the data's trend slowly. All
 * levels therefore start from some shared trees that follow the median.
 */
public record Booster(Arguments arguments) {
    private static final Parameter<Integer> TREES = Parameter.integer(
                    "trees", 1, 100_000, "number of trees per quantile")
            .withDefault("100");
    private static final Parameter<Integer> MEDIAN_TREES = Parameter.integer(
                    "median-trees", 0, 100_000, "number of trees for the median, from which every quantile starts")
            .withDefault("15");
    private static final Parameter<Double> RATE =
            Parameter.real("rate", "(0, 1]", "learning rate").withDefault("0.1");
    private static final Parameter<Integer> LEAVES =
            Parameter.integer("leaves", 2, 4096, "most leaves in a tree").withDefault("31");
    private static final Parameter<Integer> MIN_LEAF = Parameter.integer(
            "min-leaf", 1, Integer.MAX_VALUE, "fewest rows in a leaf; if not given, 20, or fewer on small data");

    BoostedQuantiles fit(Dataset training, double[] levels) {
        Bins bins = Bins.of(training.rows());
        byte[][] codes = bins.encode(training.rows(), 0, training.size());
        int minLeaf = arguments.find(MIN_LEAF).orElse(Math.max(3, Math.min(20, training.size() / 6)));
        SignTreeGrower grower = new SignTreeGrower(bins, codes, training.size(), arguments.get(LEAVES), minLeaf);
        double[] residuals = training.targets();
        List<Stage> shared = boost(grower, residuals, 0.5, arguments.get(MEDIAN_TREES));
        return new BoostedQuantiles(
                bins,
                shared,
                Arrays.stream(levels)
                        .mapToObj(level -> boost(grower, residuals.clone(), level, arguments.get(TREES)))
                        .toList());
    }

    /** Returns a constant and at most {@code count} trees, and subtracts their predictions from the residuals. */
    private List<Stage> boost(SignTreeGrower grower, double[] residuals, double level, int count) {
        double[] scratch = residuals.clone();
        double start = ColumnKernels.quantile(scratch, scratch.length, level);
        Arrays.setAll(residuals, row -> residuals[row] - start);
        double rate = arguments.get(RATE);
        List<Stage> stages = new ArrayList<>();
        stages.add(Stage.constant(start));
        for (int tree = 0; tree < count; tree++) {
            Parallel.checkInterrupt();
            GrowingTree growing = grower.grow(residuals);
            double[] steps = Arrays.stream(growing.leaves())
                    .mapToDouble(leaf -> step(growing, leaf, level, rate, residuals, scratch))
                    .toArray();
            if (ColumnKernels.maxAbs(steps) == 0) {
                // Nothing has moved, so every later tree would be this one again.
                break;
            }
            stages.add(new Stage(growing.toTree(), steps));
        }
        return List.copyOf(stages);
    }

    /** Moves a leaf's rows towards their quantile, and returns by how much. */
    private static double step(
            GrowingTree growing, int leaf, double level, double rate, double[] residuals, double[] scratch) {
        int[] rows = growing.rows();
        int start = growing.start(leaf);
        int size = growing.size(leaf);
        for (int i = 0; i < size; i++) {
            scratch[i] = residuals[rows[start + i]];
        }
        double step = rate * ColumnKernels.quantile(scratch, size, level);
        for (int i = 0; i < size; i++) {
            residuals[rows[start + i]] -= step;
        }
        return step;
    }

    /** Registers {@code quantile-boosting}. */
    public static final class Entry extends Declared<Learner> implements BuiltIn.WithQuantiles {
        public Entry() {
            super(
                    arguments -> new CheckedLearner(
                            arguments, BoostedQuantiles.CODEC, (training, levels, seed) -> new Booster(arguments)
                                    .fit(training, levels)),
                    "quantile-boosting",
                    "gradient-boosted histogram trees under the pinball loss",
                    TREES,
                    MEDIAN_TREES,
                    RATE,
                    LEAVES,
                    MIN_LEAF);
        }
    }
}
