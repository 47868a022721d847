package io.multisplit.spark;

import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.io.table.Schema;
import io.multisplit.spark.Settings.Invalid;
import java.io.Serializable;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Reads a table's own columns as the model's schema says: numbers, categories, dates, groups and weights. */
record NamedColumns(List<Input> inputs, Invalid invalid) implements RowReader {
    private static final Set<DataType> OTHER_TYPES = Set.of(
            DataTypes.BooleanType,
            DataTypes.DateType,
            DataTypes.TimestampType,
            DataTypes.TimestampNTZType,
            DataTypes.NullType);

    /** A column, and the features from {@code from} up to {@code to} that it becomes. */
    record Input(String name, int place, int from, int to, boolean isCategory) implements Serializable {}

    static NamedColumns of(Schema schema, StructType table, Invalid invalid) {
        List<String> columns = schema.inputColumns();
        List<String> features = schema.featureNames();
        List<Input> inputs = new ArrayList<>();
        int at = 0;
        for (String column : columns) {
            int place = Frames.find(
                    table,
                    "input",
                    column,
                    type -> type instanceof NumericType || type instanceof StringType || OTHER_TYPES.contains(type),
                    "numbers, text, booleans, dates or timestamps");
            int from = at;
            boolean plain = at < features.size() && features.get(at).equals(column);
            if (plain) {
                at++;
            }
            while (!plain
                    && at < features.size()
                    && features.get(at).startsWith(column + "=")
                    && !columns.contains(features.get(at))) {
                at++;
            }
            inputs.add(new Input(column, place, from, at, !plain && at > from));
        }
        return new NamedColumns(List.copyOf(inputs), invalid);
    }

    @Override
    public Rows read(Schema schema, List<Row> block, BitSet left, Consumer<String> warn) {
        List<Map<String, @Nullable Object>> cells =
                block.stream().map(this::cells).toList();
        Rows rows;
        try {
            rows = schema.encode(cells);
        } catch (InputException e) {
            leaveUnreadable(schema, cells, left, warn);
            rows = schema.encode(IntStream.range(0, cells.size())
                    .filter(i -> !left.get(i))
                    .mapToObj(cells::get)
                    .toList());
        }
        IntStream.Builder complete = IntStream.builder();
        for (int i = 0, row = 0; i < block.size(); i++) {
            if (!left.get(i)) {
                if (admits(rows, row, block.get(i), warn)) {
                    complete.add(row);
                } else {
                    left.set(i);
                }
                row++;
            }
        }
        return left.isEmpty() ? rows : rows.select(complete.build().toArray());
    }

    private Map<String, @Nullable Object> cells(Row row) {
        Map<String, @Nullable Object> cells = new HashMap<>(2 * inputs.size());
        for (Input input : inputs) {
            Object value = row.get(input.place());
            if (value instanceof java.sql.Date date) {
                value = date.toLocalDate();
            } else if (value instanceof Timestamp time) {
                value = time.toInstant();
            } else if (value instanceof Number number && Double.isInfinite(number.doubleValue())) {
                value = null;
            } else if (value instanceof Float number && (input.isCategory() || input.from() == input.to())) {
                // As a label, the float 0.1 is "0.1", and widening it would give it more digits.
                value = number.toString();
            }
            cells.put(input.name(), value);
        }
        return cells;
    }

    /** Finds the rows that nothing can be imputed for, such as one with a word for a number or without a weight. */
    private void leaveUnreadable(
            Schema schema, List<Map<String, @Nullable Object>> cells, BitSet left, Consumer<String> warn) {
        for (int i = 0; i < cells.size(); i++) {
            try {
                schema.encode(cells.get(i));
            } catch (InputException e) {
                // The schema's remedies are flags of the command line, and its errors name any column but the weights.
                String message = String.valueOf(e.getMessage());
                String fault = message.startsWith("column ") || schema.weights().isEmpty()
                        ? message.replaceFirst("; [^;]*--.*", "")
                        : "column '" + schema.weights().get() + "': a weight must be finite and at least 0, not "
                                + cells.get(i).get(schema.weights().get());
                if (invalid == Invalid.ERROR) {
                    throw new InputException(fault + "; correct it, or set handleInvalid to skip or keep", e);
                }
                if (invalid == Invalid.KEEP) {
                    warn.accept(fault + "; such rows get null");
                }
                left.set(i);
            }
        }
    }

    private boolean admits(Rows rows, int row, Row original, Consumer<String> warn) {
        for (Input input : inputs) {
            if (input.from() < input.to() && Double.isNaN(rows.get(row, input.from()))) {
                invalid.report(input.name(), "has the missing or non-finite value " + original.get(input.place()));
                if (invalid == Invalid.SKIP) {
                    return false;
                }
                warn.accept(RowReader.imputed(input.name()));
            } else if (input.isCategory() && isUnseen(rows, row, input)) {
                warn.accept("column '" + input.name() + "' has a category that no training row has: '"
                        + original.get(input.place()) + "'");
            }
        }
        return true;
    }

    private static boolean isUnseen(Rows rows, int row, Input input) {
        for (int j = input.from(); j < input.to(); j++) {
            if (rows.get(row, j) != 0) {
                return false;
            }
        }
        return true;
    }
}
