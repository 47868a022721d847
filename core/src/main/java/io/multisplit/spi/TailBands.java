package io.multisplit.spi;

/** Bands whose two sides can be calibrated apart. */
public interface TailBands extends Bands {
    /** Returns the smallest radius at which {@link #lower} is at most {@code y}. It may be negative. */
    double lowerScore(int row, double y);

    /** Returns the smallest radius at which {@link #upper} is at least {@code y}. It may be negative. */
    double upperScore(int row, double y);

    @Override
    default double score(int row, double y) {
        return Math.max(lowerScore(row, y), upperScore(row, y));
    }
}
