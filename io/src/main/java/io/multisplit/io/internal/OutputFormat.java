package io.multisplit.io.internal;

/** The forms of results. All are UTF-8 with a line feed after each line, in any locale. */
public enum OutputFormat {
    /** Comma-separated values under a header. */
    CSV,
    /** One JSON object per line. */
    JSONL,
    /** Aligned columns for a terminal. */
    TABLE
}
