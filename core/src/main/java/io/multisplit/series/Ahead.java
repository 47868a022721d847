package io.multisplit.series;

import io.multisplit.Internals;
import io.multisplit.MultiSplit;
import io.multisplit.Progress;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Setting;
import io.multisplit.data.TargetDomain;
import io.multisplit.internal.ahead.History;
import io.multisplit.internal.ahead.Panel;
import io.multisplit.internal.ahead.Panel.Outlook;
import io.multisplit.internal.checks.Checks;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.plan.Plan;
import io.multisplit.internal.plan.TargetMap;
import io.multisplit.internal.track.Band;
import io.multisplit.spi.FitException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Forecasts the next steps of one series or of thousands. The <i>lead</i> of a step is how many steps ahead it lies.
 * The learner trains on all series together, and the sets for a lead come from the past errors of all series at that
 * lead. The future need not be like the past, so nothing is proven. As evidence, the same method also forecasts the
 * last known steps without having seen them.
 *
 * <pre>{@code
 * Fan next = Ahead.of(plan, 12).run(Series.of(y).withDates(days)).fans().get(0);
 * }</pre>
 *
 * <p>The rows may come in any order. To give features that are known in advance, add rows for the future steps, without
 * an outcome. The plan's own calibration is not used, so a plan with one split that holds out one row is best. The
 * methods change this object. It is not thread-safe.
 */
public final class Ahead {
    private static final int MOST_STEPS = 10_000;
    private static final Fraction HALF = Fraction.of(1, 2);

    private final Plan plan;
    private final int steps;
    private List<Fraction> alphas = List.of(Fraction.of(1, 10));
    private List<Fraction> quantiles = List.of();
    private int threads = Runtime.getRuntime().availableProcessors();

    /**
     * What a run gave.
     *
     * @param alphas the miss rates, in the order of each step's sets
     * @param fans one for each series that has an outcome, in the order of the rows of their first outcomes
     * @param diagnostics the warnings and the notes
     */
    public record Outcome(List<Fraction> alphas, List<Fan> fans, List<Diagnostic> diagnostics) {}

    private Ahead(Plan plan, int steps) {
        this.plan = plan;
        this.steps = steps;
    }

    /**
     * Starts from a miss rate of 0.1 and no quantiles.
     *
     * @throws InputException unless there are from 1 to 10,000 steps, or if the plan has ready-made forecasts or a score
     *     that gives no band around a number
     */
    public static Ahead of(MultiSplit plan, int steps) {
        if (steps < 1 || steps > MOST_STEPS) {
            throw new InputException("the steps ahead must be from 1 to " + MOST_STEPS + ", not " + steps);
        }
        if (Internals.plan(plan).hasReadyMadeModel() || !plan.features().isEmpty()) {
            throw new InputException(Setting.AHEAD
                    + " makes its own forecasts, so it needs a learner that trains; for ready-made ones, use "
                    + Setting.TRAIN_SIZE + ", with " + Setting.CUTOFF + " if they have cutoffs");
        }
        Band.requireTrackable(Internals.plan(plan));
        return new Ahead(Internals.plan(plan), steps);
    }

    /**
     * Sets the miss rates. One set of fits serves them all.
     *
     * @throws InputException unless there are some, each strictly between 0 and 1
     */
    public Ahead alphas(List<Fraction> missRates) {
        alphas = Backtest.some(
                "levels", missRates.stream().map(Fraction::asMissRate).toList());
        return this;
    }

    /**
     * Asks for each step's quantiles too.
     *
     * @throws InputException unless each level is strictly between 0 and 1
     */
    public Ahead quantiles(List<Fraction> levels) {
        quantiles = levels.stream().map(Limits::quantile).toList();
        return this;
    }

    /**
     * Sets the number of threads, on which no result depends.
     *
     * @throws InputException if the count is below 1
     */
    public Ahead threads(int count) {
        threads = Limits.threads(count);
        return this;
    }

    /**
     * Forecasts each series.
     *
     * @throws InputException as {@link #run(Series, Progress)} does
     */
    public Outcome run(Series series) {
        return run(series, Progress.NONE);
    }

    /**
     * Forecasts each series, and reports after each lead.
     *
     * @throws InputException if there is no outcome, one lies outside the target's domain, or a lone series has a time twice
     * @throws FitException if a learner or score fails
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public Outcome run(Series series, Progress progress) {
        if (series.hasCutoffs() || series.rows().hasFitWeights()) {
            throw new InputException(Setting.AHEAD + " takes no cutoffs and no fitting weights; leave them out");
        }
        series.check(plan.target());
        AheadNotes notes = new AheadNotes(series);
        alphas.forEach(alpha -> Checks.ofLevel(alpha).ifPresent(notes::tell));
        // Sorted by name, the series get the same sets in whatever order their rows come.
        List<int[]> rows = series.rowsOfEach().stream()
                .filter(notes::canForecast)
                .sorted(Comparator.comparing(own -> series.rows().group(own[0])))
                .map(series::byTime)
                .toList();
        if (rows.isEmpty()) {
            throw new InputException("there is nothing to forecast from: " + notes.lastTold());
        }
        // Adding rows for the future must not change the forecast of an earlier step. So only rows with an outcome
        // decide the length of a step and which features are used.
        List<int[]> known = rows.stream()
                .map(own -> Arrays.stream(own).filter(series::hasOutcome).toArray())
                .toList();
        Grid grid = new Grid(
                known.stream()
                        .map(own -> Arrays.stream(own).mapToDouble(series::time).toArray())
                        .toList(),
                series.hasDates());
        int[] features =
                KnownColumns.occurring(series.rows()
                                .select(known.stream()
                                        .flatMapToInt(Arrays::stream)
                                        .toArray()))
                        .stream()
                        .toArray();
        List<Aligned> all = rows.stream()
                .map(own -> Aligned.of(series, own, grid, steps, notes::tell))
                .toList();
        List<History> histories = all.stream()
                .map(one -> one.history(grid, plan.target(), features))
                .toList();
        Runnable afterLead = Backtest.counting(progress, 2 * steps);

        Panel panel = new Panel(histories, grid.seasons(), steps, plan.seed(), threads);
        List<List<Outlook>> future = outlooks(panel, afterLead);
        notes.ofForecast(all, histories, features, panel, future);

        int[] lengths = all.stream().mapToInt(this::lengthBeforeCheck).toArray();
        int[] checked =
                IntStream.range(0, all.size()).filter(i -> lengths[i] > 0).toArray();
        List<History> shortened = Arrays.stream(checked)
                .mapToObj(i -> histories.get(i).first(lengths[i]))
                .toList();
        List<List<Outlook>> check = checked.length == 0
                ? List.of()
                : outlooks(new Panel(shortened, grid.seasons(), steps, plan.seed(), threads), afterLead);

        List<Tails> tails = alphas.stream()
                .map(HALF::times)
                .map(tail -> new Tails(tail, Fraction.ONE.minus(tail)))
                .toList();
        List<Fan> fans = Parallel.map(all.size(), threads, i -> {
            Aligned one = all.get(i);
            return new Fan(
                    series.rows().group(rows.get(i)[0]),
                    Arrays.stream(one.rows())
                            .filter(row -> row != Aligned.NO_ROW && series.hasOutcome(row))
                            .boxed()
                            .toList(),
                    steps(one, one.length(), future, i, tails),
                    lengths[i] == 0
                            ? List.of()
                            : steps(one, lengths[i], check, Arrays.binarySearch(checked, i), tails));
        });
        List<Fan> inOrder = fans.stream()
                .sorted(Comparator.comparing(fan -> fan.history().get(0)))
                .toList();
        return new Outcome(alphas, inOrder, notes.ofSets(fans, alphas, future));
    }

    /**
     * Returns how many steps of a series the check may learn from. The check hides the last steps and forecasts them,
     * so a short series has none left.
     */
    private int lengthBeforeCheck(Aligned one) {
        int length = Math.max(0, one.length() - steps);
        while (length > 0 && Double.isNaN(one.outcome(length - 1))) {
            length--;
        }
        return length;
    }

    /** Returns the outlooks by lead, and then by series. */
    private List<List<Outlook>> outlooks(Panel panel, Runnable afterLead) {
        // The histories are already transformed, so the plan must not transform the targets again.
        Plan plain = plan.withTarget(TargetDomain.ANY);
        return Parallel.map(steps, threads, index -> {
            List<Outlook> outlooks = panel.forecast(plain, index + 1);
            afterLead.run();
            return outlooks;
        });
    }

    private List<Fan.Step> steps(Aligned one, int length, List<List<Outlook>> outlooks, int index, List<Tails> tails) {
        TargetMap target = plan.target();
        List<Fan.Step> found = new ArrayList<>(steps);
        for (int lead = 1; lead <= steps; lead++) {
            Outlook outlook = outlooks.get(lead - 1).get(index);
            PredictionSet[] sets = new PredictionSet[tails.size()];
            Arrays.setAll(
                    sets,
                    i -> target.setOrNearest(PredictionSet.of(
                            outlook.quantile(tails.get(i).lower), outlook.quantile(tails.get(i).upper))));
            Double[] values = new Double[quantiles.size()];
            Arrays.setAll(values, i -> target.value(outlook.quantile(quantiles.get(i)), 0));
            int step = length - 1 + lead;
            found.add(new Fan.Step(
                    lead,
                    one.times()[step],
                    one.rows()[step],
                    target.point(outlook.band().point()),
                    List.of(sets),
                    List.of(values),
                    one.outcome(step)));
        }
        return List.copyOf(found);
    }

    /** The levels of the quantiles between which a set runs. */
    private record Tails(Fraction lower, Fraction upper) {}
}
