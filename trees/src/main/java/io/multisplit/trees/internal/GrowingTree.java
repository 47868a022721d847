package io.multisplit.trees.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A tree while it grows. Each node owns a range of one array of rows, which a split reorders. */
public final class GrowingTree {
    private final byte[][] codes;
    private final int[] rows;
    private final int[] spare;
    private final int[] links;
    private final int[] tests;
    private final int[] starts;
    private final int[] ends;
    private int nodes;

    /** Makes room for trees of at most {@code maxLeaves} leaves on up to {@code size} of the binned rows. */
    public GrowingTree(byte[][] codes, int size, int maxLeaves) {
        this.codes = codes;
        rows = new int[size];
        spare = new int[size];
        links = new int[2 * maxLeaves - 1];
        tests = new int[links.length];
        starts = new int[links.length];
        ends = new int[links.length];
    }

    /** Starts again, from a root that holds the given rows. */
    public void plant(int[] sample) {
        System.arraycopy(sample, 0, rows, 0, sample.length);
        nodes = 0;
        addLeaf(0, sample.length);
    }

    private void addLeaf(int start, int end) {
        links[nodes] = -1;
        tests[nodes] = 0;
        starts[nodes] = start;
        ends[nodes] = end;
        nodes++;
    }

    /** Splits a leaf and returns its left child. The rows keep their order, which keeps their loads near each other. */
    public int split(int node, int test) {
        byte[] bins = codes[test >>> 8];
        int left = starts[node];
        int right = 0;
        int end = ends[node];
        for (int i = left; i < end; i++) {
            int row = rows[i];
            int side = ((test & 0xff) - (bins[row] & 0xff)) >>> 31;
            rows[left] = row;
            spare[right] = row;
            left += 1 - side;
            right += side;
        }
        System.arraycopy(spare, 0, rows, left, right);
        links[node] = nodes;
        tests[node] = test;
        addLeaf(starts[node], left);
        addLeaf(left, end);
        return links[node];
    }

    /** Returns the live array of rows, for hot loops to read from {@link #start} up to {@link #end}. */
    public int[] rows() {
        return rows;
    }

    public int start(int node) {
        return starts[node];
    }

    public int end(int node) {
        return ends[node];
    }

    public int size(int node) {
        return ends[node] - starts[node];
    }

    int nodeCount() {
        return nodes;
    }

    /** Returns the nodes that are leaves, in the order in which {@link #toTree} numbers them. */
    public int[] leaves() {
        return IntStream.range(0, nodes).filter(node -> links[node] < 0).toArray();
    }

    public Tree toTree() {
        return new Tree(Arrays.copyOf(links, nodes), tests);
    }
}
