package io.multisplit.series;

import io.multisplit.Splits;
import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.data.Setting;
import io.multisplit.data.TargetDomain;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.plan.NamedPart;
import io.multisplit.internal.plan.Plan;
import io.multisplit.internal.track.Band;
import io.multisplit.internal.track.SeriesFits;
import io.multisplit.internal.track.TrackerKind;
import io.multisplit.series.SavedWalks.Saved;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Fits the models of a walk.
 *
 * @param givenLags the user's lags, or nothing for the usual ones
 * @param inHistory the features that occur in the history of some series
 */
record WalkModels(
        Plan plan,
        Optional<List<Integer>> givenLags,
        boolean differenced,
        int refit,
        BitSet inHistory,
        int threads,
        Runnable afterFit) {
    static final int FEWEST_TO_LEARN = 12;

    /** The warm-up takes a quarter of the history, up to this many rows. */
    private static final int LONGEST_WARM_UP = 500;

    List<Integer> lags(Timeline timeline, int horizon) {
        return givenLags
                .map(given -> given.stream().filter(lag -> lag >= horizon).toList())
                .orElseGet(() -> Lags.usual(timeline, horizon));
    }

    /**
     * Uses ready-made forecasts unchanged. The warm-up is all of the history whose outcomes are known at the first set.
     */
    Walk ofReadyMade(Timeline timeline, int horizon) {
        double[] outcomes = outcomes(timeline);
        Rows rows = timeline.features();
        int[] read = plan.features().stream()
                .mapToInt(rows.names()::indexOf)
                .filter(feature -> feature >= 0)
                .toArray();
        IntPredicate hasForecast =
                row -> Arrays.stream(read).noneMatch(feature -> Double.isNaN(rows.get(row, feature)));
        IntStream.range(timeline.training(), timeline.size())
                .filter(hasForecast.negate())
                .findFirst()
                .ifPresent(row -> {
                    throw new InputException(
                            timeline.place(row) + " has no forecast; fill it in, or leave the row out");
                });
        int[] history = IntStream.range(0, timeline.knownAt(timeline.training(), horizon))
                .filter(hasForecast)
                .filter(row -> !Double.isNaN(outcomes[row]))
                .toArray();
        requireHistory(timeline, history.length, 1, "a forecast and an outcome in time for horizon " + horizon, "");
        Ensemble fit = SeriesFits.fit(
                plan.withStrategy(NamedPart.of(Splits.all())),
                Dataset.of(
                        rows.select(history),
                        Arrays.stream(history).mapToDouble(timeline::outcome).toArray()),
                threads);
        return new Walk(
                timeline,
                horizon,
                scores(Band.of(fit, rows.select(history), threads), history, outcomes),
                Band.of(fit, rows.slice(timeline.training(), timeline.size()), threads),
                Optional.empty());
    }

    /**
     * Fits one model to get the warm-up's errors. It then fits one for each stretch of {@code refit} rows, on the
     * outcomes that are known at the start of that stretch.
     *
     * @param delayed the features that are not known in advance, of which only the past is used
     * @param saved what an earlier run has done of this already
     */
    Walk ofLearner(Timeline timeline, int horizon, BitSet delayed, Optional<Saved> saved) {
        double[] outcomes = outcomes(timeline);
        SeriesFeatures features = new SeriesFeatures(
                timeline,
                KnownColumns.delayed(timeline.features(), delayed, horizon),
                outcomes,
                horizon,
                lags(timeline, horizon),
                differenced);
        double[] warmUp = saved.map(Saved::warmUp).orElseGet(() -> warmUp(timeline, horizon, features, outcomes));
        List<Band> bands = new ArrayList<>(saved.map(Saved::bands).orElse(List.of()));
        Optional<Ensemble> kept = saved.flatMap(Saved::fit);
        for (int from = timeline.training() + bands.size();
                from < timeline.size();
                from = timeline.training() + bands.size()) {
            int done = bands.size() % refit;
            Ensemble fit = kept.isPresent() && (done > 0 || bands.isEmpty())
                    ? kept.get()
                    : fit(features, features.usable(timeline.knownAt(from, horizon)));
            kept = bands.isEmpty() || from < timeline.settled() ? Optional.of(fit) : kept;
            int to = (int) Math.min(timeline.size(), (long) from + refit - done);
            bands.addAll(features.bands(fit, IntStream.range(from, to).toArray(), threads));
        }
        return new Walk(timeline, horizon, warmUp, bands, kept);
    }

    private double[] warmUp(Timeline timeline, int horizon, SeriesFeatures features, double[] outcomes) {
        int[] history = features.usable(timeline.knownAt(timeline.training(), horizon));
        requireHistory(
                timeline,
                history.length,
                FEWEST_TO_LEARN,
                "an outcome and all lags at horizon " + horizon,
                ", or use shorter lags");
        int cut = history.length - Math.min(LONGEST_WARM_UP, history.length / 4);
        int[] latest = Arrays.copyOfRange(history, cut, history.length);
        return scores(features.bands(fit(features, Arrays.copyOf(history, cut)), latest, threads), latest, outcomes);
    }

    private Ensemble fit(SeriesFeatures features, int[] rows) {
        // The outcomes and their lags are already transformed, so the plan must not transform the targets again.
        Ensemble fit = SeriesFits.fit(plan.withTarget(TargetDomain.ANY), features.training(rows, inHistory), threads);
        afterFit.run();
        return fit;
    }

    private double[] outcomes(Timeline timeline) {
        return IntStream.range(0, timeline.size())
                .mapToDouble(row -> plan.target().forward(timeline.outcome(row)))
                .toArray();
    }

    private static void requireHistory(Timeline timeline, int rows, int needed, String with, String otherRemedy) {
        if (rows < needed) {
            throw InputException.of(Diagnostic.warning(
                    TrackerKind.CANNOT_START,
                    "there is too little history: " + rows + " of the " + timeline.training() + " training rows have "
                            + with + ", and it takes " + needed,
                    "raise " + Setting.TRAIN_SIZE + otherRemedy));
        }
    }

    private static double[] scores(List<Band> bands, int[] rows, double[] outcomes) {
        return IntStream.range(0, rows.length)
                .mapToDouble(i -> bands.get(i).score(outcomes[rows[i]]))
                .toArray();
    }
}
