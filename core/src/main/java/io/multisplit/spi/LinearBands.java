package io.multisplit.spi;

import org.jspecify.annotations.Nullable;

/**
 * The bands [low - r * scale, high + r * scale]. Scores round up and ends round outward, so a y that ties with the
 * radius is inside, while a sum that is exact stays exact.
 */
final class LinearBands implements TailBands {
    private final double[] low;
    private final double[] high;
    private final double @Nullable [] scale;

    LinearBands(double[] low, double[] high, double @Nullable [] scale) {
        if (high.length != low.length || (scale != null && scale.length != low.length)) {
            throw new IllegalArgumentException("the arrays of a band must have one length");
        }
        this.low = low;
        this.high = high;
        this.scale = scale;
    }

    /** A scale that is not positive and finite gives NaN here, which the engine reports with its row. */
    @Override
    public double centre(int row) {
        if (scale != null && !(scale[row] > 0 && Double.isFinite(scale[row]))) {
            return Double.NaN;
        }
        return low[row] == high[row] ? low[row] : low[row] / 2 + high[row] / 2;
    }

    @Override
    public double lowerScore(int row, double y) {
        return radiusFor(row, sumUp(low[row], -y));
    }

    @Override
    public double upperScore(int row, double y) {
        return radiusFor(row, sumUp(y, -high[row]));
    }

    @Override
    public double lower(int row, double radius) {
        return -sumUp(-low[row], reach(row, radius));
    }

    @Override
    public double upper(int row, double radius) {
        return sumUp(high[row], reach(row, radius));
    }

    private double reach(int row, double radius) {
        return scale == null ? radius : radius * scale[row];
    }

    private double radiusFor(int row, double distance) {
        if (scale == null) {
            return distance;
        }
        double radius = distance / scale[row];
        return radius * scale[row] < distance ? Math.nextUp(radius) : radius;
    }

    /** Adds with rounding toward positive infinity. The step has no branch, since its direction is a coin toss. */
    private static double sumUp(double a, double b) {
        double sum = a + b;
        if (!Double.isFinite(sum)) {
            return sum;
        }
        double partOfB = sum - a;
        double excess = ((sum - partOfB) - a) + (partOfB - b);
        long roundedDown = Double.doubleToRawLongBits(excess + 0.0) >>> 63;
        long bits = Double.doubleToRawLongBits(sum);
        return Double.longBitsToDouble(bits + roundedDown * ((bits >> 63) | 1));
    }
}
