package io.multisplit.io.table.internal.source;

import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A table as a header and a run of chunks, whatever its format. One thread reads it. */
@SuppressWarnings("NullAway.Init") // Each format sets the fields once it has found its header.
public abstract class Source implements AutoCloseable {
    /** The delimiter of a file that has none. */
    public static final char NO_DELIMITER = 0;

    /** The delimiter of a file whose cells are separated by runs of blanks. */
    public static final char BLANKS = 1;

    /** A chunk of a format other than delimited text ends at this many cells, or at the number of bytes below. */
    protected static final int MOST_CELLS = 1 << 16;

    protected static final int MOST_BYTES = 1 << 20;

    protected Header header;

    /** The file's line for line 0 of the first chunk. */
    protected long firstLine;

    private int chunks;

    /**
     * A piece of the file, whose rows any thread can split into cells.
     *
     * @param release says that the cells will not be read again
     */
    public record Chunk(Supplier<Cells> cut, Runnable release) {
        /** Stands for no rows just now, in a pipe that may go on. */
        public static final Chunk PAUSE = of(new Cells());

        public static Chunk of(Cells cells) {
            return new Chunk(() -> cells, () -> {});
        }
    }

    public static boolean isDelimiter(char c) {
        return c == '\t' || (c >= ' ' && c < 0x7F && c != '"' && !Character.isLetterOrDigit(c));
    }

    /**
     * Returns the number of rows for the next chunk. The first chunks are small, so that even a short file is spread
     * over all threads when the work on it is slow.
     */
    protected final int chunkRows() {
        int rows = 64 << (chunks / 2);
        chunks = Math.min(chunks + 1, 8);
        return rows;
    }

    public final Header header() {
        return header;
    }

    /** Returns the first rows, which show the file's notation. They come again from {@link #next}. */
    public abstract Cells sample();

    public abstract char delimiter();

    /**
     * Returns whether the format declares its columns, as Parquet does. Every row is then data, and missing values are
     * real nulls rather than words such as NA.
     */
    public boolean declaresColumns() {
        return false;
    }

    /** Returns whether the file says that a column holds categories. */
    public boolean declaresCategories(int column) {
        return false;
    }

    /** Returns the labels that the file declares, and that would be lost if they were read as usual. */
    public Set<String> literalLabels() {
        return Set.of();
    }

    /** Returns the next rows, or null at the end. Only a stream may return {@link Chunk#PAUSE}. */
    public abstract @Nullable Chunk next();

    /** Waits until a pause is over. */
    public void await() {}

    /**
     * Returns whether this is a stream whose lines come one by one, so that its writer may wait for an answer to each.
     */
    public boolean isLive() {
        return false;
    }

    /** Returns whether a feature that cannot be read makes a bad line, and not a missing value. */
    public boolean refusesUnreadableCells() {
        return false;
    }

    public OptionalDouble progress() {
        return OptionalDouble.empty();
    }

    @Override
    public abstract void close();
}
