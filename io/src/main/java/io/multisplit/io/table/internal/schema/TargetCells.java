package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.io.table.internal.cell.Amount;
import io.multisplit.io.table.internal.cell.Dates;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.source.CellReader;
import java.util.ArrayList;
import java.util.List;

/**
 * What a target column holds. It is chosen once, and only this file knows how the kinds differ in reading, storing and
 * handing over their cells.
 */
public enum TargetCells {
    NUMBERS(SchemaFormat.FIRST_LAYOUT),
    LABELS(SchemaFormat.LAYOUT_FOR_LABELS);

    /** The oldest layout of a saved schema that can hold this kind. */
    final int firstLayout;

    TargetCells(int firstLayout) {
        this.firstLayout = firstLayout;
    }

    /** Returns the target's place if the column's cells show how the file writes numbers, and else -1. */
    int numericColumn(int place) {
        return switch (this) {
            case NUMBERS -> place;
            case LABELS -> -1;
        };
    }

    /** Stores the cell of a file's row as row {@code at} of a column. */
    void read(CellReader cells, int row, TargetUnit unit, RoleBuffer.Column into, int at) {
        switch (this) {
            case NUMBERS -> into.numbers[at] = unit.read(cells, row, into.place);
            case LABELS -> into.texts[at] = cells.className(row, into.place);
        }
    }

    /** Gives rows their targets, from the numbers or the texts that were stored. */
    Dataset data(Rows rows, double[] numbers, List<String> texts) {
        return switch (this) {
            case NUMBERS -> Dataset.of(rows, numbers);
            case LABELS -> Dataset.ofLabels(rows, texts);
        };
    }

    /** Returns the columns whose numbers are read: the features, and those whose role or kind says so. */
    List<Integer> numericColumns(List<Integer> features, Roles<Integer> places) {
        List<Integer> columns = new ArrayList<>(features);
        for (int place : places.all(Role.TARGET)) {
            if (numericColumn(place) >= 0) {
                columns.add(place);
            }
        }
        columns.addAll(places.only(role -> role.isNumeric).all());
        return columns;
    }

    public static TargetCells of(boolean labels) {
        return labels ? LABELS : NUMBERS;
    }

    static TargetCells ofLayout(int layout) {
        return of(layout == LABELS.firstLayout);
    }

    /**
     * Guesses that the target holds labels if most cells are words. A few words among numbers are mistakes, so that
     * column is read as numbers and they are refused with their line. Dates do not count as words, and are refused
     * likewise.
     */
    static TargetCells guess(List<String> sample, Notation notation) {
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
