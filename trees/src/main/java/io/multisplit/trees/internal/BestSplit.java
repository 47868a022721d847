package io.multisplit.trees.internal;

/** Keeps the split of one node that most lowers the squared error. */
public final class BestSplit {
    private final int size;
    private final double sum;
    private final int minLeaf;
    private double gain;
    private int test = -1;

    /** Starts with no split, for a node of {@code size} rows whose responses add up to {@code sum}. */
    public BestSplit(int size, double sum, int minLeaf) {
        this.size = size;
        this.sum = sum;
        this.minLeaf = minLeaf;
    }

    /** Offers the split between two occupied bins with none between them, given the rows to its left. */
    public void offer(int feature, int lowerBin, int upperBin, int leftSize, double leftSum) {
        int rightSize = size - leftSize;
        double excess = leftSum * size - sum * leftSize;
        double balance = (double) leftSize * rightSize * size;
        if (excess * excess > gain * balance && leftSize >= minLeaf && rightSize >= minLeaf) {
            gain = excess * excess / balance;
            // Empty bins are shared between the sides.
            test = Tree.test(feature, (lowerBin + upperBin - 1) / 2);
        }
    }

    public boolean exists() {
        return test >= 0;
    }

    /** Returns the fall in the squared error, which is 0 if there is no split. */
    public double gain() {
        return gain;
    }

    public int test() {
        return test;
    }
}
