package io.multisplit.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A table as a header and a run of chunks, whatever its format. One thread reads it. */
interface Source extends AutoCloseable {
    /** The delimiter of a file that has none. */
    char NO_DELIMITER = 0;

    /** Rows that any thread can cut into cells. */
    interface Chunk {
        Cells cut();

        /** Says that the cells will not be read again. */
        default void release() {}
    }

    /**
     * Opens a table whose header should hold the wanted names. {@code likely} is the delimiter to take if several
     * suit, as they do when there is one column.
     */
    static Source open(Path file, List<String> wanted, char likely, TableOptions options) {
        Input input = Input.open(file);
        Source source = null;
        try {
            input.identify();
            HeaderSearch search = new HeaderSearch(wanted);
            source = input.isZip()
                    ? XlsxSource.open(input, search, options)
                    : new CsvSource(input, search, likely, options);
            return source;
        } catch (IOException e) {
            throw Input.failure(input.name(), e);
        } catch (OutOfMemoryError e) {
            // A workbook's texts are all held in memory.
            throw TableLimits.outOfMemory(input.name());
        } finally {
            if (source == null) {
                input.close();
            }
        }
    }

    /** Returns the rows for a chunk. The first are small, so that a short file with slow work uses every thread. */
    static int chunkRows(int chunksSoFar) {
        return 64 << Math.min(chunksSoFar / 2, 4);
    }

    Header header();

    /** Returns the first rows, which show the file's notation. They come again from {@link #next}. */
    Cells sample();

    char delimiter();

    /** Returns the file's line for line 0 of the first chunk. */
    long firstLine();

    /** Returns the next rows, or null at the end. */
    @Nullable
    Chunk next();

    OptionalDouble progress();

    @Override
    void close();
}
