package io.multisplit.io.table.internal.source;

import io.multisplit.io.table.internal.cell.DayOrder;
import io.multisplit.io.table.internal.cell.Decimal;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the user said about a file. Only {@link #with} may write the fields, and it writes those of a copy. */
public final class ReadSettings implements Cloneable {
    public static final int NO_HEADER = -1;

    public @Nullable Charset encoding;
    public Decimal decimal = Decimal.UNKNOWN;
    public @Nullable DayOrder dateOrder;
    public @Nullable String sheet;
    public List<String> categorical = List.of();
    public List<String> numeric = List.of();
    public List<String> missing = List.of();
    public List<String> literal = List.of();
    public boolean manyCategories;
    public boolean allRows;

    // These are 0 if they are unset. The header's line may also be NO_HEADER.
    public char delimiter;
    public int headerLine;
    public int threadLimit;

    // These are set anew for each file that is opened.
    public Respelling parquetSpelling = new Respelling(false);
    public Respelling workbookSpelling = new Respelling(false);
    public @Nullable ExpectedColumns expected;

    /** Whether rows are processed as they arrive, and reading goes on after a bad line. */
    public boolean isStream;

    /**
     * Returns a copy for reading one file. For each format, true chooses the accurate text for stored values, and false
     * the crude one; see {@link Respelling}.
     */
    public ReadSettings respelling(boolean parquet, boolean workbook) {
        return with(next -> {
            next.parquetSpelling = new Respelling(parquet);
            next.workbookSpelling = new Respelling(workbook);
        });
    }

    /** Returns a copy with a change. */
    public ReadSettings with(Consumer<ReadSettings> change) {
        try {
            ReadSettings copy = (ReadSettings) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    public int threads() {
        return threadLimit > 0 ? threadLimit : Runtime.getRuntime().availableProcessors();
    }
}
