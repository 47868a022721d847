package io.multisplit.internal.ahead;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Some outcomes without their seasons, and the level that exponential smoothing finds in them. It is given nothing later
 * than the step that it forecasts from, and so cannot look ahead. Immutable.
 */
final class Smoothed {
    /**
     * The rates of smoothing that are tried: the share of each one-step error by which the level moves. Their results
     * are averaged, weighted by how well each did.
     */
    private static final double[] RATES = {0.05, 0.1, 0.2, 0.35, 0.5, 0.75, 1};

    /** The outcomes without their seasons. */
    final double[] values;

    /** The level after each of the values. */
    final double[] levels;

    final double rate;

    /** How much larger errors will be on new values than on these, to which the seasons were fitted. */
    final double optimism;

    /** The longest comes first. */
    private final List<Season> seasons = new ArrayList<>();

    Smoothed(double[] outcomes, List<Integer> seasonLengths) {
        values = outcomes.clone();
        boolean isPositive = true;
        for (double value : values) {
            isPositive &= value > 0;
        }
        double product = 1;
        for (int length : seasonLengths) {
            Season season = Season.of(values, length, isPositive);
            for (int i = 0; i < values.length; i++) {
                values[i] = season.remove(values[i], i);
            }
            seasons.add(0, season);
            product *= season.optimism();
        }
        optimism = product;
        double[] weights = new double[RATES.length];
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < RATES.length; k++) {
            weights[k] = smooth(RATES[k], 0, values);
            least = Math.min(least, weights[k]);
        }
        double total = 0;
        for (int k = 0; k < RATES.length; k++) {
            // The weights are the square roots of the likelihoods. The likelihoods themselves would trust the best rate
            // too much.
            weights[k] = weights[k] > least ? StrictMath.pow(least / weights[k], values.length / 4.0) : 1;
            total += weights[k];
        }
        levels = values.clone();
        double mixed = 0;
        for (int k = 0; k < RATES.length; k++) {
            mixed += weights[k] / total * RATES[k];
            smooth(RATES[k], weights[k] / total, levels);
        }
        rate = mixed;
    }

    /**
     * Smooths at one rate, and returns the sum of the squared one-step errors. It also adds {@code share} times each
     * level's distance from its value to {@code mix}, which builds up the weighted mean of the levels over all rates.
     */
    private double smooth(double rate, double share, double[] mix) {
        double level = mean(Arrays.copyOf(values, (int) Math.min(values.length, Math.round(1 / rate))), 1);
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            double surprise = values[i] - level;
            squares += i == 0 ? 0 : surprise * surprise;
            level += rate * surprise;
            mix[i] += share * (level - values[i]);
        }
        return squares;
    }

    /** Returns a value with the seasons of a step put back. The step may lie ahead. */
    double inSeason(double value, int step) {
        double restored = value;
        for (Season season : seasons) {
            restored = season.restore(restored, step);
        }
        return restored;
    }

    /** Returns by how much the seasons magnify an error at a step. */
    double factor(int step) {
        double factor = 1;
        for (Season season : seasons) {
            factor *= season.factor(step);
        }
        return factor;
    }

    /** Returns the mean distance of the values from the level {@code lead} steps before, moved on by a drift per step. */
    double meanError(int lead, double drift) {
        double sum = 0;
        for (int i = lead; i < values.length; i++) {
            sum += Math.abs(values[i] - levels[i - lead] - drift * lead);
        }
        return sum / Math.max(1, values.length - lead);
    }

    /** Returns a mean in which each value counts {@code memory} times as much as the next. It is exact for a constant. */
    static double mean(double[] values, double memory) {
        double sum = 0;
        double weight = 0;
        for (double value : values) {
            sum = memory * sum + (value - values[0]);
            weight = memory * weight + 1;
        }
        return values.length == 0 ? 0 : values[0] + sum / weight;
    }

    static double variance(double[] values) {
        double mean = mean(values, 1);
        double squares = 0;
        for (double value : values) {
            squares += (value - mean) * (value - mean);
        }
        return squares / Math.max(1, values.length);
    }
}
