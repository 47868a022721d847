package io.multisplit.spark;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.data.SourceColumn;
import io.multisplit.io.table.Schema;
import io.multisplit.spark.Settings.Invalid;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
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

    /** A column, and its place in the table. */
    record Input(String name, int place) implements Serializable {}

    static NamedColumns of(Schema schema, StructType table, Invalid invalid) {
        List<Input> inputs = new ArrayList<>();
        for (String column : schema.inputColumns()) {
            int place = Frames.find(
                    table,
                    "input",
                    column,
                    type -> type instanceof NumericType || type instanceof StringType || OTHER_TYPES.contains(type),
                    "numbers, text, booleans, dates or timestamps");
            inputs.add(new Input(column, place));
        }
        return new NamedColumns(List.copyOf(inputs), invalid);
    }

    @Override
    public List<Integer> places() {
        return inputs.stream().map(Input::place).toList();
    }

    @Override
    public @Nullable Rows read(
            Schema schema, List<List<@Nullable Object>> block, BitSet left, Consumer<Diagnostic> warn) {
        Rows rows = block.size() > 1 ? ifFaultless(schema, block) : null;
        if (rows != null) {
            return rows;
        }
        // Only a row that is read by itself shows which cell is at fault.
        List<Map<String, @Nullable Object>> valid = new ArrayList<>();
        for (int i = 0; i < block.size(); i++) {
            Rows row = read(schema, block.get(i), warn);
            if (row == null) {
                left.set(i);
            } else if (block.size() == 1) {
                return row;
            } else {
                valid.add(byName(block.get(i)));
            }
        }
        return valid.isEmpty() ? null : schema.encode(valid);
    }

    /** Returns all rows of a block, or null if any of them calls for a warning or an error. */
    private @Nullable Rows ifFaultless(Schema schema, List<List<@Nullable Object>> block) {
        List<Diagnostic> found = new ArrayList<>();
        try {
            Rows rows = schema.encode(block.stream().map(this::byName).toList(), found::add);
            return found.isEmpty() ? rows : null;
        } catch (InputException e) {
            return null;
        }
    }

    /** Returns one row, or null if it is to get no prediction. */
    @Nullable
    Rows read(Schema schema, List<@Nullable Object> cells, Consumer<Diagnostic> warn) {
        Map<String, @Nullable Object> byName = byName(cells);
        List<Diagnostic> found = new ArrayList<>();
        Rows row;
        try {
            row = schema.encode(List.of(byName), found::add);
        } catch (InputException e) {
            reportUnreadable(schema, byName, e, warn);
            return null;
        }
        return admits(row, cells, found, warn) ? row : null;
    }

    private Map<String, @Nullable Object> byName(List<@Nullable Object> cells) {
        Map<String, @Nullable Object> byName = new HashMap<>(2 * inputs.size());
        for (int k = 0; k < inputs.size(); k++) {
            Input input = inputs.get(k);
            Object value = cells.get(k);
            if (value instanceof Number number && Double.isInfinite(number.doubleValue())) {
                value = null;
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
    private boolean admits(Rows row, List<@Nullable Object> cells, List<Diagnostic> found, Consumer<Diagnostic> warn) {
        // The columns that are learnt from are the first inputs.
        List<SourceColumn> columns = row.columns();
        for (int k = 0, at = 0;
                !found.isEmpty() && k < columns.size();
                at += columns.get(k++).width()) {
            String name = inputs.get(k).name();
            if (Double.isNaN(row.get(0, at))) {
                invalid.report(name, "has the missing or non-finite value " + cells.get(k));
                if (invalid == Invalid.SKIP) {
                    return false;
                }
                warn.accept(RowReader.imputed(name));
            } else if (found.stream()
                    .anyMatch(one ->
                            one.code().equals("new-category") && one.columns().contains(name))) {
                // The schema's own words count the rows, but here it sees one at a time.
                warn.accept(Diagnostic.warning(
                                "new-category",
                                "column '" + name + "' has a category that no training row has: '" + cells.get(k) + "'",
                                "")
                        .inColumns(List.of(name)));
            }
        }
        return true;
    }
}
