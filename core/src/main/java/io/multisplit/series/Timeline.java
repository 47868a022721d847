package io.multisplit.series;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.data.Setting;
import io.multisplit.internal.numerics.Select;
import io.multisplit.internal.track.ClockChange;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The rows of one series, checked to be in time order. Its own rows count from 0. Immutable. */
final class Timeline {
    private final Series series;
    private final int[] rows;
    private final int training;
    private final double step;
    private final long[] positions;

    Timeline(Series series, int[] rows, int training) {
        this.series = series;
        this.rows = rows;
        this.training = training;
        // Only the history sets the step, so that later rows cannot change the lags of earlier sets.
        double[] gaps = IntStream.range(1, Math.min(rows.length, Math.max(2, training)))
                .mapToDouble(i -> time(i) - time(i - 1))
                .toArray();
        step = gaps.length == 0 ? 1 : Select.nth(gaps, gaps.length, (gaps.length - 1) / 2);
        // Each gap is rounded to whole steps on its own, so that the uneven lengths of months never add up to an extra
        // step.
        positions = new long[rows.length];
        for (int i = 1; i < rows.length; i++) {
            double gap = time(i) - time(i - 1);
            if (gap <= 0 && !(series.hasDates() && ClockChange.isBetween(time(i - 1), time(i), step))) {
                throw gap == 0
                        ? sameTime(series, rows[i - 1], rows[i])
                        : new InputException(place(i) + " has an earlier time than " + place(i - 1)
                                + "; sort the rows by time, oldest first, or if they are several series, name their column with "
                                + Setting.GROUP);
            }
            long steps = Math.min(Integer.MAX_VALUE, Math.round(gap / step));
            positions[i] = positions[i - 1] + (gap > 0 ? Math.max(1, steps) : steps);
        }
    }

    static InputException sameTime(Series series, int earlier, int row) {
        return new InputException(series.place(row) + " has the same time as " + series.place(earlier)
                + "; keep one row for each time, or if the rows are several series, name their column with "
                + Setting.GROUP);
    }

    /**
     * Returns a timeline for each series. If the series come one after another, the first {@code trainSize} rows of
     * each are history. If they are interleaved, the first {@code trainSize} rows of the whole table are.
     *
     * @param settled the number of history rows of each series that an earlier run has walked. If it is not empty, a
     *     new series counts {@code trainSize} within its own rows
     */
    static List<Timeline> of(Series series, Fraction trainSize, Map<String, Integer> settled) {
        int ofAll = history(trainSize, series.rows().size());
        List<int[]> groups = series.rowsOfEach();
        // If the table's first rows all belong to one series, count within each series, however the later rows are
        // arranged.
        boolean inBlocks = !settled.isEmpty()
                || groups.stream().allMatch(own -> own[own.length - 1] - own[0] == own.length - 1)
                || groups.stream().skip(1).allMatch(own -> own[0] >= ofAll);
        return groups.stream()
                .map(own -> new Timeline(
                        series,
                        own,
                        settled.getOrDefault(
                                series.rows().group(own[0]),
                                inBlocks
                                        ? history(trainSize, own.length)
                                        : (int) Arrays.stream(own)
                                                .filter(row -> row < ofAll)
                                                .count())))
                .toList();
    }

    /** Returns how many of some rows, or cutoffs, are history. */
    static int history(Fraction trainSize, int all) {
        return (int) Math.min(all, (trainSize.floor() == 0 ? trainSize.times(all) : trainSize).floor());
    }

    int size() {
        return rows.length;
    }

    /** Returns the number of first rows that are history, and get no set. */
    int training() {
        return training;
    }

    /**
     * Returns how many of the first rows have outcomes that a row's set may use. The row's cutoff decides that if it
     * has one, and otherwise the horizon does.
     */
    int knownAt(int row, int horizon) {
        if (!series.hasCutoffs()) {
            return Math.max(0, row - horizon + 1);
        }
        int known = row;
        while (known > 0 && time(known - 1) > cutoff(row)) {
            known--;
        }
        return known;
    }

    /** Returns the number of rows up to and including the last that has an outcome. */
    int settled() {
        int settled = rows.length;
        while (settled > 0 && Double.isNaN(outcome(settled - 1))) {
            settled--;
        }
        return settled;
    }

    int rowInSeries(int row) {
        return rows[row];
    }

    double outcome(int row) {
        return series.outcome(rows[row]);
    }

    double time(int row) {
        return series.time(rows[row]);
    }

    double cutoff(int row) {
        return series.cutoff(rows[row]);
    }

    /**
     * Returns the number of steps since the first row. If the times have gaps, that is more than the number of rows.
     */
    long position(int row) {
        return positions[row];
    }

    /** Returns the usual days between two rows, if the times are dates. */
    OptionalDouble daysPerStep() {
        return series.hasDates() ? OptionalDouble.of(step) : OptionalDouble.empty();
    }

    Rows features() {
        return series.rows().select(rows);
    }

    String place(int row) {
        return series.place(rows[row]);
    }

    String group() {
        return series.rows().group(rows[0]);
    }

    /** Returns a warning or a note with the name of this series. */
    Diagnostic about(Diagnostic found) {
        return series.about(rows[0], found);
    }

    /** Tells of skipped times, and of an hour that comes twice. */
    Optional<Diagnostic> gapNote() {
        int[] after = IntStream.range(1, rows.length)
                .filter(row -> positions[row] - positions[row - 1] != 1)
                .toArray();
        return after.length == 0
                ? Optional.empty()
                : Optional.of(about(Diagnostic.note(
                        "time-gaps",
                        "the times have " + after.length
                                + (after.length == 1 ? " gap" : " gaps")
                                + (Arrays.stream(after).anyMatch(row -> time(row) <= time(row - 1))
                                        ? ", where a repeated hour is taken for a change of the clocks"
                                        : "")
                                + " (first: before " + place(after[0])
                                + "); a lag that falls in a gap is taken that many steps earlier again, until it finds an outcome",
                        "")));
    }
}
