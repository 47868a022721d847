package io.multisplit.quantile.internal;

import io.multisplit.internal.codec.Binary;
import io.multisplit.trees.internal.Bins;
import io.multisplit.trees.internal.GrowingTree;
import io.multisplit.trees.internal.Router;
import io.multisplit.trees.internal.Saved;
import io.multisplit.trees.internal.Tree;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Arrays;

/** A tree whose leaves remember their rows' targets, as ranks among the forest's distinct targets. Immutable. */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
record ForestTree(Tree tree, int[] starts, char[] ranks) {
    /** Bounds the cost of a prediction where leaves are large, as they are when the features have few values. */
    static final int MAX_KEPT = 32;

    /**
     * Builds a tree. A large leaf keeps only an evenly spaced subset of its sorted targets. The {@code phase} in (0, 1)
     * shifts that subset from tree to tree, so that the forest as a whole still sees the extreme targets.
     */
    static ForestTree of(GrowingTree growing, char[] rankOfRow, double phase) {
        int[] leaves = growing.leaves();
        int[] rows = growing.rows();
        int[] starts = new int[leaves.length + 1];
        char[] ranks = new char[rows.length];
        for (int leaf = 0; leaf < leaves.length; leaf++) {
            int start = starts[leaf];
            int size = growing.size(leaves[leaf]);
            for (int i = 0; i < size; i++) {
                ranks[start + i] = rankOfRow[rows[growing.start(leaves[leaf]) + i]];
            }
            if (size > MAX_KEPT) {
                Arrays.sort(ranks, start, start + size);
                for (int i = 0; i < MAX_KEPT; i++) {
                    ranks[start + i] = ranks[start + (int) ((i + phase) * size / MAX_KEPT)];
                }
            }
            starts[leaf + 1] = start + Math.min(size, MAX_KEPT);
        }
        return new ForestTree(growing.toTree(), starts, Arrays.copyOf(ranks, starts[leaves.length]));
    }

    /** Gives each row the targets of its leaf. */
    void collect(Router rows, LeafTargets[] neighbours) {
        int[] leaves = rows.leaves(tree);
        if (rows.isMany()) {
            for (int leaf = 0; leaf < starts.length - 1; leaf += Router.LINE_BYTES / Integer.BYTES / 2) {
                rows.touch(ranks[starts[leaf]]);
            }
        }
        for (int row = 0; row < leaves.length; row++) {
            neighbours[row].add(ranks, starts[leaves[row]], starts[leaves[row] + 1]);
        }
    }

    void write(DataOutput out) throws IOException {
        tree.write(out);
        byte[] sizes = new byte[tree.leafCount()];
        for (int leaf = 0; leaf < sizes.length; leaf++) {
            sizes[leaf] = (byte) (starts[leaf + 1] - starts[leaf]);
        }
        Binary.writeBytes(out, sizes);
        ByteBuffer bytes = ByteBuffer.allocate(ranks.length * Character.BYTES);
        bytes.asCharBuffer().put(ranks);
        Binary.writeBytes(out, bytes.array());
    }

    private static int[] starts(byte[] sizes) {
        int[] starts = new int[sizes.length + 1];
        for (int leaf = 0; leaf < sizes.length; leaf++) {
            starts[leaf + 1] = starts[leaf] + sizes[leaf];
        }
        return starts;
    }

    /** Layout 1 has the start of each leaf as an int, and later ones its size as a byte. */
    static ForestTree read(DataInput in, int layout, Bins bins, int rankCount) throws IOException {
        Tree tree = Tree.read(in, bins);
        int[] starts = layout == 1 ? Binary.readInts(in) : starts(Binary.readBytes(in));
        CharBuffer buffer = ByteBuffer.wrap(Binary.readBytes(in)).asCharBuffer();
        char[] ranks = new char[buffer.remaining()];
        buffer.get(ranks);
        for (char rank : ranks) {
            Saved.require(rank < rankCount, "leaves");
        }
        int leaves = tree.leafCount();
        Saved.require(starts.length == leaves + 1 && starts[0] == 0 && starts[leaves] == ranks.length, "leaves");
        for (int leaf = 0; leaf < leaves; leaf++) {
            Saved.require(starts[leaf] < starts[leaf + 1] && starts[leaf + 1] - starts[leaf] <= MAX_KEPT, "leaves");
        }
        return new ForestTree(tree, starts, ranks);
    }
}
