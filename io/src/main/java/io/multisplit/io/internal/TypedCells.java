package io.multisplit.io.internal;

import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Results on their way to {@link ParquetOutput} or {@link WorkbookOutput}. Blocks are formatted on many threads and handed on as bytes, but
 * such a file gathers many of them. So the bytes are a header of names and types, and then bare values.
 */
final class TypedCells implements CellWriter {
    private final List<Column> columns;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final ByteBuffer word = ByteBuffer.allocate(Long.BYTES);

    TypedCells(List<Column> columns) {
        this.columns = columns;
    }

    @Override
    public void header() {
        whole(columns.size());
        for (Column column : columns) {
            text(column.name());
            text(column.type().name());
        }
    }

    @Override
    public void whole(long value) {
        bytes.writeBytes(word.putLong(0, value).array());
    }

    @Override
    public void number(double value) {
        whole(Double.doubleToLongBits(value));
    }

    @Override
    public void text(String value) {
        byte[] utf8 = value.getBytes(StandardCharsets.UTF_8);
        whole(utf8.length);
        bytes.writeBytes(utf8);
    }

    @Override
    public void prediction(Prediction prediction) {
        PredictionSet set = prediction.set();
        number(prediction.point());
        number(set.lower());
        number(set.upper());
        number(set.width());
        text(
                set.isEmpty()
                        ? "empty"
                        : set.intervals().stream()
                                .map(piece -> "[" + Spelling.number(piece.lower()) + ", "
                                        + Spelling.number(piece.upper()) + "]")
                                .collect(Collectors.joining(" U ")));
    }

    @Override
    public void labels(List<String> set) {
        text(Spelling.jsonArray(set));
    }

    @Override
    public byte[] bytes() {
        return bytes.toByteArray();
    }

    /** Reads what {@link #header} wrote. */
    static List<Column> readHeader(ByteBuffer cells) {
        List<Column> columns = new ArrayList<>();
        for (long left = cells.getLong(); left > 0; left--) {
            columns.add(new Column(
                    new String(readText(cells), StandardCharsets.UTF_8),
                    Type.valueOf(new String(readText(cells), StandardCharsets.UTF_8)),
                    0));
        }
        return columns;
    }

    /** Reads what {@link #text} wrote, as UTF-8. */
    static byte[] readText(ByteBuffer cells) {
        byte[] utf8 = new byte[(int) cells.getLong()];
        cells.get(utf8);
        return utf8;
    }
}
