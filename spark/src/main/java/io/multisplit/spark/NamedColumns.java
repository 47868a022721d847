package io.multisplit.spark;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.io.table.Schema;
import io.multisplit.spark.Settings.Invalid;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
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
    public List<Integer> places() {
        return inputs.stream().map(Input::place).toList();
    }

    @Override
    public @Nullable Rows read(Schema schema, List<@Nullable Object> cells, Consumer<Diagnostic> warn) {
        Map<String, @Nullable Object> byName = byName(cells);
        Rows row;
        try {
            row = schema.encode(byName);
        } catch (InputException e) {
            reportUnreadable(schema, byName, e, warn);
            return null;
        }
        return admits(row, cells, warn) ? row : null;
    }

    private Map<String, @Nullable Object> byName(List<@Nullable Object> cells) {
        Map<String, @Nullable Object> byName = new HashMap<>(2 * inputs.size());
        for (int k = 0; k < inputs.size(); k++) {
            Input input = inputs.get(k);
            Object value = cells.get(k);
            if (value instanceof Number number && Double.isInfinite(number.doubleValue())) {
                value = null;
            } else if (value instanceof Float number && (input.isCategory() || input.from() == input.to())) {
                // A category or group is matched as text. The float 0.1 is "0.1", but has more digits as a double.
                value = number.toString();
            }
            byName.put(input.name(), value);
        }
        return byName;
    }

    /** Reports a row that imputing cannot repair, such as one with a word for a number or without a weight. */
    private void reportUnreadable(
            Schema schema, Map<String, @Nullable Object> cells, InputException cause, Consumer<Diagnostic> warn) {
        // The schema's remedy is for its own callers. A fault that names no column is about the weights.
        Optional<Diagnostic> ofColumn =
                cause.diagnostic().filter(found -> !found.columns().isEmpty());
        List<String> columns = ofColumn.map(Diagnostic::columns)
                .orElse(schema.weights().stream().toList());
        String fault = ofColumn.map(found -> found.cases().get(0).finding())
                .or(() -> schema.weights()
                        .map(name -> "column '" + name + "': a weight must be finite and at least 0, not "
                                + cells.get(name)))
                .orElseGet(cause::getMessage);
        if (invalid == Invalid.ERROR) {
            throw new InputException(fault + "; correct it, or set handleInvalid to skip or keep", cause);
        }
        if (invalid == Invalid.KEEP) {
            warn.accept(Diagnostic.warning("unreadable-cells", fault, "such rows get null")
                    .inColumns(columns));
        }
    }

    /** Reports missing values and unseen categories, and returns false if the row is to be skipped. */
    private boolean admits(Rows row, List<@Nullable Object> cells, Consumer<Diagnostic> warn) {
        for (int k = 0; k < inputs.size(); k++) {
            Input input = inputs.get(k);
            if (input.from() < input.to() && Double.isNaN(row.get(0, input.from()))) {
                invalid.report(input.name(), "has the missing or non-finite value " + cells.get(k));
                if (invalid == Invalid.SKIP) {
                    return false;
                }
                warn.accept(RowReader.imputed(input.name()));
            } else if (input.isCategory()
                    && IntStream.range(input.from(), input.to()).allMatch(j -> row.get(0, j) == 0)) {
                warn.accept(Diagnostic.warning(
                                "new-category",
                                "column '" + input.name() + "' has a category that no training row has: '"
                                        + cells.get(k) + "'",
                                "")
                        .inColumns(List.of(input.name())));
            }
        }
        return true;
    }
}
