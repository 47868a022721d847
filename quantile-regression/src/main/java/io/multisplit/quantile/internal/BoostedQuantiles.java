package io.multisplit.quantile.internal;

import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.provider.LearnerInput;
import io.multisplit.spi.Codec;
import io.multisplit.spi.QuantileModel;
import io.multisplit.trees.internal.Bins;
import io.multisplit.trees.internal.Router;
import io.multisplit.trees.internal.Saved;
import io.multisplit.trees.internal.Tree;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * A boosted model. Each quantile is a sum of trees that all levels share, plus a sum of trees of its own. Each row's
 * quantiles are then sorted, which can only lower their total pinball loss.
 */
record BoostedQuantiles(Bins bins, List<Stage> shared, List<List<Stage>> sums) implements QuantileModel {
    static final Codec<QuantileModel> CODEC =
            Binary.versioned(1, BoostedQuantiles.class, BoostedQuantiles::write, BoostedQuantiles::read);

    private static final int BLOCK = 512;

    @Override
    public double[][] predict(Rows rows) {
        LearnerInput.requirePredictable(rows, bins.width());
        double[][] quantiles = new double[sums.size()][rows.size()];
        for (int from = 0; from < rows.size(); from += BLOCK) {
            int size = Math.min(BLOCK, rows.size() - from);
            byte[][] codes = bins.encode(rows, from, from + size);
            double[] base = add(shared, codes, new double[size]);
            for (int level = 0; level < quantiles.length; level++) {
                System.arraycopy(add(sums.get(level), codes, base.clone()), 0, quantiles[level], from, size);
            }
        }
        uncross(quantiles);
        return quantiles;
    }

    private static double[] add(List<Stage> stages, byte[][] codes, double[] predictions) {
        Router router = new Router(codes, predictions.length);
        for (Stage stage : stages) {
            stage.add(router.leaves(stage.tree), predictions);
        }
        return predictions;
    }

    private static void uncross(double[][] quantiles) {
        double[] sorted = new double[quantiles.length];
        for (int row = 0; row < quantiles[0].length; row++) {
            for (int level = 0; level < sorted.length; level++) {
                sorted[level] = quantiles[level][row];
            }
            Arrays.sort(sorted);
            for (int level = 0; level < sorted.length; level++) {
                quantiles[level][row] = sorted[level];
            }
        }
    }

    private void write(DataOutput out) throws IOException {
        bins.write(out);
        Binary.writeList(out, shared, Stage::write);
        Binary.writeList(out, sums, (stages, to) -> Binary.writeList(to, stages, Stage::write));
    }

    private static BoostedQuantiles read(DataInput in) throws IOException {
        Bins bins = Bins.read(in);
        List<Stage> shared = readSum(in, bins);
        List<List<Stage>> sums = Binary.readList(in, from -> readSum(from, bins));
        Saved.require(!sums.isEmpty(), "levels");
        return new BoostedQuantiles(bins, shared, sums);
    }

    private static List<Stage> readSum(DataInput in, Bins bins) throws IOException {
        List<Stage> stages = Binary.readList(in, from -> Stage.read(from, bins));
        double bound = stages.stream()
                .mapToDouble(stage -> ColumnKernels.maxAbs(stage.steps))
                .sum();
        Saved.require(!stages.isEmpty() && bound < Double.MAX_VALUE / 4, "leaves");
        return stages;
    }

    /** A tree, and what each of its leaves adds to the prediction. */
    @SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
    record Stage(Tree tree, double[] steps) {
        static Stage constant(double value) {
            return new Stage(new Tree(new int[] {~0}, new int[1]), new double[] {value});
        }

        private void add(int[] leaves, double[] predictions) {
            for (int i = 0; i < leaves.length; i++) {
                predictions[i] += steps[leaves[i]];
            }
        }

        private void write(DataOutput out) throws IOException {
            tree.write(out);
            Binary.writeDoubles(out, steps);
        }

        private static Stage read(DataInput in, Bins bins) throws IOException {
            Stage stage = new Stage(Tree.read(in, bins), Saved.readFinite(in, "leaves"));
            Saved.require(stage.steps.length == stage.tree.leafCount(), "leaves");
            return stage;
        }
    }
}
