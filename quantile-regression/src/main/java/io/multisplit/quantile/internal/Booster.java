package io.multisplit.quantile.internal;

import io.multisplit.data.Dataset;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.quantile.internal.BoostedQuantiles.Stage;
import io.multisplit.trees.internal.Bins;
import io.multisplit.trees.internal.GrowingTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Gradient boosting of the pinball loss: a tree is shaped by the gradient, and its leaves by an exact line search.
 *
 * <p>In a tail, the gradient only sees the few rows beyond the quantile, so it finds the data's trend slowly. All levels
 * therefore start from some shared trees that follow the median.
 */
record Booster(int medianTrees, int trees, double rate, int leaves, int minLeaf) {
    BoostedQuantiles fit(Dataset training, double[] levels) {
        Bins bins = Bins.of(training.rows());
        byte[][] codes = bins.encode(training.rows(), 0, training.size());
        SignTreeGrower grower = new SignTreeGrower(bins, codes, training.size(), leaves, minLeaf);
        double[] residuals = training.targets();
        List<Stage> shared = boost(grower, residuals, 0.5, medianTrees);
        return new BoostedQuantiles(
                bins,
                shared,
                Arrays.stream(levels)
                        .mapToObj(level -> boost(grower, residuals.clone(), level, trees))
                        .toList());
    }

    /** Returns a constant and at most {@code count} trees, and subtracts their predictions from the residuals. */
    private List<Stage> boost(SignTreeGrower grower, double[] residuals, double level, int count) {
        double[] scratch = residuals.clone();
        double start = ColumnKernels.quantile(scratch, scratch.length, level);
        Arrays.setAll(residuals, row -> residuals[row] - start);
        List<Stage> stages = new ArrayList<>();
        stages.add(Stage.constant(start));
        for (int tree = 0; tree < count; tree++) {
            Parallel.checkInterrupt();
            GrowingTree growing = grower.grow(residuals);
            double[] steps = Arrays.stream(growing.leaves())
                    .mapToDouble(leaf -> step(growing, leaf, level, residuals, scratch))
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
    private double step(GrowingTree growing, int leaf, double level, double[] residuals, double[] scratch) {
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
}
