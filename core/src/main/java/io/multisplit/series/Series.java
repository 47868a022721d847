package io.multisplit.series;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.data.Setting;
import io.multisplit.data.SourceColumn;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.plan.TargetMap;
import io.multisplit.internal.rows.Features;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Rows that follow each other in time, each with an outcome if that is known. Rows with groups are several series, one for each group.
 * The features must be known ahead of time, as a holiday or a weather forecast is.
 *
 * <p>Immutable and thread-safe: arrays are copied on the way in.
 */
public final class Series {
    private final Rows rows;
    private final double[] outcomes;
    private final double[] times;
    private final Clock clock;

    /** One for each row, or none. */
    private final double[] cutoffs;

    private final IntFunction<String> place;

    private enum Clock {
        ROWS,
        NUMBERS,
        DATES
    }

    private Series(
            Rows rows, double[] outcomes, double[] times, Clock clock, double[] cutoffs, IntFunction<String> place) {
        this.rows = rows;
        this.outcomes = outcomes;
        this.times = times;
        this.clock = clock;
        this.cutoffs = cutoffs;
        this.place = place;
        if (outcomes.length != rows.size() || times.length != rows.size()) {
            throw new InputException("there are " + rows.size() + " rows, " + Figures.count(outcomes.length, "outcome")
                    + " and " + Figures.count(times.length, "time") + "; give one of each per row");
        }
        if (Arrays.stream(outcomes).anyMatch(Double::isInfinite)
                || !Arrays.stream(times).allMatch(Double::isFinite)) {
            throw new InputException("times and outcomes must be finite; an outcome that is unknown is NaN");
        }
        if (rows.hasWeights() || rows.hasClusters()) {
            throw new InputException(
                    "a tracker needs no weights or clusters; for several series, give the rows groups");
        }
    }

    /**
     * Returns a series of outcomes alone, a step apart, with NaN for those that are unknown.
     *
     * @throws InputException if one is infinite
     */
    public static Series of(double... outcomes) {
        return of(Rows.of(new double[outcomes.length][0]), outcomes);
    }

    /**
     * Returns rows that are a step apart, with NaN for an outcome that is unknown.
     *
     * @throws InputException unless there is one outcome per row, or if the rows have weights or clusters
     */
    public static Series of(Rows rows, double[] outcomes) {
        Map<String, Double> steps = new HashMap<>();
        double[] times = IntStream.range(0, rows.size())
                .mapToDouble(row -> steps.merge(rows.group(row), 1.0, Double::sum))
                .toArray();
        return new Series(rows, outcomes.clone(), times, Clock.ROWS, new double[0], row -> "row " + (row + 1));
    }

    /**
     * Returns this series with a time for each row, in any unit. Skipped steps can then be seen.
     *
     * @throws InputException unless there is one finite time per row
     */
    public Series withTimes(double... numbers) {
        return new Series(rows, outcomes, numbers.clone(), Clock.NUMBERS, cutoffs, place);
    }

    /**
     * Returns this series with times in days since 1970, which also give it calendar features and seasonal lags.
     *
     * @throws InputException unless there is one finite time per row
     */
    public Series withDates(double... days) {
        return new Series(rows, outcomes, days.clone(), Clock.DATES, cutoffs, place);
    }

    /**
     * Returns these ready-made forecasts with the cutoff of each: the last time that its model knew, in the units of
     * the times. A time may then have several rows, and a {@link Backtest} keeps a separate tracker for each lead,
     * which is the number of steps from cutoff to time.
     *
     * @throws InputException unless there is one finite cutoff per row
     */
    public Series withCutoffs(double... lastKnown) {
        if (lastKnown.length != rows.size() || !Arrays.stream(lastKnown).allMatch(Double::isFinite)) {
            throw new InputException("there are " + rows.size() + " rows; give one finite cutoff per row");
        }
        return new Series(rows, outcomes, times, clock, lastKnown.clone(), place);
    }

    /** Returns this series with a function that names a row in messages, for example by its line in a file. */
    public Series withPlaces(IntFunction<String> placeOfRow) {
        return new Series(rows, outcomes, times, clock, cutoffs, placeOfRow);
    }

    /** Returns the features. */
    public Rows rows() {
        return rows;
    }

    /** Returns a row's outcome, or NaN if it is unknown. */
    public double outcome(int row) {
        return outcomes[row];
    }

    /** Returns a row's time. If no times were given, that is its number within its series, from 1. */
    public double time(int row) {
        return times[row];
    }

    boolean hasDates() {
        return clock == Clock.DATES;
    }

    boolean hasOutcome(int row) {
        return !Double.isNaN(outcomes[row]);
    }

    boolean hasCutoffs() {
        return cutoffs.length > 0;
    }

    double cutoff(int row) {
        return cutoffs[row];
    }

    /** Returns the rows of each series, in the order in which they come. */
    List<int[]> rowsOfEach() {
        Map<String, IntStream.Builder> groups = new LinkedHashMap<>();
        IntStream.range(0, rows.size())
                .forEach(row -> groups.computeIfAbsent(rows.group(row), unused -> IntStream.builder())
                        .add(row));
        return groups.values().stream().map(own -> own.build().toArray()).toList();
    }

    /** Returns some rows in time order. Those of one time keep their order. */
    int[] byTime(int[] some) {
        return Arrays.stream(some)
                .boxed()
                .sorted(Comparator.comparingDouble(this::time))
                .mapToInt(row -> row)
                .toArray();
    }

    /** Refuses an outcome outside the target's domain, and rows without times that seem to run backwards. */
    void check(TargetMap target) {
        IntStream.range(0, target.hasDomain() ? rows.size() : 0)
                .forEach(row -> target.require(outcomes[row], () -> place(row) + ": the target"));
        List<SourceColumn> columns = Features.columnOfEach(rows.columns());
        for (int j = 0; clock == Clock.ROWS && j < columns.size(); j++) {
            int feature = j;
            if (columns.get(j).kind() == SourceColumn.Kind.DATE
                    && rowsOfEach().stream().anyMatch(own -> falls(own, feature))) {
                throw new InputException("the dates in '" + columns.get(j).name()
                        + "' fall, so the newest row seems to come first; sort the rows oldest first, or if those dates are not their times, leave them out with "
                        + Setting.EXCLUDE);
            }
        }
    }

    private boolean falls(int[] own, int feature) {
        return own.length > 4
                && rows.get(own[own.length - 1], feature) < rows.get(own[0], feature)
                && IntStream.range(1, own.length)
                        .noneMatch(i -> rows.get(own[i], feature) > rows.get(own[i - 1], feature));
    }

    String place(int row) {
        return place.apply(row);
    }

    /** Returns a warning or a note with the name of a row's series, unless that is the only one. */
    Diagnostic about(int row, Diagnostic found) {
        String name = "series '" + rows.group(row) + "'";
        Diagnostic.Case one = found.cases().get(0);
        return rows.hasGroups()
                ? new Diagnostic(
                        found.code(),
                        found.isWarning(),
                        List.of(new Diagnostic.Case(name, one.columns(), name + ": " + one.finding(), one.remedy())))
                : found;
    }
}
