package io.multisplit.io.table.internal.schema;

import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.ColumnReader;
import io.multisplit.io.table.internal.source.Header;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A chunk of training rows before the kinds of the columns are known. Numbers are already in rows of doubles, which
 * become the features as they are if all columns prove numeric. Only other cells are kept as text.
 */
final class RawRows {
    /** One row per row that has a target or is of a series, one value per candidate column, and NaN for all but numbers. */
    final double[][] values;

    /** The targets, which are 0 where the rows have labels. */
    final double[] targets;

    final String[] labels;
    final double[] weights;
    final double[] fitWeights;
    final String[] groups;
    final String[] clusters;
    final long[] lines;

    /** The text of each row's ids, which only a series keeps. */
    final String[][] ids;

    /** The number of cells without a value, by candidate. */
    final int[] missing;

    /** The rows that have no target, counted from 0 among all rows that are not empty. */
    final List<Integer> leftOut = new ArrayList<>();

    int size;
    boolean legacyEncoding;

    /** The least and the greatest number, by candidate. */
    final double[] least;

    final double[] most;

    /** The rows that have a word for a total. */
    final List<Integer> totalLabels = new ArrayList<>();

    final TargetUnit targetUnit = new TargetUnit();

    private final String[] @Nullable [] words;
    private final Map<String, String> shared = new HashMap<>();

    RawRows(Cells cells, Header header, Selection selection, Notation notation) {
        int rows = cells.filledRows();
        int width = selection.candidates.size();
        values = new double[rows][];
        targets = new double[rows];
        labels = new String[selection.hasLabels ? rows : 0];
        lines = new long[rows];
        ids = new String[selection.isSeries ? rows : 0][];
        weights = new double[selection.weights < 0 ? 0 : rows];
        fitWeights = new double[selection.fitWeights < 0 ? 0 : rows];
        groups = new String[selection.group < 0 ? 0 : rows];
        clusters = new String[selection.cluster < 0 ? 0 : rows];
        missing = new int[width];
        least = new double[width];
        most = new double[width];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(most, Double.NEGATIVE_INFINITY);
        words = new String[width][];
        read(cells, header, selection, notation);
        for (int row = 0; row < size; row++) {
            widenRanges(values[row]);
        }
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
        ColumnReader fitWeight = new ColumnReader(cells, header, selection.fitWeights, notation);
        ColumnReader group = new ColumnReader(cells, header, selection.group, notation);
        ColumnReader cluster = new ColumnReader(cells, header, selection.cluster, notation);
        for (int row = 0; row < values.length; row++) {
            if (cells.isEmpty(row)) {
                continue;
            }
            targets[size] = selection.numericTarget() < 0 ? 0 : targetUnit.read(target, row, cells.line(row));
            if (selection.hasLabels) {
                labels[size] = share(target.className(row));
            }
            if (selection.isSeries) {
                int place = row;
                ids[size] = selection.idColumns.stream()
                        .map(column -> cells.text(place, column))
                        .toArray(String[]::new);
            } else if (selection.hasLabels ? labels[size].isEmpty() : Double.isNaN(targets[size])) {
                leftOut.add(size + leftOut.size());
                continue;
            }
            values[size] = read(readers, row);
            lines[size] = cells.line(row);
            if (weights.length > 0) {
                weights[size] = weight.weight(row);
            }
            if (fitWeights.length > 0) {
                fitWeights[size] = fitWeight.weight(row);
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
            if (!Totals.label(cells, row).isEmpty()) {
                totalLabels.add(size);
            }
            size++;
        }
    }

    private double[] read(ColumnReader[] readers, int row) {
        double[] numbers = new double[readers.length];
        for (int j = 0; j < numbers.length; j++) {
            double number = readers[j].plain(row);
            numbers[j] = Double.isNaN(number) ? readText(readers[j], row, j) : number;
        }
        return numbers;
    }

    private void widenRanges(double[] numbers) {
        for (int j = 0; j < numbers.length; j++) {
            if (numbers[j] < least[j]) {
                least[j] = numbers[j];
            }
            if (numbers[j] > most[j]) {
                most[j] = numbers[j];
            }
        }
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

    /** Removes a row that has proved to be no data. The least and greatest numbers may still be its own. */
    void remove(int row) {
        for (int j = 0; j < missing.length; j++) {
            missing[j] -= Double.isNaN(values[row][j]) && word(row, j) == null ? 1 : 0;
        }
        size--;
        List<Object> byRow =
                new ArrayList<>(List.of(values, targets, labels, lines, ids, weights, fitWeights, groups, clusters));
        Arrays.stream(words).filter(Objects::nonNull).forEach(byRow::add);
        for (Object array : byRow) {
            if (Array.getLength(array) > 0) {
                System.arraycopy(array, row + 1, array, row, size - row);
            }
        }
    }

    /** Returns the targets of all parts. */
    static double[] targets(List<RawRows> parts) {
        double[] targets = new double[size(parts)];
        int at = 0;
        for (RawRows part : parts) {
            System.arraycopy(part.targets, 0, targets, at, part.size);
            at += part.size;
        }
        return targets;
    }

    /** Returns a candidate's numbers in all parts, with NaN for any other cell. */
    static double[] column(List<RawRows> parts, int candidate) {
        double[] column = new double[size(parts)];
        int at = 0;
        for (RawRows part : parts) {
            for (int row = 0; row < part.size; row++) {
                column[at++] = part.values[row][candidate];
            }
        }
        return column;
    }

    static int size(List<RawRows> parts) {
        int size = 0;
        for (RawRows part : parts) {
            size += part.size;
        }
        return size;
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
