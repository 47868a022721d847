package io.multisplit.series;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.Prediction;
import io.multisplit.data.Setting;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.numerics.Ranks;
import io.multisplit.internal.plan.TargetMap;
import io.multisplit.internal.track.Band;
import io.multisplit.internal.track.Ledger;
import io.multisplit.internal.track.TrackerKind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The models' forecasts for one series at one horizon, each made from the past alone. They do not depend on the
 * tracker, so one walk serves every level.
 *
 * @param warmUp out-of-sample scores from the end of the history, from which a tracker takes its first radius
 * @param bands one for each row after the history
 * @param fit the model in use at the last outcome, unless the forecasts are ready-made
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
record Walk(Timeline timeline, int horizon, double[] warmUp, List<Band> bands, Optional<Ensemble> fit) {
    /**
     * This many misses in a row are not just bad luck. The horizon is added, since outcomes reach the tracker that
     * late.
     */
    private static final int LONG_RUN = 20;

    Walk withWarmUp(double[] scores) {
        return new Walk(timeline, horizon, scores, bands, fit);
    }

    /** Issues each row's set, once the tracker has had the outcomes that the row may know. */
    Track track(TrackerKind tracker, Fraction alpha, TargetMap target) {
        int first = timeline.training();
        Ledger ledger = new Ledger(tracker, alpha, first + 1 - timeline.knownAt(first, horizon), warmUp);
        List<Track.Step> steps = new ArrayList<>(bands.size());
        int due = first;
        for (int row = first; row <= timeline.size(); row++) {
            for (int known = row < timeline.size() ? timeline.knownAt(row, horizon) : row; due < known; due++) {
                if (!Double.isNaN(timeline.outcome(due))) {
                    ledger.observe(due - first, timeline.outcome(due), target);
                }
            }
            if (row < timeline.size()) {
                Band band = bands.get(row - first);
                steps.add(new Track.Step(
                        timeline.rowInSeries(row),
                        new Prediction(target.point(band.point()), ledger.issue(band, target)),
                        timeline.outcome(row)));
            }
        }
        return new Track(timeline.group(), horizon, Collections.unmodifiableList(steps), ledger.promise());
    }

    /** Warns of sets that look further ahead than their horizon, which the tracker has never been tested on. */
    Optional<Diagnostic> beyondHorizon() {
        int last = timeline.settled() - 1;
        // With regular gaps, such as weekends, a horizon of h rows often spans more than h steps. Allow for that.
        long[] spans = IntStream.rangeClosed(horizon, last)
                .mapToLong(row -> timeline.position(row) - timeline.position(row - horizon))
                .sorted()
                .toArray();
        long usual = spans.length == 0 ? horizon : Math.max(horizon, spans[(int) (0.98 * spans.length)]);
        return IntStream.range(Math.max(timeline.training(), last + 1), timeline.size())
                .filter(row -> row - last > horizon || timeline.position(row) - timeline.position(last) > usual)
                .mapToObj(row -> timeline.about(Diagnostic.warning(
                        "beyond-horizon",
                        "from " + timeline.place(row) + " on, the rows lie more than the horizon of " + horizon
                                + " beyond the last outcome, so their sets are probably too narrow",
                        "for those, use "
                                + (timeline.position(timeline.size() - 1) - timeline.position(last)
                                                > timeline.size() - 1 - last
                                        ? Setting.AHEAD.to(
                                                timeline.position(timeline.size() - 1) - timeline.position(last))
                                        : Setting.HORIZON.to(timeline.size() - 1 - last)))))
                .findFirst();
    }

    Optional<Diagnostic> shortWarmUp(Fraction alpha) {
        return Ranks.scoresNeeded(alpha).compareTo(BigInteger.valueOf(warmUp.length)) <= 0
                ? Optional.empty()
                : Optional.of(timeline.about(Diagnostic.warning(
                        "short-warm-up",
                        "the history gives only " + Figures.count(warmUp.length, "past error")
                                + " to start from, and alpha " + alpha + " needs " + Ranks.scoresNeeded(alpha)
                                + ", so the first sets may be too narrow",
                        "raise " + Setting.TRAIN_SIZE)));
    }

    /** Warns if the warm-up saw one value only, so that its errors say nothing of how far the series can move. */
    Optional<Diagnostic> flatWarmUp() {
        int end = timeline.knownAt(timeline.training(), horizon);
        boolean isFlat = warmUp.length > 2
                && IntStream.range(Math.max(0, end - warmUp.length), end)
                                .mapToDouble(timeline::outcome)
                                .distinct()
                                .count()
                        == 1;
        return Optional.of(timeline.about(Diagnostic.warning(
                        "flat-warm-up",
                        "the history ends with " + warmUp.length
                                + " equal outcomes, so the sets start very narrow, and will miss many times in a row once the series moves",
                        "raise " + Setting.TRAIN_SIZE + ", or use the tracker aci")))
                .filter(warning -> isFlat && fit.isPresent());
    }

    /**
     * Warns of the first long run of misses. A tracker promises only a long-run share of misses, so it allows such
     * runs.
     */
    Optional<Diagnostic> longRun(Track track) {
        int run = 0;
        for (int i = 0; i < track.steps().size(); i++) {
            Track.Step step = track.steps().get(i);
            run = step.isCovered() ? 0 : Double.isNaN(step.outcome()) ? run : run + 1;
            if (run >= LONG_RUN + horizon) {
                return Optional.of(timeline.about(Diagnostic.warning(
                        "run-of-misses",
                        "the " + run + " sets up to " + timeline.place(timeline.training() + i)
                                + " all missed, since the errors grew faster than the tracker follows",
                        "a larger step makes it quicker, as in log:step=0.5")));
            }
        }
        return Optional.empty();
    }
}
