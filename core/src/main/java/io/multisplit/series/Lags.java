package io.multisplit.series;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.LongStream;

/** Chooses lags, and looks up the outcomes that they stand for. A lag counts steps of time. */
final class Lags {
    /** In days: a day, a week and a year. */
    private static final List<Double> SEASONS = List.of(1.0, 7.0, 365.25);

    private static final int RECENT = 3;

    /** A lag costs as many training rows as it is long, so a default lag may be at most this share of the history. */
    private static final double MOST_OF_HISTORY = 0.3;

    private Lags() {}

    /**
     * Returns the default lags: the latest outcomes that the horizon allows, and those around the same time of the last
     * day, week or year.
     */
    static List<Integer> usual(Timeline timeline, int horizon) {
        TreeSet<Long> lags = new TreeSet<>();
        LongStream.range(0, RECENT).forEach(back -> lags.add(horizon + back));
        for (double days : SEASONS) {
            long season = Math.round(days / timeline.daysPerStep().orElse(Double.POSITIVE_INFINITY));
            if (season >= 2) {
                long last = (horizon + season - 1) / season * season;
                // With the third lag, the learner can see how the series changed over the same stretch a season ago.
                lags.addAll(List.of(last, last + season, last + horizon));
            }
        }
        lags.removeIf(lag -> lag > horizon && lag > MOST_OF_HISTORY * timeline.training());
        // On a short history, drop the longest lags until enough rows are left to learn from.
        while (lags.size() > 1
                && timeline.knownAt(timeline.training(), horizon) - lags.last() < WalkModels.FEWEST_TO_LEARN) {
            lags.pollLast();
        }
        return lags.stream().map(Math::toIntExact).toList();
    }

    /**
     * Returns each row's lagged outcome, from rows at least {@code horizon} before it. Where that is unknown, it is the latest
     * known one that lies a multiple of the lag back, and NaN if there is none.
     */
    static double[] values(Timeline timeline, double[] outcomes, int lag, int horizon) {
        Map<Long, Double> latest = new HashMap<>();
        double[] values = new double[outcomes.length];
        int known = 0;
        for (int row = 0; row < values.length; row++) {
            for (; known <= row - horizon && timeline.position(known) <= timeline.position(row) - lag; known++) {
                if (!Double.isNaN(outcomes[known])) {
                    latest.put(Math.floorMod(timeline.position(known), (long) lag), outcomes[known]);
                }
            }
            values[row] = latest.getOrDefault(Math.floorMod(timeline.position(row), (long) lag), Double.NaN);
        }
        return values;
    }
}
