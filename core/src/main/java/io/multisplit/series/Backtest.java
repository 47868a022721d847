package io.multisplit.series;

import io.multisplit.Internals;
import io.multisplit.MultiSplit;
import io.multisplit.Progress;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.data.SourceColumn;
import io.multisplit.internal.checks.Checks;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.numerics.Ranks;
import io.multisplit.internal.plan.Plan;
import io.multisplit.internal.track.Band;
import io.multisplit.internal.track.TrackerKind;
import io.multisplit.spi.FitException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * Walks a series in time order, as a forecaster would have lived it. Each row after the history gets a set from a model
 * and a tracker that know only the outcomes up to the horizon before it. Several series are each walked alone.
 *
 * <pre>{@code
 * Track track = Backtest.of(plan, 500).horizons(List.of(24)).run(Series.of(y)).tracks().get(0);
 * }</pre>
 *
 * <p>The plan's models are used around their median, and its calibration is not used, so one split that holds out one row
 * is best. The methods change this object. It is not thread-safe.
 */
public final class Backtest {
    private final Plan plan;
    private final Fraction trainSize;
    private TrackerKind tracker = TrackerKind.parse(TrackerKind.DEFAULT);
    private List<Fraction> alphas = List.of(Fraction.of(1, 10));
    private List<Integer> horizons = List.of(1);
    private Optional<List<Integer>> lags = Optional.empty();
    private List<Diagnostic> diagnostics = List.of();
    private boolean differenced;
    private int refit = Integer.MAX_VALUE;
    private int threads = Runtime.getRuntime().availableProcessors();

    /**
     * What a run gave.
     *
     * @param tracks one for each series, horizon and level, in that order
     * @param notes what was chosen or assumed
     * @param warnings what the user should know
     */
    public record Outcome(List<Track> tracks, List<String> notes, List<String> warnings) {}

    private Backtest(Plan plan, Fraction trainSize) {
        this.plan = plan;
        this.trainSize = trainSize;
    }

    /**
     * Starts from the tracker {@code log}, a miss rate of 0.1, a horizon of 1, the usual lags and no refits.
     *
     * @param trainSize the number of first rows that are history. It counts within each series if they follow one another
     * @throws InputException if that is below 1, or no tracker can follow the plan's score
     */
    public static Backtest of(MultiSplit plan, int trainSize) {
        return of(plan, Fraction.of(trainSize, 1));
    }

    /**
     * Does {@link #of(MultiSplit, int)}, where a size below 1 is a share of the rows. Either is rounded down.
     *
     * @throws InputException if the size is not positive, or no tracker can follow the plan's score
     */
    public static Backtest of(MultiSplit plan, Fraction trainSize) {
        if (trainSize.compareTo(Fraction.ZERO) <= 0) {
            throw new InputException("the training size must be positive, not " + trainSize);
        }
        Band.requireTrackable(Internals.plan(plan));
        return new Backtest(Internals.plan(plan), trainSize);
    }

    private static int atLeastOne(String what, int value) {
        if (value < 1) {
            throw new InputException(what + " must be at least 1, not " + value);
        }
        return value;
    }

    private static <T> List<T> some(String what, List<T> values) {
        atLeastOne("the number of " + what, values.size());
        return values.stream().distinct().toList();
    }

    /**
     * Sets the tracker, as {@link OnlinePredictor.Builder#tracker} does.
     *
     * @throws InputException if the name or a setting is unknown, or a value is out of range
     */
    public Backtest tracker(String spec) {
        tracker = TrackerKind.parse(spec);
        return this;
    }

    /**
     * Sets the miss rates, which share the fits.
     *
     * @throws InputException unless there are some, each strictly between 0 and 1
     */
    public Backtest alphas(List<Fraction> missRates) {
        alphas = some("levels", missRates.stream().map(Fraction::asMissRate).toList());
        return this;
    }

    /**
     * Sets the horizons, each of which gets models of its own.
     *
     * @throws InputException unless there are some, each from 1 to a million
     */
    public Backtest horizons(List<Integer> steps) {
        horizons = some("horizons", steps.stream().map(Limits::horizon).toList());
        return this;
    }

    /**
     * Sets the lags, in steps. Each horizon takes those that are at least as long. With none, the step itself is a feature.
     *
     * @throws InputException if one is below 1
     */
    public Backtest lags(List<Integer> steps) {
        lags = Optional.of(steps.stream()
                .map(lag -> atLeastOne("a lag", lag))
                .distinct()
                .sorted()
                .toList());
        return this;
    }

    /** Has the learner predict the change since the shortest lag. Trees and kernels can then follow a trend out of their range. */
    public Backtest differenced() {
        differenced = true;
        return this;
    }

    /**
     * Fits anew on all that is known, each time that so many more rows have had their sets.
     *
     * @throws InputException if the number is below 1
     */
    public Backtest refitEvery(int rows) {
        refit = atLeastOne("the rows between refits", rows);
        return this;
    }

    /**
     * Sets the number of threads, on which no result depends.
     *
     * @throws InputException if the count is below 1
     */
    public Backtest threads(int count) {
        threads = Limits.threads(count);
        return this;
    }

    /**
     * Walks the series.
     *
     * @throws InputException as {@link #run(Series, Progress)} does
     */
    public Outcome run(Series series) {
        return run(series, Progress.NONE);
    }

    /**
     * Walks the series, and reports after each fit.
     *
     * @throws InputException if times repeat or fall, a lag is shorter than the horizon, or there is too little history or no row after it
     * @throws FitException if a learner or score fails
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public Outcome run(Series series, Progress progress) {
        boolean readyMade = plan.isAllReadyMade();
        checkSettings(readyMade);
        List<Timeline> all = Timeline.of(series, trainSize);
        List<Timeline> timelines = all.stream()
                .filter(timeline -> timeline.training() < timeline.size())
                .toList();
        if (timelines.isEmpty()) {
            throw new InputException(
                    "no row comes after the " + trainSize + " training rows" + (all.size() > 1 ? " of its series" : "")
                            + "; lower " + Setting.TRAIN_SIZE + ", or add the future as rows without a target");
        }
        List<Walk> walks = walks(timelines, readyMade, progress);
        List<Diagnostic> warnings = new ArrayList<>(
                alphas.stream().flatMap(alpha -> Checks.ofLevel(alpha).stream()).toList());
        all.stream()
                .filter(timeline -> timeline.training() == timeline.size())
                .forEach(timeline -> warnings.add(Diagnostic.warning(
                                "nothing-to-forecast",
                                timeline.prefix() + "it has no row after the training rows, and so no set",
                                "")
                        .about(timeline.name())));
        walks.forEach(walk -> warnings.addAll(warningsOf(walk)));
        List<Track> tracks = walks.stream()
                .flatMap(walk -> alphas.stream().map(alpha -> walk.track(tracker, alpha, plan.target())))
                .toList();
        long unbounded = tracks.stream().mapToLong(Track::unbounded).sum();
        if (unbounded > 0) {
            warnings.add(Diagnostic.warning(
                    "unbounded-sets",
                    unbounded + " sets are unbounded, which is how aci makes up for misses",
                    "the tracker log never gives such sets"));
        }
        diagnostics = Diagnostic.merged(
                Stream.concat(readyMade ? Stream.empty() : notes(series, timelines).stream(), warnings.stream()));
        return new Outcome(tracks, Diagnostic.texts(diagnostics, false), Diagnostic.texts(diagnostics, true));
    }

    /** Returns the warnings and notes of the last run as values with a stable code, to which a program can react. */
    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    private void checkSettings(boolean readyMade) {
        if (plan.hasReadyMadeModel() && (!readyMade || lags.isPresent() || refit < Integer.MAX_VALUE)) {
            throw new InputException(
                    "ready-made forecasts are taken as they are, so they go with no lags, refits or other learners");
        }
        List<Integer> given = lags.orElse(List.of());
        if (!given.isEmpty()
                && (given.get(0) < Collections.min(horizons)
                        || given.get(given.size() - 1) < Collections.max(horizons))) {
            int horizon =
                    given.get(0) < Collections.min(horizons) ? Collections.min(horizons) : Collections.max(horizons);
            throw new InputException("the lag " + given.get(0) + " is shorter than the horizon " + horizon
                    + ", so its outcome is not yet known; use lags of at least " + horizon + ", or leave "
                    + Setting.LAGS + " out");
        }
    }

    private List<Walk> walks(List<Timeline> timelines, boolean readyMade, Progress progress) {
        int total = horizons.size()
                * timelines.stream()
                        .mapToInt(timeline -> 2 + (timeline.size() - timeline.training() - 1) / refit)
                        .sum();
        AtomicInteger done = new AtomicInteger();
        Runnable afterFit = () -> {
            synchronized (done) {
                progress.update(done.incrementAndGet(), total);
            }
        };
        progress.update(0, total);
        int count = timelines.size() * horizons.size();
        int each = Math.max(1, threads / count);
        return Parallel.map(count, threads, index -> {
            Timeline timeline = timelines.get(index / horizons.size());
            int horizon = horizons.get(index % horizons.size());
            return readyMade
                    ? Walk.ofReadyMade(timeline, horizon, plan, each)
                    : Walk.ofLearner(
                            timeline, horizon, plan, lagsFor(timeline, horizon), differenced, refit, each, afterFit);
        });
    }

    private List<Integer> lagsFor(Timeline timeline, int horizon) {
        return lags.map(given -> given.stream().filter(lag -> lag >= horizon).toList())
                .orElseGet(() -> Lags.usual(timeline, horizon));
    }

    private List<Diagnostic> warningsOf(Walk walk) {
        Fraction lowest = Collections.min(alphas);
        List<Diagnostic> warnings =
                new ArrayList<>(walk.beyondHorizon().stream().toList());
        if (Ranks.scoresNeeded(lowest).compareTo(BigInteger.valueOf(walk.warmUp().length)) > 0) {
            warnings.add(Diagnostic.warning(
                            "short-warm-up",
                            walk.timeline().prefix() + "the warm-up has " + walk.warmUp().length + " errors, and alpha "
                                    + lowest + " needs " + Ranks.scoresNeeded(lowest)
                                    + ", so the first sets may be too narrow",
                            "raise " + Setting.TRAIN_SIZE)
                    .about(walk.timeline().name()));
        }
        return warnings;
    }

    private List<Diagnostic> notes(Series series, List<Timeline> timelines) {
        List<Diagnostic> notes = new ArrayList<>();
        for (int horizon : horizons) {
            timelines.stream()
                    .map(timeline -> lagsFor(timeline, horizon).stream()
                            .map(String::valueOf)
                            .toList())
                    .filter(chosen -> !chosen.isEmpty())
                    .map(chosen -> "horizon " + horizon + " uses the lags " + String.join(",", chosen))
                    .forEach(line -> notes.add(Diagnostic.note("chosen-lags", line, "")));
        }
        if (series.rows().featureCount() > 0) {
            List<String> known =
                    series.rows().columns().stream().map(SourceColumn::name).toList();
            notes.add(Diagnostic.note(
                            "known-in-advance",
                            "these columns are taken to be known in advance: " + String.join(", ", known),
                            "leave out any that is not with " + Setting.EXCLUDE)
                    .inColumns(known));
        }
        timelines.stream()
                .flatMap(timeline -> timeline.gapNote().stream())
                .limit(3)
                .forEach(notes::add);
        return List.copyOf(notes);
    }
}
