package io.multisplit.io.table.internal.format;

import io.multisplit.io.table.internal.source.HeaderSearch;
import io.multisplit.io.table.internal.source.ReadSettings;
import io.multisplit.io.table.internal.source.Source;
import io.multisplit.io.table.internal.source.TableLimits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Chooses the reader for a file, by its content. */
public final class Formats {
    private Formats() {}

    /**
     * Opens a table whose header should hold the wanted names. {@code likely} is the delimiter to take if several
     * suit, as they do when there is one column.
     */
    public static Source open(Path file, List<String> wanted, char likely, ReadSettings options) {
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
}
