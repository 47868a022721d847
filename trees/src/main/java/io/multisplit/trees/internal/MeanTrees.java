package io.multisplit.trees.internal;

import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.crossfit.ClueModel;
import io.multisplit.internal.numerics.Standardiser;
import io.multisplit.internal.provider.LearnerInput;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Model;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * Trees that predict the mean: the sum of their values, over a divisor.
 *
 * @param isForest whether each tree predicts the whole target, so that their disagreement is a clue to the error
 */
record MeanTrees(Bins bins, List<ValuedTree> trees, int divisor, boolean isForest, Standardiser target)
        implements ClueModel {
    static final Codec<Model> CODEC = Binary.versioned(1, MeanTrees.class, MeanTrees::write, MeanTrees::read);

    /** So many rows' codes stay in the cache while all trees pass. */
    private static final int BLOCK = 4096;

    @Override
    public double[][] predictWithClues(Rows rows) {
        LearnerInput.requirePredictable(rows, bins.width());
        double[][] outputs = new double[isForest ? 2 : 1][rows.size()];
        for (int from = 0; from < rows.size(); from += BLOCK) {
            int to = Math.min(rows.size(), from + BLOCK);
            TreeSums block = new TreeSums(bins.encode(rows, from, to), to - from);
            block.addAll(trees);
            for (int row = 0; row < block.sums.length; row++) {
                outputs[0][from + row] = block.sums[row] / divisor;
                if (isForest) {
                    outputs[1][from + row] = block.deviation(row, divisor);
                }
            }
        }
        target.restore(outputs[0]);
        return outputs;
    }

    private void write(DataOutput out) throws IOException {
        bins.write(out);
        Binary.writeList(out, trees, ValuedTree::write);
        out.writeInt(divisor);
        out.writeBoolean(isForest);
        target.write(out);
    }

    private static MeanTrees read(DataInput in) throws IOException {
        Bins bins = Bins.read(in);
        MeanTrees model = new MeanTrees(
                bins,
                Binary.readList(in, from -> ValuedTree.read(from, bins)),
                in.readInt(),
                in.readBoolean(),
                Standardiser.read(in));
        Saved.require(model.divisor > 0, "weights");
        return model;
    }
}
