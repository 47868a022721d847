package io.multisplit.trees.internal;

import io.multisplit.internal.codec.Binary;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** A tree with a number in each leaf. Floats halve its size, and are ample for standardised targets. Immutable. */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
record ValuedTree(Tree tree, float[] values) {
    /** Gives each leaf {@code factor} times the sum of its rows' targets, over their number plus {@code damping}. */
    static ValuedTree of(GrowingTree grown, double[] targets, double factor, double damping) {
        int[] leaves = grown.leaves();
        int[] rows = grown.rows();
        float[] values = new float[leaves.length];
        for (int leaf = 0; leaf < leaves.length; leaf++) {
            double sum = 0;
            for (int i = grown.start(leaves[leaf]); i < grown.end(leaves[leaf]); i++) {
                sum += targets[rows[i]];
            }
            values[leaf] = (float) (factor * sum / (grown.size(leaves[leaf]) + damping));
        }
        return new ValuedTree(grown.toTree(), values);
    }

    void write(DataOutput out) throws IOException {
        tree.write(out);
        int[] bits = new int[values.length];
        Arrays.setAll(bits, leaf -> Float.floatToRawIntBits(values[leaf]));
        Binary.writeInts(out, bits);
    }

    static ValuedTree read(DataInput in, Bins bins) throws IOException {
        Tree tree = Tree.read(in, bins);
        int[] bits = Binary.readInts(in);
        Saved.require(bits.length == tree.leafCount(), "leaves");
        float[] values = new float[bits.length];
        for (int leaf = 0; leaf < bits.length; leaf++) {
            values[leaf] = Float.intBitsToFloat(bits[leaf]);
        }
        return new ValuedTree(tree, values);
    }
}
