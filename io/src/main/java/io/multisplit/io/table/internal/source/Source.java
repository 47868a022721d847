package io.multisplit.io.table.internal.source;

import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A table as a header and a run of chunks, whatever its format. One thread reads it. */
public interface Source extends AutoCloseable {
    /** The delimiter of a file that has none. */
    char NO_DELIMITER = 0;

    /** The delimiter of a file whose cells are separated by runs of blanks. */
    char BLANKS = 1;

    /**
     * Rows that any thread can cut into cells.
     *
     * @param release says that the cells will not be read again
     */
    record Chunk(Supplier<Cells> cut, Runnable release) {
        public static Chunk of(Cells cells) {
            return new Chunk(() -> cells, () -> {});
        }
    }

    static boolean isDelimiter(char c) {
        return c == '\t' || (c >= ' ' && c < 0x7F && c != '"' && !Character.isLetterOrDigit(c));
    }

    /** Returns the rows for a chunk. The first are small, so that a short file with slow work uses every thread. */
    static int chunkRows(int chunksSoFar) {
        return 64 << Math.min(chunksSoFar / 2, 4);
    }

    Header header();

    /** Returns the first rows, which show the file's notation. They come again from {@link #next}. */
    Cells sample();

    char delimiter();

    /** Returns whether the format states its columns, so that every row is data. */
    default boolean declaresColumns() {
        return false;
    }

    /** Returns whether the file says that a column holds categories. */
    default boolean declaresCategories(int column) {
        return false;
    }

    /** Returns the file's line for line 0 of the first chunk. */
    long firstLine();

    /** Returns the next rows, or null at the end. */
    @Nullable
    Chunk next();

    OptionalDouble progress();

    @Override
    void close();
}
