package io.multisplit.io.internal;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Results on their way to {@link ParquetOutput}. Blocks are formatted on many threads and handed on as bytes, but a
 * Parquet file gathers many of them into columns. So the bytes are a header of names and types, and then bare values.
 */
final class TypedCells {
    enum Type {
        WHOLE,
        NUMBER,
        TEXT
    }

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final ByteBuffer word = ByteBuffer.allocate(Long.BYTES);

    void header(List<String> names, IntFunction<Type> typeOfColumn) {
        whole(names.size());
        for (int column = 0; column < names.size(); column++) {
            text(names.get(column));
            text(typeOfColumn.apply(column).name());
        }
    }

    void whole(long value) {
        bytes.writeBytes(word.putLong(0, value).array());
    }

    /** NaN stands for no value. */
    void number(double value) {
        whole(Double.doubleToLongBits(value));
    }

    void text(String value) {
        byte[] utf8 = value.getBytes(StandardCharsets.UTF_8);
        whole(utf8.length);
        bytes.writeBytes(utf8);
    }

    byte[] bytes() {
        return bytes.toByteArray();
    }

    /** Reads what {@link #text} wrote, as UTF-8. */
    static byte[] readText(ByteBuffer cells) {
        byte[] utf8 = new byte[(int) cells.getLong()];
        cells.get(utf8);
        return utf8;
    }
}
