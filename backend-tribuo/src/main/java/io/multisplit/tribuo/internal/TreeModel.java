package io.multisplit.tribuo.internal;

import io.multisplit.internal.codec.Binary;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * An ensemble of trees, copied out of Tribuo into arrays. A tree lists its nodes in pre-order, with two ints each. An
 * inner node has its cut and the index of its right child. A leaf has {@link #LEAF} and its value as the bits of a
 * float, which is the precision that Tribuo trains in.
 */
record TreeModel(Cuts cuts, List<int[]> trees) implements Algorithm.Fitted {
    private static final int LEAF = -1;

    /** Takes one tree's nodes in pre-order. */
    static final class Builder {
        private final Deque<Integer> awaitingRight = new ArrayDeque<>();
        private int[] nodes = new int[64];
        private int size;
        private boolean complete;

        void split(int cut) {
            awaitingRight.push(size);
            add(cut, 0);
        }

        void leaf(float value) {
            add(LEAF, Float.floatToRawIntBits(value));
            complete = awaitingRight.isEmpty();
            if (!complete) {
                nodes[awaitingRight.pop() + 1] = size;
            }
        }

        private void add(int first, int second) {
            if (size == nodes.length) {
                nodes = Arrays.copyOf(nodes, 2 * size);
            }
            nodes[size++] = first;
            nodes[size++] = second;
        }

        int[] build() {
            return Arrays.copyOf(nodes, size);
        }
    }

    @Override
    public double[] predict(double[][] rows) {
        double[] sums = new double[rows.length];
        for (int[] tree : trees) {
            for (int i = 0; i < rows.length; i++) {
                sums[i] += leaf(tree, rows[i]);
            }
        }
        Arrays.setAll(sums, i -> sums[i] / trees.size());
        return sums;
    }

    /** Returns the share of the trees that vote for each class. Each leaf holds the index of a class. */
    double[][] votes(double[][] rows, int classes) {
        double[][] shares = new double[rows.length][classes];
        for (int[] tree : trees) {
            for (int i = 0; i < rows.length; i++) {
                shares[i][(int) leaf(tree, rows[i])]++;
            }
        }
        Arrays.stream(shares).forEach(row -> Arrays.setAll(row, label -> row[label] / trees.size()));
        return shares;
    }

    private float leaf(int[] tree, double[] row) {
        int node = 0;
        while (tree[node] != LEAF) {
            node = cuts.isExceeded(tree[node], row) ? tree[node + 1] : node + 2;
        }
        return Float.intBitsToFloat(tree[node + 1]);
    }

    private static boolean fitsShorts(Cuts cuts) {
        return cuts.count() <= Short.MAX_VALUE;
    }

    /** Links to children are rebuilt from the order of the nodes, so a damaged file cannot make a cycle. */
    @Override
    public void write(DataOutput out) throws IOException {
        cuts.write(out);
        out.writeInt(trees.size());
        for (int[] tree : trees) {
            for (int node = 0; node < tree.length; node += 2) {
                if (fitsShorts(cuts)) {
                    out.writeShort(tree[node]);
                } else {
                    out.writeInt(tree[node]);
                }
                if (tree[node] == LEAF) {
                    out.writeInt(tree[node + 1]);
                }
            }
        }
    }

    static TreeModel read(DataInput in, int features) throws IOException {
        Cuts cuts = Cuts.read(in, features);
        List<int[]> trees = Binary.readList(in, from -> {
            Builder tree = new Builder();
            while (!tree.complete) {
                int cut = fitsShorts(cuts) ? from.readShort() : from.readInt();
                if (cut == LEAF) {
                    tree.leaf(from.readFloat());
                } else if (cut >= 0 && cut < cuts.count()) {
                    tree.split(cut);
                } else {
                    throw new IOException("a tree splits at cut " + cut + " of " + cuts.count());
                }
            }
            return tree.build();
        });
        Binary.require(!trees.isEmpty(), "a forest without trees");
        return new TreeModel(cuts, trees);
    }
}
