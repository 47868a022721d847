package io.multisplit.io.table.internal.source;

import io.multisplit.data.InputException;
import io.multisplit.data.Setting;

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

    public static final long COPY_BYTES = 4L << 30;
    public static final int PARQUET_FOOTER_BYTES = 16 << 20;
    public static final int PARQUET_PAGE_BYTES = 64 << 20;

    // Blank lines are limited, since they cost time and give no rows. The limit grows with the rows, so a large file
    // may still have one after each.
    private static final long FREE_BLANK_LINES = 5_000_000;
    private static final int BLANK_LINES_PER_ROW = 10;

    // A gzip file of any length can be streamed, so only its compression ratio is limited, and only after this many
    // unpacked bytes.
    public static final long GZIP_FREE_BYTES = 1L << 30;
    public static final int GZIP_RATIO = 500;

    private TableLimits() {}

    public static void checkBlankLines(String file, long blankLines, long rows) {
        if (blankLines > FREE_BLANK_LINES + BLANK_LINES_PER_ROW * rows) {
            throw new InputException(file + " has more than " + FREE_BLANK_LINES + " lines without a value, and "
                    + BLANK_LINES_PER_ROW + " more for each row, which is the limit; remove them");
        }
    }

    public static InputException outOfMemory(String file) {
        return new InputException(file + " does not fit in the Java heap of "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB; allow more with -Xmx in JAVA_OPTS, or read fewer columns with " + Setting.FEATURES + " or "
                + Setting.EXCLUDE);
    }
}
