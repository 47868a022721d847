package io.multisplit.io.table.internal.source;

import io.multisplit.io.table.internal.cell.DayOrder;
import io.multisplit.io.table.internal.cell.Decimal;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about a file.
 *
 * @param delimiter 0 if unset
 * @param headerLine 0 if unset, or {@link #NO_HEADER}
 */
public record ReadSettings(
        @Nullable Charset encoding,
        char delimiter,
        Decimal decimal,
        @Nullable DayOrder dateOrder,
        @Nullable String sheet,
        int headerLine,
        List<String> categorical,
        List<String> numeric,
        List<String> missing,
        boolean manyCategories,
        int threads) {
    public static final int NO_HEADER = -1;
}
