package io.multisplit.io.table;

import io.multisplit.data.InputException;

/** The sizes past which a file is refused. docs/input-files.md lists them. */
final class TableLimits {
    static final int COLUMNS = 100_000;
    static final int FEATURES = 1_000_000;
    static final int CELL_BYTES = 1 << 20;
    static final int ROW_BYTES = 16 << 20;
    static final int CATEGORIES = 10_000;
    static final int CODES = 100_000;
    static final int LINES_SEARCHED = 100;
    static final long WORKBOOK_BYTES = 4L << 30;

    // A gzip file of any length streams, so only its ratio is limited, and only once it is large.
    static final long GZIP_FREE_BYTES = 1L << 30;
    static final int GZIP_RATIO = 500;

    private TableLimits() {}

    static InputException outOfMemory(String file) {
        return new InputException(file + " does not fit in the Java heap of "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB; allow more with -Xmx in JAVA_OPTS, or read fewer columns with --features or --exclude");
    }
}
