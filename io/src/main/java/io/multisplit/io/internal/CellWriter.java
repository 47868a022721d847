package io.multisplit.io.internal;

import io.multisplit.data.Prediction;
import java.util.List;

/** Takes the cells of some lines of results, from left to right, and gives their bytes. Not thread-safe. */
interface CellWriter {
    /** What a column holds, in a format that has types. */
    enum Type {
        WHOLE,
        NUMBER,
        TEXT
    }

    /**
     * A column.
     *
     * @param width its width in a table. Blocks are formatted apart, so that is one which suits most values
     */
    record Column(String name, Type type, int width) {}

    static CellWriter of(OutputFormat format, List<Column> columns) {
        return format.isTyped() ? new TypedCells(columns) : new TextCells(format, columns);
    }

    /** Writes the names of the columns, where the format has them on top. */
    void header();

    void whole(long value);

    /** NaN stands for no value. */
    void number(double value);

    void text(String value);

    /** Writes the five cells of a numeric prediction: the point, both bounds, the width and the set. */
    void prediction(Prediction prediction);

    void labels(List<String> set);

    byte[] bytes();
}
