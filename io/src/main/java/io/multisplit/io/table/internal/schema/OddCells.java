package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Setting;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.table.internal.cell.Dates;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;

/**
 * Counts the cells that were missing, unreadable or needed a guess, by column and outcome, in bounded memory. Each
 * chunk has its own counts, which are added up in the file's order.
 */
public final class OddCells {
    private static final int EXAMPLES = 5;

    private final Map<Key, Tally> tallies = new LinkedHashMap<>();
    private final Set<String> incomplete = new LinkedHashSet<>();
    private long missing;
    private long emptyRows;
    private long firstEmptyRow;

    /** The number of rows that have a value. */
    long rows;

    private record Key(String column, Feature.Kind kind, String unit, CellOutcome outcome) {}

    private static final class Tally {
        final Set<String> examples = new LinkedHashSet<>();
        final long firstLine;
        final double firstValue;
        long cells;

        Tally(long firstLine, double firstValue) {
            this.firstLine = firstLine;
            this.firstValue = firstValue;
        }

        void add(String text) {
            if (examples.size() <= EXAMPLES) {
                examples.add(text.substring(0, Math.min(text.length(), Text.LONGEST_ADVICE + 1)));
            }
        }
    }

    /** Counts a cell, which was read as {@code value}. */
    void add(Feature feature, CellOutcome outcome, String text, long line, double value) {
        if (outcome == CellOutcome.MISSING) {
            missing++;
            incomplete.add(feature.column());
        } else if (outcome != CellOutcome.READ) {
            Key key = new Key(feature.column(), feature.kind(), feature.style().unit(), outcome);
            Tally tally = tallies.computeIfAbsent(key, unused -> new Tally(line, value));
            tally.cells++;
            tally.add(text);
        }
    }

    /** Counts a test row that has no value at all. */
    void addEmpty(long row) {
        firstEmptyRow = emptyRows++ == 0 ? row : firstEmptyRow;
    }

    public void add(OddCells later) {
        incomplete.addAll(later.incomplete);
        rows += later.rows;
        missing += later.missing;
        firstEmptyRow = emptyRows == 0 ? later.firstEmptyRow : firstEmptyRow;
        emptyRows += later.emptyRows;
        for (Map.Entry<Key, Tally> entry : later.tallies.entrySet()) {
            Tally more = entry.getValue();
            Tally tally = tallies.computeIfAbsent(entry.getKey(), unused -> new Tally(more.firstLine, more.firstValue));
            tally.cells += more.cells;
            more.examples.forEach(tally::add);
        }
    }

    /**
     * Adds a diagnostic for each kind of odd cell. Missing values are skipped for a training file, where
     * {@link Inference} has reported them.
     */
    public void report(LongFunction<String> places, boolean training, List<Diagnostic> notes) {
        tallies.forEach(
                (key, tally) -> notes.add(describe(key, tally, places, training).inColumns(List.of(key.column))));
        if (missing > 0 && !training) {
            notes.add(Diagnostic.warning(
                            "missing-test-values",
                            "imputed " + Figures.count(missing, "missing value") + ", in "
                                    + Text.list(List.copyOf(incomplete)),
                            "")
                    .inColumns(incomplete));
        }
        if (emptyRows > 0) {
            notes.add(Diagnostic.warning(
                    "empty-rows",
                    "kept " + Figures.count(emptyRows, "row") + " with no value at all (first: data row "
                            + firstEmptyRow + ")",
                    ""));
        }
    }

    /** Returns one warning for each code. On new rows a note is a warning too, since it changes a prediction. */
    public static List<Diagnostic> asWarnings(List<Diagnostic> all) {
        return Diagnostic.merged(all.stream().map(one -> new Diagnostic(one.code(), true, one.cases())));
    }

    private Diagnostic describe(Key key, Tally tally, LongFunction<String> places, boolean training) {
        List<String> examples = new ArrayList<>(tally.examples);
        String first = examples.get(0);
        String all = Text.list(examples.subList(0, Math.min(EXAMPLES, examples.size())))
                + (examples.size() > EXAMPLES ? " and more" : "");
        String count = Figures.count(tally.cells, "cell");
        String place = " (first: " + places.apply(tally.firstLine) + ")";
        String reading = ", so " + Text.quote(first) + " was read as " + Notation.label(tally.firstValue);
        String column = "column " + Text.quote(key.column) + " ";
        // Only a training file's columns can be made categories.
        String asLabels = training ? "if it holds labels, give " + Text.advice(Setting.CATEGORICAL, key.column) : "";
        return switch (key.outcome) {
            case NEW_CATEGORY ->
                Diagnostic.warning(
                        "new-category",
                        column + "has a category that no training row has, in " + Figures.count(tally.cells, "row")
                                + ": " + all,
                        asLabels);
            case BOUND ->
                Diagnostic.note(
                        "bound-as-number",
                        column + "has a limit such as <5, or a number whose sign is only implied such as (5), in "
                                + count + place + reading,
                        training ? asLabels : "to have it imputed, give " + Text.advice(Setting.MISSING, first));
            case DOUBTFUL_MARK ->
                Diagnostic.warning(
                        "doubtful-decimal-mark",
                        column + "has a doubtful decimal mark in " + count + place + reading,
                        "if that is wrong, give " + Setting.DECIMAL.to('.') + " or " + Setting.DECIMAL.to(','));
            case NO_UNIT ->
                Diagnostic.warning(
                        "missing-unit",
                        column + "lacks the training file's " + Text.quote(key.unit) + " in " + count + place + reading,
                        asLabels);
            case MARK, UNREAD, READ, MISSING -> {
                String finding = column + (2 * tally.cells > rows ? "mostly cannot be read: it has " : "has ")
                        + all + " in place of " + key.kind.expected()
                        + (key.unit.isEmpty() ? "" : " in " + Text.quote(key.unit)) + ", in " + count + " of " + rows
                        + place + ", taken as missing";
                String remedy = (key.kind == Feature.Kind.DATE && Dates.isDate(first)
                                ? "write all dates in one order, and name it with " + Setting.DATE_ORDER
                                : "if that means a missing value, give " + Text.advice(Setting.MISSING, first))
                        + (training ? "; " + asLabels : "");
                yield key.outcome == CellOutcome.MARK
                        ? Diagnostic.note("mark-as-missing", finding, remedy)
                        : Diagnostic.warning("unreadable-cells", finding, remedy);
            }
        };
    }
}
