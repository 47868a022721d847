package io.multisplit.trees.internal;

import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.numerics.Softmax;
import io.multisplit.internal.provider.LearnerInput;
import io.multisplit.spi.Codec;
import io.multisplit.spi.ProbabilityModel;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Trees that give probabilities. Each class gets its start, plus the sum of the trees' values over a divisor.
 *
 * @param isForest whether that is already the probability, and not its logit
 */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
record ClassTrees(Bins bins, double[] start, List<ClassTree> trees, int divisor, boolean isForest)
        implements ProbabilityModel {
    static final Codec<ProbabilityModel> CODEC =
            Binary.versioned(1, ClassTrees.class, ClassTrees::write, ClassTrees::read);

    /** So many rows' codes and sums stay in the cache while all trees pass. */
    private static final int BLOCK = 1024;

    /**
     * Returns a random number for each class. A tree is grown for one such projection of the classes, with the grower for
     * numbers and at its cost, and then gives values to all (Joly, Geurts and Wehenkel 2014).
     */
    static double[] projection(int classes, Seeds random) {
        return DoubleStream.generate(random::nextDouble).limit(classes).toArray();
    }

    @Override
    public double[][] predict(Rows rows) {
        LearnerInput.requirePredictable(rows, bins.width());
        double[][] all = new double[rows.size()][start.length];
        for (int from = 0; from < rows.size(); from += BLOCK) {
            double[][] block = Arrays.copyOfRange(all, from, Math.min(rows.size(), from + BLOCK));
            Router router = new Router(bins.encode(rows, from, from + block.length), block.length);
            add(block, router);
        }
        for (double[] row : all) {
            Arrays.setAll(row, label -> start[label] + row[label] / divisor);
            if (!isForest) {
                Softmax.inPlace(row);
            }
        }
        return all;
    }

    private void add(double[][] sums, Router rows) {
        if (!rows.isFew()) {
            trees.forEach(tree -> tree.addTo(sums, rows));
            return;
        }
        for (int row = 0; row < sums.length; row++) {
            int[] leaves = rows.leaves(row, trees, ClassTree::tree);
            for (int tree = 0; tree < leaves.length; tree++) {
                trees.get(tree).addLeaf(leaves[tree], sums[row]);
            }
        }
    }

    private void write(DataOutput out) throws IOException {
        bins.write(out);
        Binary.writeDoubles(out, start);
        Binary.writeList(out, trees, ClassTree::write);
        out.writeInt(divisor);
        out.writeBoolean(isForest);
    }

    private static ClassTrees read(DataInput in) throws IOException {
        Bins bins = Bins.read(in);
        double[] start = Saved.readFinite(in, "classes");
        ClassTrees model = new ClassTrees(
                bins,
                start,
                Binary.readList(in, from -> ClassTree.read(from, bins, start.length)),
                in.readInt(),
                in.readBoolean());
        Saved.require(model.divisor > 0 && start.length > 0, "weights");
        return model;
    }
}
