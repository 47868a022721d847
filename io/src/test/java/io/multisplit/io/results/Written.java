package io.multisplit.io.results;

import io.multisplit.io.internal.sink.Cell;
import java.io.ByteArrayOutputStream;
import java.util.List;

/** Small tables as the writers give them. */
public final class Written {
    private Written() {}

    public static byte[] small(OutputFormat format, List<String> columns, List<List<Object>> rows) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Output.to(out, format, false)
                .writeSmall(
                        columns,
                        rows.stream()
                                .map(row -> row.stream().map(Written::cell).toList())
                                .toList());
        return out.toByteArray();
    }

    private static Cell cell(Object value) {
        if (value instanceof Integer || value instanceof Long) {
            return Cell.whole(((Number) value).longValue());
        }
        return value instanceof String text
                ? Cell.text(text)
                : Cell.number(value == null ? Double.NaN : (Double) value);
    }
}
