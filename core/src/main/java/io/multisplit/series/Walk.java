package io.multisplit.series;

import io.multisplit.Splits;
import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.data.Setting;
import io.multisplit.data.TargetDomain;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.engine.Fitter;
import io.multisplit.internal.engine.Layout;
import io.multisplit.internal.plan.NamedPart;
import io.multisplit.internal.plan.Plan;
import io.multisplit.internal.plan.TargetMap;
import io.multisplit.internal.track.Band;
import io.multisplit.internal.track.Ledger;
import io.multisplit.internal.track.TrackerKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What the models said of one series at one horizon, each from the past alone. No tracker has a say in that, so one walk
 * serves every level.
 *
 * @param outcomes of all rows, on the scale of the fit
 * @param warmUp out-of-sample scores from the end of the history
 * @param bands one for each row after the history
 */
@SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
record Walk(Timeline timeline, int horizon, double[] outcomes, double[] warmUp, List<Band> bands) {
    private static final int FEWEST_TO_LEARN = 12;

    /** The warm-up takes a quarter of the history, up to this many rows. */
    private static final int LONGEST_WARM_UP = 500;

    /** Takes ready-made forecasts as they are. All history is warm-up. */
    static Walk ofReadyMade(Timeline timeline, int horizon, Plan plan, int threads) {
        double[] outcomes = outcomes(timeline, plan.target());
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
        int[] history = IntStream.range(0, timeline.training())
                .filter(hasForecast)
                .filter(row -> !Double.isNaN(outcomes[row]))
                .toArray();
        requireHistory(timeline, history.length, 1, "a forecast and an outcome", "raise " + Setting.TRAIN_SIZE);
        Ensemble fit = fit(
                plan.withStrategy(NamedPart.of(Splits.all())),
                Dataset.of(
                        rows.select(history),
                        Arrays.stream(history).mapToDouble(timeline::outcome).toArray()),
                threads);
        return new Walk(
                timeline,
                horizon,
                outcomes,
                scores(Band.of(fit, rows.select(history), threads), history, outcomes),
                Band.of(fit, rows.slice(timeline.training(), timeline.size()), threads));
    }

    /** Fits once for the warm-up, and then for each stretch of {@code refit} rows on all that its first row may know. */
    static Walk ofLearner(
            Timeline timeline,
            int horizon,
            Plan plan,
            List<Integer> lags,
            boolean differenced,
            int refit,
            int threads,
            Runnable afterFit) {
        double[] outcomes = outcomes(timeline, plan.target());
        SeriesFeatures features = new SeriesFeatures(timeline, outcomes, horizon, lags, differenced);
        // The lags are on the scale of the fit too, so the plan must not map the targets again.
        Plan plain = plan.withTarget(TargetDomain.ANY);
        int[] history = features.usable(timeline.training() - horizon + 1);
        requireHistory(
                timeline,
                history.length,
                FEWEST_TO_LEARN,
                "an outcome and all lags at horizon " + horizon,
                "raise " + Setting.TRAIN_SIZE + ", or use shorter lags");
        int cut = history.length - Math.min(LONGEST_WARM_UP, history.length / 4);
        int[] latest = Arrays.copyOfRange(history, cut, history.length);
        double[] warmUp = scores(
                features.bands(fit(plain, features.training(Arrays.copyOf(history, cut)), threads), latest, threads),
                latest,
                outcomes);
        afterFit.run();
        List<Band> bands = new ArrayList<>();
        for (long from = timeline.training(); from < timeline.size(); from += refit) {
            Ensemble fit = fit(plain, features.training(features.usable((int) from - horizon + 1)), threads);
            bands.addAll(features.bands(
                    fit,
                    IntStream.range((int) from, (int) Math.min(timeline.size(), from + refit))
                            .toArray(),
                    threads));
            afterFit.run();
        }
        return new Walk(timeline, horizon, outcomes, warmUp, bands);
    }

    private static double[] outcomes(Timeline timeline, TargetMap target) {
        return IntStream.range(0, timeline.size())
                .mapToDouble(row -> {
                    double y = timeline.outcome(row);
                    target.require(y, () -> timeline.place(row) + ": the target");
                    return target.forward(y);
                })
                .toArray();
    }

    private static void requireHistory(Timeline timeline, int rows, int needed, String with, String remedy) {
        if (rows < needed) {
            throw new InputException(timeline.prefix() + "there is too little history: " + rows + " of the "
                    + timeline.training() + " training rows have " + with + ", and it takes " + needed + "; " + remedy);
        }
    }

    private static Ensemble fit(Plan plan, Dataset data, int threads) {
        return new Fitter(new Layout(plan.withoutChecks(), data, threads)).fitAll(threads, done -> {});
    }

    private static double[] scores(List<Band> bands, int[] rows, double[] outcomes) {
        return IntStream.range(0, rows.length)
                .mapToDouble(i -> bands.get(i).score(outcomes[rows[i]]))
                .toArray();
    }

    /** Issues each row's set, once the tracker has had the outcomes up to {@code horizon} rows before it. */
    Track track(TrackerKind tracker, Fraction alpha, TargetMap target) {
        Ledger ledger = new Ledger(tracker, alpha, horizon, warmUp);
        List<Track.Step> steps = new ArrayList<>(bands.size());
        for (int step = 0; step < bands.size() + horizon; step++) {
            int due = step - horizon;
            if (due >= 0 && !Double.isNaN(outcomes[timeline.training() + due])) {
                ledger.observe(due, outcomes[timeline.training() + due]);
            }
            if (step < bands.size()) {
                int row = timeline.training() + step;
                steps.add(new Track.Step(
                        timeline.rowInSeries(row),
                        target.prediction(new Prediction(bands.get(step).point(), ledger.issue(bands.get(step)))),
                        timeline.outcome(row)));
            }
        }
        return new Track(timeline.group(), horizon, Collections.unmodifiableList(steps), ledger.promise());
    }

    /** Warns of sets that look further ahead than their horizon, which the tracker has never been tested on. */
    Optional<Diagnostic> beyondHorizon() {
        int last = IntStream.range(0, outcomes.length)
                .filter(row -> !Double.isNaN(outcomes[row]))
                .max()
                .orElseThrow();
        int first = Math.max(timeline.training(), last + horizon + 1);
        return first >= outcomes.length
                ? Optional.empty()
                : Optional.of(Diagnostic.warning(
                                "beyond-horizon",
                                timeline.prefix() + "from " + timeline.place(first)
                                        + " on, the rows lie more than the horizon of " + horizon
                                        + " beyond the last outcome, so their sets are probably too narrow",
                                "for those, use " + Setting.HORIZON.to(outcomes.length - 1 - last))
                        .about(timeline.name()));
    }
}
