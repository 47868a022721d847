package io.multisplit.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Each row's group in one or more group columns. Rows are indexed as in the underlying table, not a view. Immutable.
 */
final class RowGroups {
    private final List<GroupColumn> columns;
    private final Map<String, String[]> byName;

    /** The groups of the only column, or null if there are several. */
    private final String @Nullable [] only;

    private RowGroups(List<GroupColumn> columns, Map<String, String[]> byName) {
        this.columns = columns;
        this.byName = byName;
        only = columns.size() == 1 ? byName.get(columns.get(0).name()) : null;
    }

    static RowGroups of(GroupColumn column, String[] groups) {
        return new RowGroups(List.of(column), Map.of(column.name(), groups));
    }

    RowGroups plus(GroupColumn column, String[] groups) {
        if (byName.containsKey("")) {
            throw new InputException(
                    "the rows already have groups without a name; to have several group columns, give each its name");
        }
        Map<String, String[]> more = new HashMap<>(byName);
        if (more.put(column.name(), groups) != null) {
            throw new InputException("the rows already have the group column '" + column.name() + "'");
        }
        return new RowGroups(Stream.concat(columns.stream(), Stream.of(column)).toList(), more);
    }

    List<GroupColumn> columns() {
        return columns;
    }

    String get(int row, String column) {
        String[] groups = byName.get(column);
        if (groups == null) {
            throw lacking(column);
        }
        return groups[row];
    }

    static InputException lacking(String column) {
        return new InputException("the rows have no group column '" + column + "'");
    }

    /** Returns the only column's group, or else the row's groups in all columns as one name. */
    String combined(int row) {
        return only != null ? only[row] : String.join(", ", all(row));
    }

    List<String> all(int row) {
        return only != null
                ? List.of(only[row])
                : columns.stream()
                        .map(column -> column.name() + "=" + get(row, column.name()))
                        .toList();
    }

    RowGroups select(int[] rows) {
        Map<String, String[]> selected = new HashMap<>();
        byName.forEach((name, all) ->
                selected.put(name, Arrays.stream(rows).mapToObj(row -> all[row]).toArray(String[]::new)));
        return new RowGroups(columns, selected);
    }
}
