package io.multisplit.quantile.internal;

import io.multisplit.data.Rows;

/** The running sum of some trees' values for each of some rows, and that of their squares. Not thread-safe. */
final class TreeSums {
    final double[] sums;
    final double[] squares;
    private final byte[][] codes;
    private final int[] leaves;
    private final int[] scratch;

    TreeSums(Bins bins, Rows rows) {
        this(bins.encode(rows, 0, rows.size()), rows.size());
    }

    TreeSums(byte[][] codes, int size) {
        this.codes = codes;
        sums = new double[size];
        squares = new double[size];
        leaves = new int[size];
        scratch = new int[size];
    }

    void add(ValuedTree tree) {
        tree.tree().route(codes, leaves, scratch);
        float[] values = tree.values();
        for (int row = 0; row < leaves.length; row++) {
            double value = values[leaves[row]];
            sums[row] += value;
            squares[row] += value * value;
        }
    }

    /** Returns the standard deviation of one row's values, over the {@code count} trees that were added. */
    double deviation(int row, int count) {
        return Math.sqrt(Math.max(0, squares[row] / count - (sums[row] / count) * (sums[row] / count)));
    }
}
