package io.multisplit.internal.track;

/**
 * Quantile tracking on the logarithm of the score. It has no unit, and its sets are never infinite or empty.
 *
 * <p>The bound holds since θ is at least η times the sum of (miss − α), and once the radius passes the largest score, only
 * the sets that are still waiting can miss.
 */
final class LogTracker implements Tracker {
    /** The radius shrinks to a thousandth at most, so that it soon recovers from a long calm. */
    private static final double LOWEST = -StrictMath.log(1000);

    private final double alpha;
    private final double step;
    private final double start;
    private double theta;
    private double largest;

    /** Takes the step, the starting radius, θ and the largest score. */
    LogTracker(double alpha, double... state) {
        this.alpha = alpha;
        step = state[0];
        start = state[1];
        theta = state[2];
        largest = state[3];
    }

    @Override
    public double radius() {
        return start * StrictMath.exp(theta);
    }

    @Override
    public void update(double score, boolean missed) {
        theta = Math.max(theta + step * ((missed ? 1 : 0) - alpha), LOWEST);
        largest = Math.max(largest, score);
    }

    @Override
    public double slack(long delay) {
        return Math.max(0, StrictMath.log(largest) - StrictMath.log(start)) / step + (double) delay;
    }

    @Override
    public boolean isTwoSided() {
        return false;
    }

    @Override
    public double[] state() {
        return new double[] {step, start, theta, largest};
    }
}
