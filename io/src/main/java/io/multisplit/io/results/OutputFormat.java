package io.multisplit.io.results;

import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The formats in which results can be written. The text formats are UTF-8 with a line feed after each line, in any
 * locale.
 */
public enum OutputFormat {
    /** Comma-separated values under a header. */
    CSV,
    /** The same, with tabs. */
    TSV,
    /** One JSON object per line. */
    JSONL,
    /** One JSON array of those objects. */
    JSON,
    /** Aligned columns with rounded numbers, for people to read. */
    TABLE,
    /** A Parquet file. */
    PARQUET,
    /** A workbook of one sheet. */
    XLSX;

    /** Returns the format that a file's name asks for, before any {@code .gz}. Any other name gets CSV. */
    public static OutputFormat of(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return name.endsWith(".ndjson")
                ? JSONL
                : Stream.of(TSV, JSONL, JSON, PARQUET, XLSX)
                        .filter(format -> name.endsWith("." + format.name().toLowerCase(Locale.ROOT)))
                        .findFirst()
                        .orElse(CSV);
    }
}
