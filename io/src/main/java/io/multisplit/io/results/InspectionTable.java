package io.multisplit.io.internal;

import io.multisplit.io.table.Inspection;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lays out an inspection as a line per column. */
public final class InspectionTable {
    private static final List<String> COLUMNS = List.of("column", "kind", "missing", "range");

    private static final int LONGEST_NAME = 32;

    private InspectionTable() {}

    /** Returns the columns in a format. The form for people ends with the {@link #notes}. */
    public static byte[] format(OutputFormat format, Inspection inspection) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        boolean isShown = format == OutputFormat.TABLE;
        int nameWidth = inspection.columns().stream()
                .mapToInt(column -> Math.min(LONGEST_NAME, Spelling.width(column.name())))
                .reduce(COLUMNS.get(0).length(), Math::max);
        int kindWidth = inspection.columns().stream()
                .mapToInt(column -> column.kind().length())
                .reduce(COLUMNS.get(1).length(), Math::max);
        int room = Math.max(
                LONGEST_NAME / 2,
                Spelling.TERMINAL_WIDTH - nameWidth - kindWidth - COLUMNS.get(2).length() - 6);
        for (Inspection.Column column : inspection.columns()) {
            Long missing = column.missing().isPresent() ? column.missing().getAsLong() : null;
            rows.add(Arrays.<@Nullable Object>asList(
                    isShown ? Spelling.clipped(column.name(), LONGEST_NAME) : column.name(),
                    column.kind(),
                    missing,
                    isShown ? Spelling.clipped(column.range(), room) : column.range()));
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(ResultWriter.format(format, COLUMNS, rows));
        if (isShown) {
            String notes = "\n" + String.join("\n", notes(inspection)) + "\n";
            out.writeBytes(Spelling.wrapped(Spelling.terminal(notes, true), 2).getBytes(StandardCharsets.UTF_8));
        }
        return out.toByteArray();
    }

    /** Returns a line for the number of rows, and one for each assumption. */
    public static List<String> notes(Inspection inspection) {
        List<String> lines = new ArrayList<>(List.of("Rows: " + inspection.rows()));
        for (String note : inspection.notes()) {
            lines.add((inspection.warnings().contains(note) ? "warning: " : "note: ") + note);
        }
        return lines;
    }
}
