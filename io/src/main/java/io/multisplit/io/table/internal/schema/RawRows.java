package io.multisplit.io.table.internal.schema;

import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.ColumnReader;
import io.multisplit.io.table.internal.source.Header;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A chunk of training rows before the kinds of the columns are known. Numbers are already in rows of doubles, which
 * become the features as they are if all columns prove numeric. Only other cells are kept as text.
 */
final class RawRows {
    /** One row per row that has a target, one value per candidate column, and NaN for all but numbers. */
    final double[][] values;

    final double[] targets;
    final double[] weights;
    final String[] groups;
    final String[] clusters;
    final long[] lines;

    /** The number of cells without a value, by candidate. */
    final int[] missing;

    /** The rows that have no target, counted from 0 among all rows that are not empty. */
    final List<Integer> leftOut = new ArrayList<>();

    int size;
    boolean legacyEncoding;

    /** The first text in the last row, by which a row of totals is known. */
    String lastLabel = "";

    private final String[] @Nullable [] words;
    private final Map<String, String> shared = new HashMap<>();

    RawRows(Cells cells, Header header, Selection selection, Notation notation) {
        int rows = cells.filledRows();
        int width = selection.candidates.size();
        values = new double[rows][];
        targets = new double[rows];
        lines = new long[rows];
        weights = new double[selection.weights < 0 ? 0 : rows];
        groups = new String[selection.group < 0 ? 0 : rows];
        clusters = new String[selection.cluster < 0 ? 0 : rows];
        missing = new int[width];
        words = new String[width][];
        read(cells, header, selection, notation);
        legacyEncoding = cells.usedLegacyEncoding();
        shared.clear();
    }

    private void read(Cells cells, Header header, Selection selection, Notation notation) {
        ColumnReader[] readers = new ColumnReader[missing.length];
        for (int j = 0; j < readers.length; j++) {
            readers[j] = new ColumnReader(cells, header, selection.candidates.get(j), notation);
        }
        ColumnReader target = new ColumnReader(cells, header, selection.target, notation);
        ColumnReader weight = new ColumnReader(cells, header, selection.weights, notation);
        ColumnReader group = new ColumnReader(cells, header, selection.group, notation);
        ColumnReader cluster = new ColumnReader(cells, header, selection.cluster, notation);
        int lastRow = -1;
        for (int row = 0; row < values.length; row++) {
            if (cells.isEmpty(row)) {
                continue;
            }
            targets[size] = target.number(row);
            if (Double.isNaN(targets[size])) {
                leftOut.add(size + leftOut.size());
                continue;
            }
            values[size] = read(readers, row);
            lines[size] = cells.line(row);
            if (weights.length > 0) {
                weights[size] = weight.weight(row);
            }
            if (groups.length > 0) {
                groups[size] = share(group.label(row));
            }
            if (clusters.length > 0) {
                clusters[size] = share(cluster.label(row));
                if (clusters[size].isEmpty()) {
                    throw cluster.error(row, "the cluster is missing; give every row one, a new one if it is alone");
                }
            }
            lastRow = row;
            size++;
        }
        lastLabel = lastRow < 0 ? "" : Totals.label(cells, lastRow);
    }

    private double[] read(ColumnReader[] readers, int row) {
        double[] numbers = new double[readers.length];
        for (int j = 0; j < numbers.length; j++) {
            double number = readers[j].plain(row);
            numbers[j] = Double.isNaN(number) ? readText(readers[j], row, j) : number;
        }
        return numbers;
    }

    private double readText(ColumnReader reader, int row, int candidate) {
        String text = reader.text(row);
        Notation notation = reader.notation(row);
        if (notation.isMissing(text)) {
            missing[candidate]++;
            return Double.NaN;
        }
        double number = notation.decimal().parse(text);
        if (!(Math.abs(number) < Notation.EXACT)) {
            String[] column = words[candidate];
            if (column == null) {
                column = new String[values.length];
                words[candidate] = column;
            }
            column[size] = share(text);
        }
        return Double.isFinite(number) ? number : Double.NaN;
    }

    private String share(String text) {
        String earlier = shared.putIfAbsent(text, text);
        return earlier == null ? text : earlier;
    }

    boolean hasWords(int candidate) {
        return words[candidate] != null;
    }

    /** Returns a cell's text, unless it is missing or a number that its double tells exactly. */
    @Nullable
    String word(int row, int candidate) {
        String[] column = words[candidate];
        return column == null ? null : column[row];
    }

    /** Returns text that means what the cell meant in the given notation. */
    String text(int row, int candidate, Notation notation) {
        String word = word(row, candidate);
        if (word != null || Double.isNaN(values[row][candidate])) {
            return word == null ? "" : word;
        }
        String label = Notation.label(values[row][candidate]);
        return notation.decimal() == Decimal.COMMA ? label.replace('.', ',') : label;
    }
}
