package io.multisplit.io.table.internal.source;

import io.multisplit.data.InputException;

/** The sizes past which a file is refused. docs/input-files.md lists them. */
public final class TableLimits {
    public static final int COLUMNS = 100_000;
    public static final int FEATURES = 1_000_000;
    public static final int CELL_BYTES = 1 << 20;
    public static final int ROW_BYTES = 16 << 20;
    public static final int CATEGORIES = 10_000;
    public static final int CODES = 100_000;
    public static final int LINES_SEARCHED = 100;
    public static final long WORKBOOK_BYTES = 4L << 30;

    // A gzip file of any length streams, so only its ratio is limited, and only once it is large.
    public static final long GZIP_FREE_BYTES = 1L << 30;
    public static final int GZIP_RATIO = 500;

    private TableLimits() {}

    public static InputException outOfMemory(String file) {
        return new InputException(file + " does not fit in the Java heap of "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB; allow more with -Xmx in JAVA_OPTS, or read fewer columns with --features or --exclude");
    }
}
