package io.multisplit;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.internal.split.AllRows;
import io.multisplit.internal.split.Bootstrap;
import io.multisplit.internal.split.KFold;
import io.multisplit.internal.split.LeaveOneOut;
import io.multisplit.internal.split.RandomSplits;
import io.multisplit.spi.SplitStrategy;

/** The built-in split strategies. Where rows have clusters, each cluster counts as one row. */
public final class Splits {
    private Splits() {}

    /**
     * Returns independent random splits that calibrate on half of the rows.
     *
     * @throws InputException unless the count is from 1 to 100,000
     */
    public static SplitStrategy random(int count) {
        return new RandomSplits.Entry().create("count=" + count);
    }

    /**
     * Returns independent random splits that calibrate on a share of the rows if below 1, else on that many.
     *
     * @throws InputException unless the count is from 1 to 100,000, and the size is a share or a whole number
     */
    public static SplitStrategy random(int count, double calibration) {
        return new RandomSplits.Entry().create("count=" + count + ",calibration=" + Fraction.of(calibration));
    }

    /**
     * Returns random folds, each of which calibrates one split.
     *
     * @throws InputException unless there are from 2 to 100,000 folds
     */
    public static SplitStrategy kfold(int folds) {
        return new KFold.Entry().create("folds=" + folds);
    }

    /** Returns leave-one-out: each row calibrates one split. */
    public static SplitStrategy loo() {
        return new LeaveOneOut();
    }

    /** Returns the split in which every row calibrates, for models that were trained elsewhere. */
    public static SplitStrategy all() {
        return new AllRows();
    }

    /**
     * Returns bootstrap bags. Their number is random, with about the given mean, as its proof needs.
     *
     * @throws InputException unless the count is from 10 to 50,000
     */
    public static SplitStrategy bootstrap(int expectedCount) {
        return new Bootstrap.Entry().create("count=" + expectedCount);
    }
}
