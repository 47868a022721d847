package io.multisplit.spark;

import io.multisplit.data.InputException;

/** Estimates the driver's memory for a {@link BroadcastFit}, to refuse one that would run out of it. */
record Footprint(long rows, int width, long heap) {
    private static final double MEGABYTE = 1 << 20;

    /** The model keeps each calibration score as a double, and its row number as an int. */
    private static final int BYTES_PER_SCORE = 12;

    /** The rows and the model are each held as objects, as bytes and in buffers on the way between. */
    private static final int COPIES = 4;

    private static final String NEXT = "; use MllibMultiSplitRegressor, which leaves the rows on the cluster, or ";

    private double dataBytes() {
        return rows * (width + 1.0) * Double.BYTES;
    }

    private static long megabytes(double bytes) {
        return (long) Math.ceil(bytes / MEGABYTE);
    }

    /** Checks the rows, before they are collected. */
    void checkRows(int maxMegabytes) {
        if (megabytes(dataBytes()) > maxMegabytes) {
            throw new InputException(rows + " rows of " + width + " features take " + megabytes(dataBytes())
                    + " MB, but maxDataMegabytes is " + maxMegabytes + NEXT
                    + "raise the limit together with the memory of the driver and the executors");
        }
        checkScores(0);
    }

    /** Checks the calibration scores of all splits, before any is fitted. */
    void checkScores(long scores) {
        double modelBytes = (double) BYTES_PER_SCORE * scores;
        if (modelBytes > Integer.MAX_VALUE) {
            throw new InputException("the " + scores + " calibration scores make a model of over 2 GB" + NEXT
                    + "use fewer splits or calibration rows");
        }
        double needed = COPIES * (dataBytes() + modelBytes);
        if (needed > heap) {
            throw new InputException("this fit needs about " + megabytes(needed) + " MB on the driver, which has "
                    + megabytes((double) heap) + " MB" + NEXT + "raise --driver-memory"
                    + (scores > 0 ? ", or use fewer splits or calibration rows" : ""));
        }
    }
}
