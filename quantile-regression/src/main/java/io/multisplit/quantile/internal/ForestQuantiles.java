package io.multisplit.quantile.internal;

import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.provider.LearnerInput;
import io.multisplit.spi.Codec;
import io.multisplit.spi.QuantileModel;
import io.multisplit.trees.internal.Bins;
import io.multisplit.trees.internal.Router;
import io.multisplit.trees.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * A quantile regression forest. Each tree shares an equal weight among the targets in a row's leaf, and all levels are
 * read from that one distribution, so they never cross.
 */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
record ForestQuantiles(double[] levels, Bins bins, double[] values, List<ForestTree> trees) implements QuantileModel {
    static final Codec<QuantileModel> CODEC =
            Codec.of(ForestQuantiles.class, ForestQuantiles::write, ForestQuantiles::read);

    private static final int VERSION = 2;
    private static final int LEAVES_PER_BLOCK = 1 << 17;

    @Override
    public double[][] predict(Rows rows) {
        LearnerInput.requirePredictable(rows, bins.width());
        double[][] quantiles = new double[levels.length][rows.size()];
        RankWeights weights = new RankWeights(values.length);
        // Rows are predicted in blocks, so that each tree serves many rows while it is in the cache. Each row collects
        // one leaf per tree, so with more trees the block is smaller.
        LeafTargets[] neighbours = new LeafTargets[Math.min(rows.size(), Math.max(1, LEAVES_PER_BLOCK / trees.size()))];
        Arrays.setAll(neighbours, row -> new LeafTargets(trees.size()));
        for (int from = 0; from < rows.size(); from += neighbours.length) {
            int size = Math.min(neighbours.length, rows.size() - from);
            Router router = new Router(bins.encode(rows, from, from + size), size);
            for (ForestTree tree : trees) {
                tree.collect(router, neighbours);
            }
            for (int row = 0; row < size; row++) {
                neighbours[row].addTo(weights);
                for (int level = 0; level < levels.length; level++) {
                    quantiles[level][from + row] = values[weights.quantile(levels[level] * trees.size())];
                }
                neighbours[row].drop(weights);
            }
        }
        return quantiles;
    }

    private void write(DataOutput out) throws IOException {
        out.writeByte(VERSION);
        Binary.writeDoubles(out, levels);
        bins.write(out);
        Binary.writeDoubles(out, values);
        Binary.writeList(out, trees, ForestTree::write);
    }

    private static ForestQuantiles read(DataInput in) throws IOException {
        int layout = Binary.readVersionUpTo(in, VERSION);
        double[] levels = Binary.readDoubles(in);
        Saved.require(CheckedLearner.areLevels(levels), "levels");
        Bins bins = Bins.read(in);
        double[] values = Saved.readIncreasing(in, "targets");
        List<ForestTree> trees = Binary.readList(in, from -> ForestTree.read(from, layout, bins, values.length));
        Saved.require(!trees.isEmpty(), "trees");
        return new ForestQuantiles(levels, bins, values, trees);
    }
}
