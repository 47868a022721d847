package io.multisplit.series;

import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Rows in time order, each with an outcome if that is known. Rows with groups are several series, one for each group.
 * The features must be known ahead of time, as a holiday or a weather forecast is.
 *
 * <p>Immutable and thread-safe: arrays are copied on the way in.
 */
public final class Series {
    private final Rows rows;
    private final double[] outcomes;
    private final double[] times;
    private final boolean hasDates;
    private final IntFunction<String> place;

    private Series(Rows rows, double[] outcomes, double[] times, boolean hasDates, IntFunction<String> place) {
        this.rows = rows;
        this.outcomes = outcomes;
        this.times = times;
        this.hasDates = hasDates;
        this.place = place;
        if (outcomes.length != rows.size() || times.length != rows.size()) {
            throw new InputException("there are " + rows.size() + " rows, " + outcomes.length + " outcomes and "
                    + times.length + " times; give one of each per row");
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
        return new Series(rows, outcomes.clone(), times, false, row -> "row " + (row + 1));
    }

    /**
     * Returns this series with a time for each row, in any unit. That shows its gaps.
     *
     * @throws InputException unless there is one finite time per row
     */
    public Series withTimes(double... numbers) {
        return new Series(rows, outcomes, numbers.clone(), false, place);
    }

    /**
     * Returns this series with times in days since 1970, which also give it calendar features and seasonal lags.
     *
     * @throws InputException unless there is one finite time per row
     */
    public Series withDates(double... days) {
        return new Series(rows, outcomes, days.clone(), true, place);
    }

    /** Returns this series with the words by which messages point to a row, such as its line in a file. */
    public Series withPlaces(IntFunction<String> placeOfRow) {
        return new Series(rows, outcomes, times, hasDates, placeOfRow);
    }

    /** Returns the features. */
    public Rows rows() {
        return rows;
    }

    /** Returns a row's outcome, or NaN if it is unknown. */
    public double outcome(int row) {
        return outcomes[row];
    }

    double time(int row) {
        return times[row];
    }

    boolean hasDates() {
        return hasDates;
    }

    String place(int row) {
        return place.apply(row);
    }
}
