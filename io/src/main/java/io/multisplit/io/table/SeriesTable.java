package io.multisplit.io.table;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.io.table.internal.schema.Role;
import io.multisplit.io.table.internal.schema.SeriesRows;
import io.multisplit.series.Series;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A file of one or more time series in memory. Unlike a {@link Table}, it keeps the rows without a target. Immutable and thread-safe. */
public final class SeriesTable {
    private final SeriesRows rows;
    private final List<String> copied;
    private final int idCount;

    private SeriesTable(SeriesRows rows, boolean hasTime) {
        this.rows = rows;
        copied = rows.schema().roles().all(Role.ID);
        idCount = copied.size() - (hasTime ? 1 : 0);
    }

    /**
     * Reads a file of any form that {@link Table#read} takes. It may have no column but the target.
     *
     * @param time the column of dates or numbers. Without one, the rows are a step apart
     * @throws InputException if the file is unreadable, malformed or too large, or has a doubtful target or time
     */
    public static SeriesTable read(Path file, Columns columns, Optional<String> time, TableOptions options) {
        return new SeriesTable(
                Table.load(
                        file,
                        columns.choice.forSeries(time),
                        options,
                        builder -> builder.buildSeries(time.isPresent())),
                time.isPresent());
    }

    /** Returns the rows, whose messages name the file's lines. */
    public Series series() {
        return rows.series();
    }

    /** Returns the name of the target column. */
    public String target() {
        return rows.schema().target();
    }

    /** Returns the name of the group column, if there is one. */
    public Optional<String> group() {
        return rows.schema().roles().first(Role.GROUP);
    }

    /** Returns the name of the time column, if there is one. */
    public Optional<String> time() {
        return copied.stream().skip(idCount).findFirst();
    }

    /** Returns a row's time as the file spells it, or else the row's {@link #number}. */
    public String time(int row) {
        return idCount < copied.size() ? rows.cells().ids(row).get(idCount) : Long.toString(number(row));
    }

    /** Returns the columns that are copied to the output. */
    public List<String> ids() {
        return copied.subList(0, idCount);
    }

    /** Returns a row's text in those columns. */
    public List<String> ids(int row) {
        return rows.cells().ids(row).subList(0, idCount);
    }

    /** Returns the number in the file, from 1, of a row of the series. Rows of totals count too. */
    public long number(int row) {
        long number = row + 1L;
        for (int leftOut : rows.leftOutRows()) {
            number += leftOut <= number ? 1 : 0;
        }
        return number;
    }

    /** Returns what a user should know about how the file was read: the notes, and one warning for each code. */
    public List<Diagnostic> diagnostics() {
        return Diagnostic.merged(rows.notes().stream());
    }

    /** Returns the words of the {@link #diagnostics}, a line each, with the warnings. */
    public List<String> notes() {
        return Table.lines(diagnostics());
    }

    /** Returns those of the {@link #notes} that tell of a doubt. */
    public List<String> warnings() {
        return Diagnostic.texts(diagnostics(), true);
    }
}
