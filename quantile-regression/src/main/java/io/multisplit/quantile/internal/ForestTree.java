package io.multisplit.quantile.internal;

import io.multisplit.internal.util.Binary;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Arrays;

/** A tree whose leaves remember their rows' targets, as ranks among the forest's distinct targets. Immutable. */
final class ForestTree {
    /** Bounds the cost of a prediction where leaves are large, as they are when the features have few values. */
    static final int MAX_KEPT = 32;

    private final Tree tree;
    private final int[] starts;
    private final char[] ranks;

    private ForestTree(Tree tree, int[] starts, char[] ranks) {
        this.tree = tree;
        this.starts = starts;
        this.ranks = ranks;
    }

    /**
     * A large leaf keeps evenly spaced order statistics. The {@code phase} in (0, 1) shifts them from tree to tree, so
     * that the forest as a whole still sees the leaf's tails.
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
    void collect(byte[][] codes, int[] leaves, int[] scratch, LeafTargets[] neighbours) {
        tree.route(codes, leaves, scratch);
        for (int row = 0; row < leaves.length; row++) {
            neighbours[row].add(ranks, starts[leaves[row]], starts[leaves[row] + 1]);
        }
    }

    void write(DataOutput out) throws IOException {
        tree.write(out);
        Binary.writeInts(out, starts);
        ByteBuffer bytes = ByteBuffer.allocate(ranks.length * Character.BYTES);
        bytes.asCharBuffer().put(ranks);
        Binary.writeBytes(out, bytes.array());
    }

    static ForestTree read(DataInput in, Bins bins, int rankCount) throws IOException {
        Tree tree = Tree.read(in, bins);
        int[] starts = Binary.readInts(in);
        CharBuffer buffer = ByteBuffer.wrap(Binary.readBytes(in)).asCharBuffer();
        Saved.require(buffer.chars().allMatch(rank -> rank < rankCount), "leaves");
        char[] ranks = new char[buffer.remaining()];
        buffer.get(ranks);
        int leaves = tree.leafCount();
        Saved.require(starts.length == leaves + 1 && starts[0] == 0 && starts[leaves] == ranks.length, "leaves");
        for (int leaf = 0; leaf < leaves; leaf++) {
            Saved.require(starts[leaf] < starts[leaf + 1] && starts[leaf + 1] - starts[leaf] <= MAX_KEPT, "leaves");
        }
        return new ForestTree(tree, starts, ranks);
    }
}
