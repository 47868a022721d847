package io.multisplit.internal.track;

/** Quantile tracking with a fixed step (Angelopoulos, Candès and Tibshirani 2023). It takes negative scores too. */
final class QuantileTracker implements Tracker {
    private final double alpha;
    private final double step;
    private double radius;
    private double lowest;
    private double highest;

    /** Takes the step, the radius, and the range of the scores and the starting radius. */
    QuantileTracker(double alpha, double... state) {
        this.alpha = alpha;
        step = state[0];
        radius = state[1];
        lowest = state[2];
        highest = state[3];
    }

    @Override
    public double radius() {
        return radius;
    }

    @Override
    public void update(double score, boolean missed) {
        radius += step * ((missed ? 1 : 0) - alpha);
        lowest = Math.min(lowest, score);
        highest = Math.max(highest, score);
    }

    @Override
    public double slack(long delay) {
        return (highest - lowest) / step + (double) delay;
    }

    @Override
    public boolean isTwoSided() {
        return true;
    }

    @Override
    public double[] state() {
        return new double[] {step, radius, lowest, highest};
    }
}
