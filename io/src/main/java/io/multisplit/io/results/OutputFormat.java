package io.multisplit.io.internal;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The forms of results. Those of text are UTF-8 with a line feed after each line, in any locale. */
public enum OutputFormat {
    /** Comma-separated values under a header. */
    CSV,
    /** The same, with tabs. */
    TSV,
    /** One JSON object per line. */
    JSONL,
    /** One JSON array of those objects. */
    JSON,
    /** Aligned columns for a terminal. */
    TABLE,
    /** A Parquet file, which an {@link OutputEncoder} makes from what the writers return. */
    PARQUET,
    /** A workbook of one sheet, made likewise. */
    XLSX;

    /** Returns the format for a user who named none: that of the file's name, before any .gz. {@code file} is null for standard output. */
    public static OutputFormat usual(@Nullable Path file, boolean onTerminal) {
        String name =
                file == null ? "" : file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        String ending = name.substring(name.lastIndexOf('.') + 1);
        return switch (name.contains(".") ? ending : "") {
            case "tsv" -> TSV;
            case "jsonl", "ndjson" -> JSONL;
            case "json" -> JSON;
            case "parquet" -> PARQUET;
            case "xlsx" -> XLSX;

            default -> onTerminal ? TABLE : CSV;
        };
    }

    boolean isJson() {
        return this == JSONL || this == JSON;
    }

    /** Returns whether cells keep their types, and are not text. */
    boolean isTyped() {
        return this == PARQUET || this == XLSX;
    }

    String separator() {
        return this == TSV ? "\t" : this == TABLE ? "  " : ",";
    }
}
