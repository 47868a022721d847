package io.multisplit.internal.ahead;

import io.multisplit.internal.numerics.Select;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A step from which a series is forecast, with a summary of the series up to there. For each lead (number of steps
 * ahead) it gives a simple forecast from exponential smoothing, and a <i>scale</i>, which is that forecast's likely
 * error. Measured from the forecast in units of the scale, series of any size and season look alike, so one model can
 * learn from all of them. Immutable.
 */
final class Origin {
    /** Features and targets are clipped at this many scales, so that one wild series cannot steer the shared model. */
    static final double FARTHEST = 4;

    /** Fewer outcomes than this say too little of their own scale and trend. */
    private static final int FEWEST = 4;

    /** Trends tend to fade, so at most this share of one is carried on. */
    private static final double MOST_OF_TREND = 0.8;

    /** One turn of a sine wave, by degree. */
    private static final double[] WAVE = IntStream.range(0, 360)
            .mapToDouble(degree -> StrictMath.sin(Math.toRadians(degree)))
            .toArray();

    final int series;
    private final History history;

    /** The outcomes that are looked at run from step {@code start} up to, but not including, step {@code end}. */
    private final int start;

    private final int end;
    private final int season;
    private final Smoothed past;
    private final double level;
    private final double drift;
    private final double recentDrift;
    private final double trend;
    private final double nextError;

    /** How far some recent values and means lie from the level. */
    private final double[] distances;

    /** Several estimates of the change per step. */
    private final double[] slopes;

    /** The logarithms of several measures of how much the series moves. */
    private final double[] sizes;

    /** Features that have no unit: the logarithm of the length, the rate of smoothing and the share of zeros. */
    private final double[] traits;

    /**
     * One lead from one origin.
     *
     * @param centre the simple forecast
     * @param scale its likely error
     * @param features what the learner sees
     * @param clues what the size of the learner's error may depend on
     * @param target the outcome, in scales from the centre; NaN if it is unknown
     */
    @SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
    record Example(Origin origin, double centre, double scale, double[] features, double[] clues, double target) {}

    Origin(int series, History history, double[] filled, int end, List<Integer> seasons) {
        this.series = series;
        this.history = history;
        this.end = end;
        start = Math.max(0, end - window(seasons));
        season = seasons.isEmpty() ? 1 : seasons.get(0);
        past = new Smoothed(Arrays.copyOfRange(filled, start, end), seasons);
        double[] values = past.values;
        int last = values.length - 1;
        level = past.levels[last];
        double[] changes = new double[last];
        double[] errors = new double[last];
        double zeros = 0;
        for (int i = 0; i < last; i++) {
            changes[i] = values[i + 1] - values[i];
            errors[i] = Math.abs(values[i + 1] - past.levels[i]);
            zeros += filled[start + i + 1] == 0 ? 1 : 0;
        }
        int recent = Math.max(season, 4);
        double memory = 1 - 1.0 / recent;
        double usualError = Smoothed.mean(errors, 1);
        double recentError = Smoothed.mean(errors, memory);
        nextError = (usualError + recentError) / 2;
        drift = Smoothed.mean(changes, 1);
        recentDrift = Smoothed.mean(changes, memory);
        // The drift is followed as far as it stands out from the noise of its own estimate.
        double evidence = drift * drift * last;
        double noise = Smoothed.variance(changes);
        trend = evidence > 0 && values.length >= FEWEST
                ? MOST_OF_TREND * drift * (evidence / (evidence + 2 * noise))
                : 0;
        double mean = Smoothed.mean(values, 1);
        distances = new double[] {
            values[last] - level,
            values[Math.max(0, last - 1)] - level,
            values[Math.max(0, last - 2)] - level,
            Smoothed.mean(values, memory) - level,
            mean - level,
            Select.median(values.clone(), values.length) - level
        };
        slopes = new double[] {
            trend, drift, recentDrift, recentDrift * past.rate, Smoothed.mean(changes, 1 - 1.0 / (3 * recent))
        };
        sizes = new double[] {
            usualError,
            recentError,
            Smoothed.mean(errors, 0.5),
            Math.sqrt(noise),
            Math.sqrt(Smoothed.variance(values)),
            level,
            mean
        };
        Arrays.setAll(sizes, i -> StrictMath.log(Math.abs(sizes[i])));
        traits = new double[] {StrictMath.log(values.length), past.rate, zeros / values.length};
    }

    /** Returns how many of the latest outcomes an origin looks at. */
    static int window(List<Integer> seasons) {
        return seasons.isEmpty()
                ? 120
                : Math.max(120, Math.max(10 * seasons.get(0), 4 * seasons.get(seasons.size() - 1)));
    }

    /** Returns the number of the series' steps that come after this one. */
    int age() {
        return history.length() - end;
    }

    double level() {
        return level;
    }

    /** Returns the likely error of the next step, or 0 if the series is too short or too constant to tell. */
    double ownScale() {
        return past.values.length < FEWEST || isConstant() ? 0 : nextError;
    }

    boolean isConstant() {
        return past.values.length >= FEWEST && nextError <= 1e-12 * Math.abs(level);
    }

    boolean hasOutcomeAt(int lead) {
        return lead <= age() && !Double.isNaN(history.outcomes()[end - 1 + lead]);
    }

    /**
     * Describes a step ahead.
     *
     * @param borrowed gives a scale for a level, in case this origin has none of its own
     * @param blank the features whose value at that step may not be used
     */
    Example example(int lead, DoubleUnaryOperator borrowed, BitSet blank) {
        int step = past.values.length - 1 + lead;
        // Errors far ahead are known from too few steps, so they are extrapolated as a random walk's would be.
        int measured = Math.min(lead, Math.max(1, past.values.length / 2));
        double stretch = Math.sqrt((double) lead / measured);
        double leadError = stretch * past.meanError(measured, 0);
        double scale = ownScale() > 0
                ? past.optimism * (nextError * Math.sqrt(1 + (lead - 1) * past.rate * past.rate) + leadError) / 2
                : Math.max(leadError, borrowed.applyAsDouble(level) * Math.sqrt(lead));
        double plain = level + trend * lead;
        double centre = past.inSeason(plain, step);
        double factor = past.factor(step);
        double outcome = hasOutcomeAt(lead) ? history.outcomes()[end - 1 + lead] : Double.NaN;
        return new Example(
                this,
                centre,
                scale * factor,
                features(lead, (centre - plain) / factor, scale, blank),
                clues(
                        scale,
                        leadError,
                        stretch * past.meanError(measured, drift),
                        scale + Math.abs(recentDrift) * lead,
                        scale * factor),
                (outcome - centre) / (scale * factor));
    }

    private double[] features(int lead, double seasonalEffect, double scale, BitSet blank) {
        double[] features = new double
                [distances.length + slopes.length + 6 + 3 * history.features().size()];
        int at = 0;
        for (double distance : distances) {
            features[at++] = cut(distance / scale);
        }
        for (double slope : slopes) {
            features[at++] = cut(slope * lead / scale);
        }
        // Three features of the latest step at the same place in the season: its value, the value a season before it,
        // and the error of forecasting it at this lead.
        int same = past.values.length - 1 + lead - season * ((lead + season - 1) / season);
        features[at++] = same < 0 ? 0 : cut((past.values[same] - level) / scale);
        features[at++] = same < season ? 0 : cut((past.values[same - season] - level) / scale);
        features[at++] = same < lead ? 0 : cut((past.values[same] - past.levels[same - lead]) / scale);
        features[at++] = cut(seasonalEffect / scale);
        int degree = (int) Math.round(WAVE.length * history.phases()[end - 1 + lead]);
        features[at++] = WAVE[degree % WAVE.length];
        features[at++] = WAVE[(degree + WAVE.length / 4) % WAVE.length];
        for (int j = 0; j < history.features().size(); j++, at += 3) {
            double[] column = history.features().get(j);
            System.arraycopy(
                    describe(column, blank.get(j) ? Double.NaN : column[end - 1 + lead], scale), 0, features, at, 3);
        }
        return features;
    }

    /**
     * Turns one of the user's features into three: how unusual its latest value is, how unusual its value at the
     * forecast step is, and what that would add to the outcome, judged by this series' own past. Missing values count
     * as usual.
     */
    private double[] describe(double[] column, double ahead, double scale) {
        double usual = Double.NaN;
        double products = 0;
        double squares = 0;
        double surprise = 0;
        // The outcomes' smoothed level already includes the effect of the column's usual value. So the column is
        // smoothed in the same way, and only its departures from that count.
        for (int i = start; i < end; i++) {
            usual = Double.isNaN(usual) ? column[i] : usual;
            surprise = Double.isNaN(column[i]) ? 0 : column[i] - usual;
            products += i == start ? 0 : surprise * (past.values[i - start] - past.levels[i - start - 1]);
            squares += surprise * surprise;
            usual += past.rate * surprise;
        }
        double deviation = Math.sqrt(squares / (end - start));
        double change = Double.isNaN(ahead) ? 0 : ahead - usual;
        return squares > 0
                ? new double[] {cut(surprise / deviation), cut(change / deviation), change * products / squares / scale}
                : new double[3];
    }

    /**
     * Returns the features from which the size of the error is learnt: the traits, and the logarithm of each size
     * divided by the scale. Those ratios are clipped to between about 1/30 and 300.
     */
    private double[] clues(double scale, double... sizesAtLead) {
        double[] clues = Arrays.copyOf(traits, traits.length + sizes.length + sizesAtLead.length);
        double unit = StrictMath.log(scale);
        for (int i = 0; i < sizes.length + sizesAtLead.length; i++) {
            double size = i < sizes.length ? sizes[i] : StrictMath.log(sizesAtLead[i - sizes.length]);
            clues[traits.length + i] = Math.max(-3.5, Math.min(5.7, size - unit));
        }
        return clues;
    }

    static double cut(double scales) {
        return Math.max(-FARTHEST, Math.min(FARTHEST, scales));
    }
}
