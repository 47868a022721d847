package io.multisplit.trees.internal;

import io.multisplit.internal.codec.Binary;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The shape of a binary tree over binned features. Node 0 is the root, and a right child follows its left one. Immutable. */
public final class Tree {
    /** The test of a leaf, which sends no row to the right, since no bin is higher. */
    private static final int STAY = Bins.MAX - 1;

    /** In the compact layout, a node is a byte for its feature and one for its bin, or else this byte for a leaf. */
    private static final int LEAF = 255;

    /** Each node's left child in the upper half, and its test in the lower. A leaf is its own child, so a descent needs no branch. */
    private final long[] nodes;

    /** Leaves are numbered in the order of the nodes. For each 64 nodes, this has a bit per leaf and then the number of leaves before. */
    private final long[] leafIndex;

    /** Takes each node's left child, which is negative for a leaf, and each inner node's {@link #test}. */
    public Tree(int[] links, int[] tests) {
        this(packed(links, tests));
    }

    private Tree(long[] nodes) {
        this.nodes = nodes;
        leafIndex = new long[2 * (nodes.length / Long.SIZE + 1)];
        for (int node = 0; node < nodes.length; node++) {
            leafIndex[2 * (node / Long.SIZE)] |= (isLeaf(node) ? 1L : 0L) << node;
        }
        for (int word = 2; word < leafIndex.length; word += 2) {
            leafIndex[word + 1] = leafIndex[word - 1] + Long.bitCount(leafIndex[word - 2]);
        }
    }

    private static long[] packed(int[] links, int[] tests) {
        long[] nodes = new long[links.length];
        Arrays.setAll(nodes, node -> links[node] < 0 ? node(node, STAY) : node(links[node], tests[node]));
        return nodes;
    }

    private static long node(int left, int test) {
        return (long) left << Integer.SIZE | test;
    }

    private int left(int node) {
        return (int) (nodes[node] >>> Integer.SIZE);
    }

    private boolean isLeaf(int node) {
        return left(node) == node;
    }

    /** Packs the test that sends a row to the right if its bin of {@code feature} exceeds {@code bin}. */
    static int test(int feature, int bin) {
        return Math.multiplyExact(feature, Bins.MAX) + bin;
    }

    public int leafCount() {
        return (nodes.length + 1) / 2;
    }

    /** Returns the nodes, for {@link Router}'s loops to read. */
    long[] nodes() {
        return nodes;
    }

    /** Returns the number of the leaf that is at a node. */
    int leafAt(int node) {
        int word = 2 * (node >>> 6);
        return (int) leafIndex[word + 1] + Long.bitCount(leafIndex[word] & ((1L << node) - 1));
    }

    /** A tree that grew level by level needs no links, and takes a fifth of the room. A negative count marks that layout. */
    public void write(DataOutput out) throws IOException {
        ByteBuffer compact = ByteBuffer.allocate(nodes.length + nodes.length / 2);
        int next = 1;
        for (int node = 0; node < nodes.length; node++) {
            int test = (int) nodes[node];
            if (isLeaf(node)) {
                compact.put((byte) LEAF);
            } else if (left(node) == next && test >>> 8 < LEAF) {
                compact.putShort((short) test);
                next += 2;
            } else {
                Binary.writeInts(
                        out,
                        IntStream.range(0, nodes.length)
                                .map(i -> isLeaf(i) ? ~leafAt(i) : left(i))
                                .toArray());
                Binary.writeInts(
                        out,
                        IntStream.range(0, nodes.length)
                                .map(i -> isLeaf(i) ? 0 : (int) nodes[i])
                                .toArray());
                return;
            }
        }
        out.writeInt(-nodes.length);
        Binary.writeBytes(out, compact.array());
    }

    public static Tree read(DataInput in, Bins bins) throws IOException {
        int count = in.readInt();
        return new Tree(
                count < 0
                        ? readCompact(Binary.readBytes(in), -count, bins)
                        : readLinked(Binary.readInts(in, count), Binary.readInts(in), bins));
    }

    private static long[] readCompact(byte[] bytes, int count, Bins bins) throws IOException {
        Saved.require(count % 2 == 1 && bytes.length == count + count / 2L, "trees");
        long[] nodes = new long[count];
        int next = 1;
        int at = 0;
        // Links that only lead onwards make every descent end.
        for (int node = 0; node < count && node < next && at < bytes.length; node++) {
            int feature = bytes[at] & 0xff;
            // Leaf or not is a coin toss, so this takes arithmetic in place of a branch.
            int isInner = (feature - LEAF) >>> 31;
            long inner = node(next, feature << 8 | (bytes[Math.min(at + 1, bytes.length - 1)] & 0xff));
            nodes[node] = node(node, STAY) + isInner * (inner - node(node, STAY));
            Saved.require(isInner * feature < Math.max(1, bins.width()), "trees");
            at += 1 + isInner;
            next += 2 * isInner;
        }
        Saved.require(at == bytes.length && next == count, "trees");
        return nodes;
    }

    private static long[] readLinked(int[] links, int[] tests, Bins bins) throws IOException {
        Saved.require(links.length % 2 == 1 && tests.length == links.length, "trees");
        int leaves = 0;
        for (int node = 0; node < links.length; node++) {
            int link = links[node];
            leaves += link < 0 ? 1 : 0;
            Saved.require(
                    link < 0
                            ? ~link == leaves - 1
                            : link > node && link < links.length - 1 && tests[node] >>> 8 < bins.width(),
                    "trees");
        }
        Saved.require(2 * leaves - 1 == links.length, "trees");
        return packed(links, tests);
    }
}
