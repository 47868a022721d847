package io.multisplit.series;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.data.Setting;
import io.multisplit.internal.numerics.Select;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rows of one series, checked to be in time order. Its own rows count from 0. Immutable. */
final class Timeline {
    private final Series series;
    private final int[] rows;
    private final int training;
    private final double step;
    private final long[] positions;

    private Timeline(Series series, int[] rows, int training) {
        this.series = series;
        this.rows = rows;
        this.training = training;
        double[] gaps = new double[rows.length - 1];
        for (int i = 1; i < rows.length; i++) {
            gaps[i - 1] = time(i) - time(i - 1);
            if (gaps[i - 1] == 0) {
                throw new InputException(place(i) + " has the same time as " + place(i - 1)
                        + "; keep one row for each time, or if the rows are several series, name their column with "
                        + Setting.GROUP);
            } else if (gaps[i - 1] < 0) {
                throw new InputException(place(i) + " has an earlier time than " + place(i - 1)
                        + "; sort the rows by time, oldest first, or if they are several series, name their column with "
                        + Setting.GROUP);
            }
        }
        step = gaps.length == 0 ? 1 : Select.nth(gaps.clone(), gaps.length, (gaps.length - 1) / 2);
        // Each gap is rounded by itself, so months and changes of the clock do not add up to a step.
        positions = new long[rows.length];
        for (int i = 1; i < rows.length; i++) {
            positions[i] = positions[i - 1] + Math.max(1, Math.min(Integer.MAX_VALUE, Math.round(gaps[i - 1] / step)));
        }
    }

    /** The first {@code trainSize} rows are history: of each series if they follow one another, and else of all together. */
    static List<Timeline> of(Series series, Fraction trainSize) {
        IntUnaryOperator history =
                rows -> (int) Math.min(rows, (trainSize.floor() == 0 ? trainSize.times(rows) : trainSize).floor());
        int ofAll = history.applyAsInt(series.rows().size());
        Map<String, List<Integer>> groups = IntStream.range(0, series.rows().size())
                .boxed()
                .collect(Collectors.groupingBy(series.rows()::group, LinkedHashMap::new, Collectors.toList()));
        boolean inBlocks =
                groups.values().stream().allMatch(own -> own.get(own.size() - 1) - own.get(0) == own.size() - 1);
        return groups.values().stream()
                .map(own -> new Timeline(
                        series,
                        own.stream().mapToInt(row -> row).toArray(),
                        inBlocks
                                ? history.applyAsInt(own.size())
                                : (int) own.stream().filter(row -> row < ofAll).count()))
                .toList();
    }

    int size() {
        return rows.length;
    }

    /** Returns the number of first rows that are history, and get no set. */
    int training() {
        return training;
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

    /** Returns the steps since the first row, which a gap makes more than the rows. */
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

    /** Returns this series in words, which are none if it is the only one. */
    String name() {
        return series.rows().hasGroups() ? "series '" + group() + "'" : "";
    }

    /** Returns how a message about this series starts. */
    String prefix() {
        return name().isEmpty() ? "" : name() + ": ";
    }

    Optional<Diagnostic> gapNote() {
        int[] after = IntStream.range(1, rows.length)
                .filter(row -> positions[row] - positions[row - 1] > 1)
                .toArray();
        return after.length == 0
                ? Optional.empty()
                : Optional.of(Diagnostic.note(
                                "time-gaps",
                                prefix() + "the times have " + after.length + (after.length == 1 ? " gap" : " gaps")
                                        + " (first: before " + place(after[0])
                                        + "); a lag that falls in one goes back by its own length until it finds an outcome",
                                "")
                        .about(name()));
    }
}
