package io.multisplit.quantile.internal;

import io.multisplit.internal.util.Binary;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The shape of a binary tree over binned features. Node 0 is the root. An inner node links to its left child, which
 * the right child follows; a leaf's link is the complement of its number. Immutable.
 */
final class Tree {
    private final int[] links;
    private final int[] tests;

    Tree(int[] links, int[] tests) {
        this.links = links;
        this.tests = tests;
    }

    /** Packs the test that sends a row to the right if its bin of {@code feature} exceeds {@code bin}. */
    static int test(int feature, int bin) {
        return Math.multiplyExact(feature, Bins.MAX) + bin;
    }

    /** Returns 1 if the row goes to the right, else 0. */
    static int side(int test, byte[][] codes, int row) {
        return ((test & 0xff) - (codes[test >>> 8][row] & 0xff)) >>> 31;
    }

    int leafCount() {
        return (links.length + 1) / 2;
    }

    /**
     * Fills {@code leaves} with the leaf of each row. All rows descend one step at a time and without a branch, so
     * that the processor overlaps their loads and has nothing to mispredict.
     */
    void route(byte[][] codes, int[] leaves, int[] scratch) {
        int active = links[0] < 0 ? 0 : leaves.length;
        for (int row = 0; row < leaves.length; row++) {
            leaves[row] = 0;
            scratch[row] = row;
        }
        while (active > 0) {
            active = descend(codes, leaves, scratch, active);
        }
        for (int row = 0; row < leaves.length; row++) {
            leaves[row] = ~links[leaves[row]];
        }
    }

    private int descend(byte[][] codes, int[] nodes, int[] rows, int active) {
        int kept = 0;
        for (int i = 0; i < active; i++) {
            int row = rows[i];
            int node = nodes[row];
            int child = links[node] + side(tests[node], codes, row);
            nodes[row] = child;
            rows[kept] = row;
            kept += ~links[child] >>> 31;
        }
        return kept;
    }

    void write(DataOutput out) throws IOException {
        Binary.writeInts(out, links);
        Binary.writeInts(out, tests);
    }

    static Tree read(DataInput in, Bins bins) throws IOException {
        Tree tree = new Tree(Binary.readInts(in), Binary.readInts(in));
        int size = tree.links.length;
        Saved.require(size % 2 == 1 && tree.tests.length == size, "trees");
        for (int node = 0; node < size; node++) {
            int link = tree.links[node];
            // Links that only lead onwards make every descent end.
            Saved.require(
                    link < 0
                            ? ~link < tree.leafCount()
                            : link > node && link < size - 1 && tree.tests[node] >>> 8 < bins.width(),
                    "trees");
        }
        return tree;
    }
}
