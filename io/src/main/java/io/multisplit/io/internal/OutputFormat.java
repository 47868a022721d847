package io.multisplit.io.internal;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The forms of results. Those of text are UTF-8 with a line feed after each line, in any locale. */
public enum OutputFormat {
    /** Comma-separated values under a header. */
    CSV,
    /** One JSON object per line. */
    JSONL,
    /** Aligned columns for a terminal. */
    TABLE,
    /** A Parquet file, which an {@link OutputEncoder} makes from what the writers return. */
    PARQUET;

    /** Returns the format for a user who named none. {@code file} is null for standard output. */
    public static OutputFormat usual(@Nullable Path file, boolean onTerminal) {
        if (file != null && file.toString().toLowerCase(Locale.ROOT).endsWith(".parquet")) {
            return PARQUET;
        }
        return onTerminal ? TABLE : CSV;
    }
}
