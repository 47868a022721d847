package io.multisplit.spi;

/**
 * A fitted score on a batch of rows: the score R(x, y), and its inverse, the interval of all y with R(x, y) at most a
 * radius. The interval must widen as the radius grows, and is empty where its ends are reversed. For an inverse
 * with gaps, implement {@link PiecewiseBands}.
 *
 * <p>Calibration checks each score against the inverse. It absorbs a disagreement in the last digits, so that a tie
 * with the radius is inside, and refuses a larger one.
 */
public interface Bands {
    /** Returns the row's finite point prediction. */
    double centre(int row);

    /** Returns R(x, y), which is never NaN. */
    double score(int row, double y);

    /** Returns the smallest y whose score is at most the finite {@code radius}. */
    double lower(int row, double radius);

    /** Returns the largest y whose score is at most the finite {@code radius}. */
    double upper(int row, double radius);

    /**
     * Returns the bands {@code [low - r, high + r]}, rounded outward. The arrays are kept, and may be one array.
     *
     * @throws IllegalArgumentException if the arrays differ in length
     */
    static TailBands between(double[] low, double[] high) {
        return new LinearBands(low, high, null);
    }

    /**
     * Returns the bands {@code [centre - r * scale, centre + r * scale]}, rounded outward. The arrays are kept.
     *
     * @throws IllegalArgumentException if the arrays differ in length
     */
    static TailBands scaled(double[] centre, double[] scale) {
        return new LinearBands(centre, centre, scale);
    }
}
