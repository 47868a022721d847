package io.multisplit.io.results;

import io.multisplit.io.internal.sink.Cell;
import io.multisplit.io.internal.sink.Spelling;
import io.multisplit.io.table.Inspection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Lays out an inspection as a line per column. */
final class InspectionTable {
    private static final List<String> COLUMNS = List.of("column", "kind", "missing", "range");
    private static final int LONGEST_NAME = 32;

    private InspectionTable() {}

    static void write(Inspection inspection, Output output) {
        boolean isShown = output.format() == OutputFormat.TABLE;
        int nameWidth = inspection.columns().stream()
                .mapToInt(column -> Math.min(LONGEST_NAME, Spelling.width(column.name())))
                .reduce(COLUMNS.get(0).length(), Math::max);
        int kindWidth = inspection.columns().stream()
                .mapToInt(column -> column.kind().length())
                .reduce(COLUMNS.get(1).length(), Math::max);
        int room = Math.max(
                LONGEST_NAME / 2,
                Spelling.TERMINAL_WIDTH - nameWidth - kindWidth - COLUMNS.get(2).length() - 6);
        BiFunction<String, Integer, Cell> text =
                (whole, width) -> Cell.text(isShown ? Spelling.clipped(whole, width) : whole);
        List<List<Cell>> lines = new ArrayList<>();
        for (Inspection.Column column : inspection.columns()) {
            Cell missing =
                    column.missing().isPresent() ? Cell.whole(column.missing().getAsLong()) : Cell.number(Double.NaN);
            lines.add(List.of(
                    text.apply(column.name(), LONGEST_NAME),
                    Cell.text(column.kind()),
                    missing,
                    text.apply(column.range(), room)));
        }
        output.writeSmall(COLUMNS, lines);
    }
}
