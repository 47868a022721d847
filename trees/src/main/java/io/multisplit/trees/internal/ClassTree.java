package io.multisplit.trees.internal;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * A tree with values for a few classes in each leaf. Immutable.
 *
 * @param starts the place of each leaf's first entry, and last the number of entries
 * @param labels each entry's class
 */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
record ClassTree(Tree tree, int[] starts, int[] labels, float[] values) {
    /** Gives the values of a leaf. */
    @FunctionalInterface
    interface Leaf {
        /** Fills an array of zeros, one per class, for the rows from {@code from} up to {@code to}. */
        void fill(int[] rows, int from, int to, double[] values);
    }

    /** Keeps the {@code most} values of each leaf that are farthest from 0. */
    static ClassTree of(GrowingTree grown, int classes, int most, Leaf leaf) {
        int[] leaves = grown.leaves();
        int[] starts = new int[leaves.length + 1];
        int[] labels = new int[leaves.length];
        float[] values = new float[leaves.length];
        double[] all = new double[classes];
        int size = 0;
        for (int i = 0; i < leaves.length; i++) {
            Arrays.fill(all, 0);
            leaf.fill(grown.rows(), grown.start(leaves[i]), grown.end(leaves[i]), all);
            for (int label = farthest(all); all[label] != 0 && size - starts[i] < most; label = farthest(all)) {
                if (size == labels.length) {
                    labels = Arrays.copyOf(labels, 2 * size);
                    values = Arrays.copyOf(values, 2 * size);
                }
                labels[size] = label;
                values[size++] = (float) all[label];
                all[label] = 0;
            }
            starts[i + 1] = size;
        }
        return new ClassTree(grown.toTree(), starts, Arrays.copyOf(labels, size), Arrays.copyOf(values, size));
    }

    private static int farthest(double[] values) {
        int best = 0;
        for (int label = 1; label < values.length; label++) {
            best = Math.abs(values[label]) > Math.abs(values[best]) ? label : best;
        }
        return best;
    }

    /** Adds each row's leaf to its sums, which are indexed {@code [row][class]}. */
    void addTo(double[][] sums, Router rows) {
        int[] leaves = rows.leaves(tree);
        for (int row = 0; row < sums.length; row++) {
            addLeaf(leaves[row], sums[row]);
        }
    }

    void addLeaf(int leaf, double[] sums) {
        for (int entry = starts[leaf]; entry < starts[leaf + 1]; entry++) {
            sums[labels[entry]] += values[entry];
        }
    }

    /** Reads the values as logits, and moves each row's probabilities by them. That takes no exponential per row. */
    void tilt(double[][] probabilities, Router rows) {
        int[] leaves = rows.leaves(tree);
        double[] factors = new double[values.length];
        Arrays.setAll(factors, entry -> StrictMath.exp(values[entry]));
        for (int row = 0; row < probabilities.length; row++) {
            double[] own = probabilities[row];
            for (int entry = starts[leaves[row]]; entry < starts[leaves[row] + 1]; entry++) {
                own[labels[entry]] *= factors[entry];
            }
            double sum = 0;
            for (double share : own) {
                sum += share;
            }
            double factor = 1 / sum;
            for (int label = 0; label < own.length; label++) {
                own[label] *= factor;
            }
        }
    }

    void write(DataOutput out) throws IOException {
        tree.write(out);
        for (int leaf = 0; leaf < tree.leafCount(); leaf++) {
            out.writeShort(starts[leaf + 1] - starts[leaf]);
        }
        for (int entry = 0; entry < labels.length; entry++) {
            out.writeShort(labels[entry]);
            out.writeFloat(values[entry]);
        }
    }

    static ClassTree read(DataInput in, Bins bins, int classes) throws IOException {
        Tree tree = Tree.read(in, bins);
        int[] starts = new int[tree.leafCount() + 1];
        for (int leaf = 0; leaf < tree.leafCount(); leaf++) {
            int entries = in.readUnsignedShort();
            starts[leaf + 1] = starts[leaf] + entries;
            Saved.require(entries <= classes && starts[leaf + 1] >= 0, "leaves");
        }
        int[] labels = new int[starts[tree.leafCount()]];
        float[] values = new float[labels.length];
        for (int entry = 0; entry < labels.length; entry++) {
            labels[entry] = in.readUnsignedShort();
            values[entry] = in.readFloat();
            Saved.require(labels[entry] < classes, "leaves");
        }
        return new ClassTree(tree, starts, labels, values);
    }
}
