package io.multisplit.series;

import io.multisplit.FittedSplits;
import io.multisplit.Internals;
import io.multisplit.MultiSplit;
import io.multisplit.Progress;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.internal.api.Internal;
import io.multisplit.internal.checks.Checks;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.plan.Plan;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.internal.track.Band;
import io.multisplit.internal.track.TrackerKind;
import io.multisplit.spi.Codec;
import io.multisplit.spi.FitException;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Replays a series in time order, and forecasts each row from its past alone. The first rows are <i>history</i>, and
 * get no sets. For each later row, a model makes the forecast, and a <i>tracker</i> sets the width from how earlier
 * sets did. Both know only the outcomes that lie at least the <i>horizon</i>, a number of steps, before that row.
 * Several series are each replayed on their own.
 *
 * <pre>{@code
 * Track track = Backtest.of(plan, 500).horizons(List.of(24)).run(Series.of(y)).tracks().get(0);
 * }</pre>
 *
 * <p>The forecast is the median over the plan's splits. The plan's own calibration is not used, so one split that holds
 * out one row is best. The methods change this object. It is not thread-safe.
 */
public final class Backtest {
    private final Plan plan;
    private final Fraction trainSize;
    private TrackerKind tracker = TrackerKind.parse(TrackerKind.DEFAULT);
    private List<Fraction> alphas = List.of(Fraction.of(1, 10));
    private List<Integer> horizons = List.of(1);
    private Optional<List<Integer>> lags = Optional.empty();
    private List<Diagnostic> diagnostics = List.of();
    private SavedWalks earlier = SavedWalks.NONE;
    private SavedWalks latest = SavedWalks.NONE;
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
     * @param trainSize the number of first rows that are history. If several series come one after another, it counts
     *     within each; if their rows are interleaved, it counts all rows together. Where the rows have {@linkplain
     *     Series#withCutoffs cutoffs}, it counts each series' cutoffs
     * @throws InputException if that is below 1, or no tracker can follow the plan's score
     */
    public static Backtest of(MultiSplit plan, int trainSize) {
        return of(plan, Fraction.of(trainSize, 1));
    }

    /**
     * Like {@link #of(MultiSplit, int)}, but a size below 1 is a share of the rows. The number of rows is rounded down.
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

    static <T> List<T> some(String what, List<T> values) {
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
     * Sets the miss rates. One set of fits serves them all.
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
     * Sets the lags: lag k makes the outcome of k steps earlier a feature. Each horizon uses only the lags that are at
     * least as long as itself. With an empty list, the number of the step is a feature instead.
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

    /**
     * Makes the learner predict the change since the outcome at the shortest lag, and not the outcome itself. Trees and
     * kernels cannot extrapolate, so this lets them follow a trend beyond the values that they were trained on.
     */
    public Backtest differenced() {
        differenced = true;
        return this;
    }

    /**
     * Refits the model after every {@code rows} forecasts, on all outcomes that are known by then.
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
     * @throws InputException if times repeat or fall, a lag is shorter than the horizon, or no series has enough history and a row after it
     * @throws FitException if a learner or score fails
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public Outcome run(Series series, Progress progress) {
        checkSettings(series);
        series.check(plan.target());
        List<Diagnostic> warnings = new ArrayList<>(
                alphas.stream().flatMap(alpha -> Checks.ofLevel(alpha).stream()).toList());
        List<WalkTask> tasks = WalkTask.of(series, trainSize, horizons, earlier, warnings);
        int fits = tasks.stream()
                .mapToInt(task -> 2 + (task.timeline().size() - task.timeline().training() - 1) / refit)
                .sum();
        int[] history = tasks.stream()
                .flatMapToInt(
                        task -> IntStream.range(0, task.timeline().training()).map(task.timeline()::rowInSeries))
                .toArray();
        WalkModels models = new WalkModels(
                plan,
                lags,
                differenced,
                refit,
                KnownColumns.occurring(series.rows().select(history)),
                Math.max(1, threads / tasks.size()),
                counting(progress, fits));
        List<Walk> walks = WalkTask.forEachSeries(
                tasks,
                WalkTask::timeline,
                threads,
                warnings,
                task -> plan.isAllReadyMade()
                        ? models.ofReadyMade(task.timeline(), task.horizon())
                        : models.ofLearner(task.timeline(), task.horizon(), new BitSet(), task.saved()));
        List<Tracked> tracked = WalkTask.forEachSeries(
                series.hasCutoffs() ? Cutoffs.withPooledWarmUps(walks) : walks,
                Walk::timeline,
                threads,
                warnings,
                walk -> Tracked.of(walk, models, tracker, alphas, series.hasCutoffs()));
        tracked.forEach(one -> warnings.addAll(one.warnings()));
        List<Track> tracks = tracked.stream()
                .flatMap(one -> one.tracks().stream())
                .filter(track -> !track.steps().isEmpty())
                .toList();
        long unbounded = tracks.stream().mapToLong(Track::unbounded).sum();
        if (unbounded > 0) {
            warnings.add(Diagnostic.warning(
                    "unbounded-sets",
                    Figures.count(unbounded, "set") + (unbounded == 1 ? " is" : " are")
                            + " unbounded, which is how the tracker aci makes up for misses",
                    "the tracker log never gives such sets"));
        }
        latest = SavedWalks.of(settings(), series.hasCutoffs() ? List.of() : walks);
        diagnostics = Diagnostic.merged(Stream.concat(
                plan.isAllReadyMade() ? Stream.empty() : notes(series, walks, models), warnings.stream()));
        return new Outcome(tracks, Diagnostic.texts(diagnostics, false), Diagnostic.texts(diagnostics, true));
    }

    /** Returns a callback that reports one more of {@code total} steps as done. Any thread may call it. */
    static Runnable counting(Progress progress, int total) {
        AtomicInteger done = new AtomicInteger();
        progress.update(0, total);
        return () -> {
            synchronized (done) {
                progress.update(Math.min(total, done.incrementAndGet()), total);
            }
        };
    }

    /**
     * Writes the models and trackers of the last run, as they were at each series' last outcome. {@code SeriesJob} in
     * {@code multisplit-io} does that to a file, together with the rows.
     *
     * @throws IOException if the output fails
     * @hidden
     */
    @Internal
    public void write(DataOutput out, Codec<FittedSplits> fits) throws IOException {
        latest.write(out, fits);
    }

    /**
     * Makes the next runs carry on from what {@link #write} wrote, with exactly the results of an unbroken run. Each of
     * their series must start with the earlier run's rows, up to its last outcome.
     *
     * @throws IOException if the bytes are cut short or make no sense
     * @hidden
     */
    @Internal
    public Backtest resume(DataInput in, Codec<FittedSplits> fits) throws IOException {
        earlier = SavedWalks.read(in, fits);
        return this;
    }

    /**
     * Returns a text with every setting that the models and trackers depend on. A resumed run must have the same text.
     */
    private String settings() {
        return plan.recipes().stream().map(Recipe::describe).collect(Collectors.joining("; "))
                + (plan.isEncoded() ? ", rich features" : "") + ", split "
                + plan.strategy().name() + ", seed " + plan.seed()
                + ", a target that is " + plan.target().domain() + ", transform "
                + plan.target().domain().transform()
                + ", horizons " + horizons + ", lags "
                + lags.map(String::valueOf).orElse("as usual")
                + (differenced ? ", differenced" : "") + (refit < Integer.MAX_VALUE ? ", a refit every " + refit : "")
                + ", tracker " + tracker;
    }

    /** Returns the warnings and notes of the last run as values with a stable code, to which a program can react. */
    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    private void checkSettings(Series series) {
        boolean readyMade = plan.isAllReadyMade();
        if (series.hasCutoffs() && (!readyMade || !horizons.equals(List.of(1)))) {
            throw new InputException(
                    "cutoffs go with ready-made forecasts, as from " + Setting.LEARNER.to("column:name=COL")
                            + ", and set how far ahead each row lies, so they take no " + Setting.HORIZON);
        }
        if (!earlier.settings().isEmpty() && !earlier.settings().equals(settings())) {
            throw new InputException("the saved state is from other settings (" + earlier.settings() + ") than these ("
                    + settings() + "); give the same ones, or start anew");
        }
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

    private static Stream<Diagnostic> notes(Series series, List<Walk> walks, WalkModels models) {
        Stream<Diagnostic> lags = walks.stream()
                .sorted(Comparator.comparingInt(Walk::horizon))
                .filter(walk -> !models.lags(walk.timeline(), walk.horizon()).isEmpty())
                .map(walk -> "horizon " + walk.horizon() + " uses the lags "
                        + models.lags(walk.timeline(), walk.horizon()).stream()
                                .map(String::valueOf)
                                .collect(Collectors.joining(",")))
                .map(line -> Diagnostic.note("chosen-lags", line, ""));
        Stream<Diagnostic> gaps = walks.stream()
                .map(Walk::timeline)
                .distinct()
                .flatMap(timeline -> timeline.gapNote().stream())
                .limit(3);
        return Stream.of(
                        lags,
                        KnownColumns.note(
                                series.rows(), IntStream.range(0, series.rows().featureCount()))
                                .stream(),
                        gaps)
                .flatMap(notes -> notes);
    }
}
