package io.multisplit.io.table;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.io.table.internal.schema.ColumnChoice;
import io.multisplit.io.table.internal.schema.ColumnFacts;
import io.multisplit.io.table.internal.schema.TrainingTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/**
 * How a file would be read for training: each column's kind, range and missing values, and all that was assumed. It is
 * for people to read, so its words may change between releases.
 *
 * @param rows the number of rows that would be learnt from
 * @param columns every column, in the file's order
 * @param notes as {@link Table#notes}, but with each case on a line of its own
 * @param warnings those of the notes that are warnings, such as a guess that may be wrong
 */
public record Inspection(int rows, List<Column> columns, List<String> notes, List<String> warnings) {
    /**
     * One column of the file.
     *
     * @param name its name, or its number if the file has no header
     * @param kind what it becomes, such as number, date, category, target or left out
     * @param missing the number of its cells that count as missing, if it was read
     * @param range its least and greatest value, or its first labels; empty if it is not learnt from
     */
    public record Column(String name, String kind, OptionalLong missing, String range) {}

    /** Copies the lists. */
    public Inspection {
        columns = List.copyOf(columns);
        notes = List.copyOf(notes);
        warnings = List.copyOf(warnings);
    }

    /**
     * Reads a file with every column as a possible feature.
     *
     * @throws InputException if the file is unreadable, malformed or too large, or has no row
     */
    public static Inspection of(Path file, TableOptions options) {
        return of(Table.load(file, ColumnChoice.NONE, options));
    }

    /**
     * Reads a file as {@link Table#read} does, but also if it has no column to learn from.
     *
     * @throws InputException if the file is unreadable, malformed or too large, or has no row with a target
     */
    public static Inspection of(Path file, Columns columns, TableOptions options) {
        return of(Table.load(file, columns.choice, options));
    }

    private static Inspection of(TrainingTable table) {
        List<Column> columns = new ArrayList<>();
        for (ColumnFacts.Line line : ColumnFacts.of(table)) {
            OptionalLong missing = line.missing() < 0 ? OptionalLong.empty() : OptionalLong.of(line.missing());
            columns.add(new Column(line.name(), line.kind(), missing, line.range()));
        }
        return new Inspection(
                table.data().size(), columns, Table.lines(table.notes()), Diagnostic.texts(table.notes(), true));
    }
}
