package io.multisplit.internal.calibration;

import io.multisplit.data.GroupColumn;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.data.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The groups of a fit's rows, in any number of group columns. A row is in one group of each column. Groups are numbered
 * from 0, column after column. Without any column, all rows form the group 0. Immutable.
 */
public final class Groupings {
    /** The number of a group that the fit has not seen. */
    static final int UNSEEN = -1;

    /**
     * One group column.
     *
     * @param name is empty if this is the only column, since new rows then need not name theirs
     * @param groupOf each row's place in {@code groups}
     */
    @SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
    public record Column(String name, List<String> groups, int[] groupOf) {}

    private final List<Column> columns;
    private final List<Map<String, Integer>> numbers = new ArrayList<>();
    private final int[] firstNumbers;

    /** The name of each group by its number. With several columns that is {@code column=group}. */
    private final List<String> names = new ArrayList<>();

    /** Numbers the groups. */
    public Groupings(List<Column> columns) {
        this.columns = List.copyOf(columns);
        firstNumbers = new int[columns.size()];
        for (int column = 0; column < columns.size(); column++) {
            firstNumbers[column] = names.size();
            Map<String, Integer> own = new HashMap<>();
            for (String group : columns.get(column).groups()) {
                own.putIfAbsent(group, names.size());
                names.add(name(column, group));
            }
            numbers.add(own);
        }
    }

    static Groupings of(Rows rows) {
        List<Column> columns = new ArrayList<>();
        for (GroupColumn column : rows.size() == 0 ? List.<GroupColumn>of() : rows.groupColumns()) {
            Map<String, Integer> groups = new LinkedHashMap<>();
            int[] groupOf = Strata.number(rows.size(), row -> rows.group(row, column.name()), groups);
            columns.add(new Column(
                    rows.groupColumns().size() == 1 ? "" : column.name(), List.copyOf(groups.keySet()), groupOf));
        }
        return new Groupings(columns);
    }

    /** Returns the columns, of which there may be none. */
    public List<Column> columns() {
        return columns;
    }

    /** Returns whether there are several columns, so that a row is in several groups. */
    public boolean overlap() {
        return columns.size() > 1;
    }

    /** Refuses new rows that lack a column of the fit. */
    public void admit(Rows rows) {
        if (rows.size() == 0 || columns.isEmpty()) {
            return;
        }
        if (!rows.hasGroups()) {
            throw new InputException(
                    "the fit is calibrated per group, so the rows to predict need groups too; use " + Setting.GROUP);
        }
        List<String> needed = columns.stream().map(Column::name).toList();
        List<String> given = rows.groupColumns().stream().map(GroupColumn::name).toList();
        if (given.size() != needed.size() || (overlap() && !Set.copyOf(given).containsAll(needed))) {
            throw new InputException("the fit has " + inWords(needed) + ", but the rows to predict have "
                    + inWords(given) + "; give them the same ones");
        }
    }

    private static String inWords(List<String> columns) {
        return columns.size() == 1 ? "one group column" : "the group columns " + columns;
    }

    /** Returns the number of groups that each row is in. */
    int perRow() {
        return Math.max(1, columns.size());
    }

    List<String> names() {
        return columns.isEmpty() ? List.of("") : names;
    }

    /** Returns the number of a new row's group in one column. */
    int of(Rows rows, int row, int column) {
        return columns.isEmpty() ? 0 : numbers.get(column).getOrDefault(group(rows, row, column), UNSEEN);
    }

    /** Returns the same for a row of the fit. */
    int ofFitted(int row, int column) {
        return columns.isEmpty()
                ? 0
                : firstNumbers[column] + columns.get(column).groupOf()[row];
    }

    /** Returns the name of a new row's group in one column, even if the fit has not seen it. */
    String name(Rows rows, int row, int column) {
        return name(column, group(rows, row, column));
    }

    private String name(int column, String group) {
        return overlap() ? columns.get(column).name() + "=" + group : group;
    }

    private String group(Rows rows, int row, int column) {
        return overlap() ? rows.group(row, columns.get(column).name()) : rows.group(row);
    }
}
