package io.multisplit.io.results;

import io.multisplit.io.internal.sink.Cell;
import io.multisplit.io.internal.sink.Spelling;
import io.multisplit.io.table.Inspection;
import java.util.List;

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
        output.writeSmall(
                COLUMNS,
                inspection.columns().stream()
                        .map(column -> List.of(
                                Cell.text(isShown ? Spelling.clipped(column.name(), LONGEST_NAME) : column.name()),
                                Cell.text(column.kind()),
                                column.missing().isPresent()
                                        ? Cell.whole(column.missing().getAsLong())
                                        : Cell.number(Double.NaN),
                                Cell.text(isShown ? Spelling.clipped(column.range(), room) : column.range())))
                        .toList());
    }
}
