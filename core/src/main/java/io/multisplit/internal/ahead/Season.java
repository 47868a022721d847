package io.multisplit.internal.ahead;

import java.util.Arrays;

/**
 * A pattern that repeats, found by classical decomposition: the mean distance of each place in the season from a moving
 * average. It is shrunk towards none as far as noise could explain it.
 *
 * @param effects one for each place in the season, where the first value has place 0
 * @param multiplies whether an effect is a share of the level, and not an amount
 * @param optimism how much larger errors will be on new values than on those that the pattern was fitted to
 */
@SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
record Season(double[] effects, boolean multiplies, double optimism) {
    /** Patterns change over time, so each cycle of the season gets this share of the weight of the next one. */
    private static final double MEMORY = 0.85;

    /** Returns whether so many values can show a season of some length. */
    static boolean fits(int length, int values) {
        return values >= length + length / 2 + 2;
    }

    static Season of(double[] values, int length, boolean multiplies) {
        int size = values.length;
        if (!fits(length, size)) {
            return new Season(new double[1], multiplies, 1);
        }
        double[] distances = movingAverage(values, length);
        for (int i = 0; i < size; i++) {
            distances[i] = multiplies ? values[i] / distances[i] - 1 : values[i] - distances[i];
        }
        double[] effects = new double[length];
        double[] plain = new double[length];
        double squares = 0;
        for (int place = 0; place < length; place++) {
            double weight = 0;
            int count = 0;
            for (int i = place; i < size; i += length, count++) {
                effects[place] = MEMORY * effects[place] + distances[i];
                weight = MEMORY * weight + 1;
                plain[place] += distances[i];
            }
            effects[place] /= weight;
            plain[place] /= count;
            for (int i = place; i < size; i += length) {
                squares += (distances[i] - plain[place]) * (distances[i] - plain[place]);
            }
        }
        double turns = (double) size / length;
        double noise = squares / (size - length) / turns;
        double signal = Smoothed.variance(plain) * length / (length - 1);
        double kept = signal > noise ? 1 - noise / signal : 0;
        double centre = Smoothed.mean(effects, 1);
        for (int place = 0; place < length; place++) {
            // No factor may come near 0, since values are divided by it.
            effects[place] = Math.max(multiplies ? -0.99 : -Double.MAX_VALUE, kept * (effects[place] - centre));
        }
        return new Season(effects, multiplies, Math.sqrt((turns + kept * kept) / (turns - kept * (2 - kept))));
    }

    /** Returns the mean of the season around each value. Near the ends, it is that of the nearest whole season. */
    private static double[] movingAverage(double[] values, int length) {
        double[] means = new double[values.length];
        int half = length / 2;
        int last = values.length - 1 - half;
        double sum = 0;
        for (int i = half; i <= last; i++) {
            // A season of even length has no middle, so this is the mean of the two around it.
            sum += i == half
                    ? 0
                    : (values[i + half]
                                    - values[i + half - length]
                                    + (values[i - half - 1 + length] - values[i - half - 1]))
                            / 2;
            // A running sum loses small values after a huge one. So it is recomputed once a season, and whenever it has
            // dropped by a factor of a million.
            if ((i - half) % length == 0 || Math.abs(sum) < 1e-6 * Math.abs(means[i - 1])) {
                sum = 0;
                for (int j = i - half; j < i - half + length; j++) {
                    sum += values[j] / 2 + values[2 * i - j] / 2;
                }
            }
            means[i] = sum / length;
        }
        Arrays.fill(means, 0, half, means[half]);
        Arrays.fill(means, last + 1, means.length, means[last]);
        return means;
    }

    double remove(double value, int step) {
        return multiplies ? value / factor(step) : value - effect(step);
    }

    double restore(double value, int step) {
        return multiplies ? value * factor(step) : value + effect(step);
    }

    double factor(int step) {
        return multiplies ? 1 + effect(step) : 1;
    }

    private double effect(int step) {
        return effects[step % effects.length];
    }
}
