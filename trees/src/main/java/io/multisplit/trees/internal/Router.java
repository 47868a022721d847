package io.multisplit.trees.internal;

import java.util.List;
import java.util.function.Function;

/**
 * Sends some binned rows down one tree after another. Eight rows descend in step, each in a register of its own and without
 * a branch, so that the processor overlaps their loads and has little to mispredict. Not thread-safe.
 */
public final class Router {
    public static final int LINE_BYTES = 64;

    private static final int LANES = 8;
    private static final int MANY_ROWS = 128;
    private static final int TREES_IN_STEP = 64;

    /** For each eight rows in turn, and then for each feature, their eight bins. */
    private final byte[] tiles;

    private final int tileSize;
    private final int[] leaves;

    @SuppressWarnings("UnusedVariable") // See touch.
    private int touched;

    /** Takes the bins, indexed by feature and then by row. */
    public Router(byte[][] codes, int size) {
        // A leaf's test reads the first feature, even if there is none.
        tileSize = LANES * Math.max(1, codes.length);
        tiles = new byte[Math.multiplyExact((size + LANES - 1) / LANES, tileSize)];
        for (int feature = 0; feature < codes.length; feature++) {
            for (int row = 0; row < size; row++) {
                tiles[place(row) + LANES * feature] = codes[feature][row];
            }
        }
        leaves = new int[size];
    }

    private int place(int row) {
        return row / LANES * tileSize + row % LANES;
    }

    /** Returns each row's leaf, in an array that lasts until the next call. */
    public int[] leaves(Tree tree) {
        int row = 0;
        if (isMany()) {
            long[] nodes = tree.nodes();
            for (int node = 0; node < nodes.length; node += LINE_BYTES / Long.BYTES) {
                touch((int) nodes[node]);
            }
        }
        for (; row + LANES <= leaves.length; row += LANES) {
            descendEight(tree.nodes(), row);
        }
        for (; row < leaves.length; row++) {
            leaves[row] = descend(tree.nodes(), place(row));
        }
        for (int i = 0; i < leaves.length; i++) {
            leaves[i] = tree.leafAt(leaves[i]);
        }
        return leaves;
    }

    /**
     * Returns whether the rows will reach most of a tree. It then pays to read the tree from end to end first: memory streams
     * it in at once, where a descent would wait for each piece.
     */
    public boolean isMany() {
        return leaves.length >= MANY_ROWS;
    }

    /** Keeps the compiler from dropping a read that only fills the cache. */
    public void touch(int value) {
        touched += value;
    }

    /** Returns whether the rows are too few to descend in step. */
    boolean isFew() {
        return leaves.length < LANES;
    }

    /** Returns one row's leaf in each of some trees. Here the trees descend in step, since each waits for memory of its own. */
    <T> int[] leaves(int row, List<T> trees, Function<T, Tree> shape) {
        int[] reached = new int[trees.size()];
        long[][] nodes = new long[TREES_IN_STEP][];
        int place = place(row);
        for (int from = 0; from < reached.length; from += TREES_IN_STEP) {
            int count = Math.min(TREES_IN_STEP, reached.length - from);
            for (int i = 0; i < count; i++) {
                nodes[i] = shape.apply(trees.get(from + i)).nodes();
            }
            for (int moved = 1; moved != 0; ) {
                moved = 0;
                for (int i = 0; i < count; i++) {
                    int next = child(nodes[i][reached[from + i]], tiles, place);
                    moved |= next ^ reached[from + i];
                    reached[from + i] = next;
                }
            }
            for (int i = from; i < from + count; i++) {
                reached[i] = shape.apply(trees.get(i)).leafAt(reached[i]);
            }
        }
        return reached;
    }

    private int descend(long[] nodes, int place) {
        int node = 0;
        for (int next = child(nodes[0], tiles, place); next != node; next = child(nodes[node], tiles, place)) {
            node = next;
        }
        return node;
    }

    private void descendEight(long[] nodes, int row) {
        byte[] bins = tiles;
        int place = place(row);
        int a = 0;
        int b = 0;
        int c = 0;
        int d = 0;
        int e = 0;
        int f = 0;
        int g = 0;
        int h = 0;
        // Nodes only rise, so their sum stands still once all rows are at their leaves.
        for (int before = -1; before != a + b + c + d + e + f + g + h; ) {
            before = a + b + c + d + e + f + g + h;
            a = child(nodes[a], bins, place);
            b = child(nodes[b], bins, place + 1);
            c = child(nodes[c], bins, place + 2);
            d = child(nodes[d], bins, place + 3);
            e = child(nodes[e], bins, place + 4);
            f = child(nodes[f], bins, place + 5);
            g = child(nodes[g], bins, place + 6);
            h = child(nodes[h], bins, place + 7);
        }
        leaves[row] = a;
        leaves[row + 1] = b;
        leaves[row + 2] = c;
        leaves[row + 3] = d;
        leaves[row + 4] = e;
        leaves[row + 5] = f;
        leaves[row + 6] = g;
        leaves[row + 7] = h;
    }

    private static int child(long node, byte[] bins, int place) {
        int test = (int) node;
        return (int) (node >>> Integer.SIZE) + (((test & 0xff) - (bins[place + LANES * (test >>> 8)] & 0xff)) >>> 31);
    }
}
