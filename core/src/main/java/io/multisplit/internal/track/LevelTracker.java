package io.multisplit.internal.track;

import io.multisplit.data.Fraction;
import io.multisplit.internal.calibration.RecentScores;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Adaptive conformal inference (Gibbs and Candès 2021), which moves the level and not the radius. The level is exact and
 * never clipped, since the bound rests on the sets that are everything or nothing.
 */
final class LevelTracker implements Tracker {
    private final Fraction alpha;
    private final Fraction gamma;
    private final RecentScores scores;
    private long outcomes;
    private long misses;

    /** The state is the number of outcomes, that of misses, and then the latest scores. */
    LevelTracker(Fraction alpha, Fraction gamma, int window, double... state) {
        this.alpha = alpha;
        this.gamma = gamma;
        outcomes = (long) state[0];
        misses = (long) state[1];
        scores = new RecentScores(window, Arrays.copyOfRange(state, 2, state.length));
    }

    @Override
    public double radius() {
        Fraction level = alpha.plus(gamma.times(alpha.times(outcomes).minus(Fraction.of(misses, 1))));
        if (level.compareTo(Fraction.ZERO) <= 0) {
            return Double.POSITIVE_INFINITY;
        }
        return level.compareTo(Fraction.ONE) >= 0 ? Double.NEGATIVE_INFINITY : scores.radius(level);
    }

    @Override
    public void update(double score, boolean missed) {
        outcomes++;
        misses += missed ? 1 : 0;
        scores.add(score);
    }

    @Override
    public double slack(long delay) {
        return Math.max(alpha.doubleValue(), 1 - alpha.doubleValue()) / gamma.doubleValue() + (double) delay;
    }

    @Override
    public boolean isTwoSided() {
        return true;
    }

    @Override
    public double[] state() {
        return DoubleStream.concat(DoubleStream.of((double) outcomes, (double) misses), Arrays.stream(scores.toArray()))
                .toArray();
    }
}
