package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.io.table.internal.cell.Amount;
import io.multisplit.io.table.internal.cell.Dates;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.source.CellReader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What a target column holds. It is chosen once, and knows how to read, store and hand over the cells. */
public enum TargetKind {
    NUMBERS(SchemaFormat.FIRST_LAYOUT) {
        @Override
        int numericColumn(int place) {
            return place;
        }

        @Override
        void read(CellReader cells, int row, TargetUnit unit, RoleBuffer.Column into, int at) {
            into.numbers[at] = unit.read(cells, row, into.place);
        }

        @Override
        Dataset data(Rows rows, RoleBuffer.Column column, IntStream known) {
            return Dataset.of(
                    rows, known.mapToDouble(row -> column.numbers[row]).toArray());
        }
    },
    LABELS(SchemaFormat.LAYOUT_FOR_LABELS) {
        @Override
        int numericColumn(int place) {
            return -1;
        }

        @Override
        void read(CellReader cells, int row, TargetUnit unit, RoleBuffer.Column into, int at) {
            into.texts[at] = cells.className(row, into.place);
        }

        @Override
        Dataset data(Rows rows, RoleBuffer.Column column, IntStream known) {
            return Dataset.ofLabels(
                    rows, known.mapToObj(row -> column.texts[row]).toList());
        }
    };

    /** The oldest layout of a saved schema that can hold this kind. */
    final int firstLayout;

    TargetKind(int firstLayout) {
        this.firstLayout = firstLayout;
    }

    /** Returns the target's place if the column's cells show how the file writes numbers, and else -1. */
    abstract int numericColumn(int place);

    /** Stores the cell of a file's row as row {@code at} of a column. */
    abstract void read(CellReader cells, int row, TargetUnit unit, RoleBuffer.Column into, int at);

    /** Gives rows the targets that a column has at the {@code known} places. */
    abstract Dataset data(Rows rows, RoleBuffer.Column column, IntStream known);

    /** Returns the columns whose numbers are read: the features, and those whose role or kind says so. */
    List<Integer> numericColumns(List<Integer> features, Roles<Integer> places) {
        List<Integer> columns = new ArrayList<>(features);
        places.all(Role.TARGET).stream()
                .filter(place -> numericColumn(place) >= 0)
                .forEach(columns::add);
        columns.addAll(places.only(role -> role.isNumeric).all());
        return columns;
    }

    public static TargetKind of(boolean labels) {
        return labels ? LABELS : NUMBERS;
    }

    static TargetKind ofLayout(int layout) {
        return of(layout == LABELS.firstLayout);
    }

    /** Takes mostly words for labels. A few among numbers are mistakes, which must be named. So are dates. */
    static TargetKind of(List<String> sample, Notation notation) {
        long present = sample.stream().filter(text -> !notation.isMissing(text)).count();
        long words = sample.stream()
                .filter(text -> notation.isWord(text)
                        && text.chars().anyMatch(Character::isLetter)
                        && Amount.orNumber(text) == null
                        && !notation.isInfinite(text)
                        && !Dates.isDate(text))
                .count();
        return of(2 * words > present);
    }
}
