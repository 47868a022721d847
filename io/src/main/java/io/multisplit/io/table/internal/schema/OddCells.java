package io.multisplit.io.table.internal.schema;

import io.multisplit.io.table.internal.cell.Advice;
import io.multisplit.io.table.internal.cell.Dates;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.Header;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Counts the cells that were not read as they stand, by column and outcome, in bounded memory. Each chunk has its own,
 * and they are added up in the file's order.
 */
final class OddCells {
    private static final int EXAMPLES = 5;

    private final Map<Key, Tally> tallies = new LinkedHashMap<>();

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
                examples.add(text.substring(0, Math.min(text.length(), Advice.LONGEST + 1)));
            }
        }
    }

    /** Counts a cell, which was read as {@code value}. */
    void add(Feature feature, CellOutcome outcome, String text, long line, double value) {
        if (outcome != CellOutcome.READ && outcome != CellOutcome.MISSING) {
            Key key = new Key(feature.column(), feature.kind(), feature.style().unit(), outcome);
            Tally tally = tallies.computeIfAbsent(key, unused -> new Tally(line, value));
            tally.cells++;
            tally.add(text);
        }
    }

    void add(OddCells later) {
        for (Map.Entry<Key, Tally> entry : later.tallies.entrySet()) {
            Tally more = entry.getValue();
            Tally tally = tallies.computeIfAbsent(entry.getKey(), unused -> new Tally(more.firstLine, more.firstValue));
            tally.cells += more.cells;
            more.examples.forEach(tally::add);
        }
    }

    /** Says what was assumed about so many rows. Only a training file's columns can be made categories. */
    void report(Header header, long rows, boolean training, ReadingNotes notes) {
        for (Map.Entry<Key, Tally> entry : tallies.entrySet()) {
            Key key = entry.getKey();
            String line = "column " + Text.quote(key.column) + " " + describe(key, entry.getValue(), header, rows);
            if (training && key.outcome != CellOutcome.DOUBTFUL_MARK) {
                line += "; if it holds labels, give " + Advice.flag("--categorical", key.column);
            }
            if (key.outcome == CellOutcome.MARK || key.outcome == CellOutcome.BOUND) {
                notes.note(line);
            } else {
                notes.warn(line);
            }
        }
    }

    private static String describe(Key key, Tally tally, Header header, long rows) {
        List<String> examples = new ArrayList<>(tally.examples);
        String first = examples.get(0);
        String all = Text.list(examples.subList(0, Math.min(EXAMPLES, examples.size())))
                + (examples.size() > EXAMPLES ? " and more" : "");
        String count = Text.count(tally.cells, "cell");
        String place = " (first: " + header.place(tally.firstLine) + ")";
        String reading = ", so " + Text.quote(first) + " was read as " + Notation.label(tally.firstValue);
        return switch (key.outcome) {
            case NEW_CATEGORY ->
                "has a category that no training row has, in " + Text.count(tally.cells, "row") + ": " + all;
            case BOUND -> "has a bound or an implied sign in " + count + place + reading;
            case DOUBTFUL_MARK ->
                "has a doubtful decimal mark in " + count + place + reading
                        + "; if that is wrong, give --decimal . or --decimal ,";
            case NO_UNIT -> "lacks the training file's " + Text.quote(key.unit) + " in " + count + place + reading;
            case MARK, UNREAD, READ, MISSING ->
                (2 * tally.cells > rows ? "mostly cannot be read: it has " : "has ")
                        + all + " in place of " + key.kind.expected()
                        + (key.unit.isEmpty() ? "" : " in " + Text.quote(key.unit)) + ", in " + count + " of " + rows
                        + place
                        + ", taken as missing; "
                        + (key.kind == Feature.Kind.DATE && Dates.isDate(first)
                                ? "write all dates in one order, and name it with --date-order"
                                : "to say so, give " + Advice.flag("--missing", first));
        };
    }
}
