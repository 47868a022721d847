package io.multisplit.series;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Setting;
import io.multisplit.internal.ahead.History;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.plan.TargetMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The rows of one series laid on even steps, from its first outcome to some steps after its last.
 *
 * @param rows each step's row, or {@link #NO_ROW}
 * @param times each step's time
 * @param length the steps up to and including the last outcome
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
record Aligned(Series series, int[] rows, double[] times, int length) {
    static final int NO_ROW = -1;

    /**
     * The most steps that a series may span per row. Without a limit, one stray date from long ago would fill the
     * memory with empty steps.
     */
    private static final int STEPS_PER_ROW = 20;

    /** Lays out the rows {@code own}, which are in time order and have at least one outcome. */
    static Aligned of(Series series, int[] own, Grid grid, int ahead, Consumer<Diagnostic> tell) {
        int[] known = Arrays.stream(own).filter(series::hasOutcome).toArray();
        double last = series.time(known[known.length - 1]);
        int length = 1
                + (int) Arrays.stream(known)
                        .mapToLong(row -> grid.steps(series.time(row), last))
                        .filter(back -> back <= STEPS_PER_ROW * (known.length + 20L))
                        .max()
                        .orElseThrow();
        if (grid.steps(series.time(known[0]), last) >= length) {
            tell.accept(series.about(
                    known[0],
                    Diagnostic.warning(
                            "stray-times",
                            series.place(known[0]) + " lies too far before the other rows to be used",
                            "check its time")));
        }
        int[] rows = new int[length + ahead];
        Arrays.fill(rows, NO_ROW);
        for (int row : own) {
            long step = length - 1 + grid.steps(last, series.time(row));
            if (step >= rows.length) {
                tell.accept(series.about(
                        row,
                        Diagnostic.warning(
                                "beyond-horizon",
                                "from " + series.place(row) + " on, the rows lie more than "
                                        + Figures.count(ahead, "step") + " after the last outcome, and get no set",
                                "for all, use "
                                        + Setting.AHEAD.to(grid.steps(last, series.time(own[own.length - 1]))))));
                break;
            } else if (step >= 0) {
                int other = rows[(int) step];
                if (other != NO_ROW && !grid.mayComeTwice(series.time(row))) {
                    tell.accept(repeated(series, other, row));
                }
                rows[(int) step] = other != NO_ROW && series.hasOutcome(other) && !series.hasOutcome(row) ? other : row;
            }
        }
        double[] times = IntStream.range(0, rows.length)
                .mapToDouble(
                        step -> rows[step] == NO_ROW ? grid.after(last, step - length + 1) : series.time(rows[step]))
                .toArray();
        return new Aligned(series, rows, times, length);
    }

    private static Diagnostic repeated(Series series, int earlier, int row) {
        if (!series.rows().hasGroups() && series.time(earlier) == series.time(row)) {
            throw Timeline.sameTime(series, earlier, row);
        }
        return series.about(
                row,
                Diagnostic.warning(
                        "repeated-times",
                        series.place(row) + " falls on the same step as " + series.place(earlier)
                                + ", and only the later outcome is used",
                        "keep one row for each step"));
    }

    /** Returns a step's outcome, or NaN. */
    double outcome(int step) {
        return rows[step] == NO_ROW ? Double.NaN : series.outcome(rows[step]);
    }

    History history(Grid grid, TargetMap target, int[] used) {
        List<double[]> features = Arrays.stream(used)
                .mapToObj(j -> each(
                        rows.length,
                        step -> rows[step] == NO_ROW
                                ? Double.NaN
                                : series.rows().get(rows[step], j)))
                .toList();
        return new History(
                each(length, step -> target.forward(outcome(step))),
                features,
                each(rows.length, step -> grid.phase(times[step])));
    }

    private static double[] each(int steps, IntToDoubleFunction value) {
        return IntStream.range(0, steps).mapToDouble(value).toArray();
    }
}
