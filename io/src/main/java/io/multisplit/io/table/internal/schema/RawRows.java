package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Rows;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.source.CellReader;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.Header;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Training rows, of one chunk or of the whole file, before the kinds of the columns are known. Numbers are already in
 * rows of doubles, which become the features as they are if all columns prove numeric. Only other cells are kept as
 * text.
 */
final class RawRows {
    /**
     * The numbers, indexed by row and candidate column, with NaN for any other cell. Rows without a target are absent,
     * except in a time series.
     */
    final double[][] values;

    final RoleBuffer roles;
    final long[] lines;

    /** The number of cells without a value, by candidate. */
    final int[] missing;

    /** The rows that have no target, counted from 0 among all rows that are not empty. */
    final List<Integer> leftOut = new ArrayList<>();

    /** The first word that was taken for a missing value where it may be a label, by the column's place in the file. */
    final Map<Integer, String> missingWords = new HashMap<>();

    int size;
    boolean legacyEncoding;

    /** The least and the greatest number, by candidate. */
    final double[] least;

    final double[] most;

    /** The rows that are labelled with a word such as "Total". */
    final BitSet totalLabels = new BitSet();

    private final Selection selection;
    private final String[] @Nullable [] words;
    private final Map<String, String> shared = new HashMap<>();

    private RawRows(Selection selection, int rows) {
        this.selection = selection;
        int width = selection.candidates.size();
        values = new double[rows][];
        roles = selection.buffer(rows);
        lines = new long[rows];
        missing = new int[width];
        least = new double[width];
        most = new double[width];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(most, Double.NEGATIVE_INFINITY);
        words = new String[width][];
    }

    /** Reads a chunk. */
    RawRows(Cells cells, Header header, Selection selection, Notation notation) {
        this(selection, cells.filledRows());
        read(cells, new CellReader(cells, header, notation));
        for (int row = 0; row < size; row++) {
            widenRanges(values[row], values[row]);
        }
        for (RoleBuffer.Column column : roles.columns) {
            for (int row = 0; row < size; row++) {
                column.texts[row] = column.texts[row].isEmpty() ? "" : share(column.texts[row]);
            }
        }
        legacyEncoding = cells.usedLegacyEncoding();
        shared.clear();
    }

    private void read(Cells cells, CellReader reader) {
        int[] columns = selection.candidates.stream().mapToInt(column -> column).toArray();
        for (int row = 0; row < values.length; row++) {
            if (cells.isEmpty(row)) {
                continue;
            } else if (!roles.readTarget(reader, row, size) && selection.target >= 0 && !selection.isSeries) {
                if (selection.targetKind.numericColumn(selection.target) < 0) {
                    noteMissing(selection.target, reader.text(row, selection.target));
                }
                leftOut.add(size + leftOut.size());
                continue;
            }
            values[size] = read(reader, row, columns);
            lines[size] = cells.line(row);
            roles.readOthers(reader, row, size, true);
            for (RoleBuffer.Column column : roles.columns) {
                if (column.role == Role.GROUP && column.texts[size].isEmpty()) {
                    noteMissing(column.place, reader.text(row, column.place));
                }
            }
            totalLabels.set(size++, !Totals.label(cells, row).isEmpty());
        }
    }

    private double[] read(CellReader reader, int row, int[] columns) {
        double[] numbers = new double[columns.length];
        for (int j = 0; j < numbers.length; j++) {
            // A literal label such as 1.10 needs its text.
            double number = reader.hasLiterals() ? Double.NaN : reader.plain(row, columns[j]);
            numbers[j] = Double.isNaN(number)
                    ? readText(reader.text(row, columns[j]), reader.notation(row, columns[j]), j)
                    : number;
        }
        return numbers;
    }

    private void widenRanges(double[] lows, double[] highs) {
        for (int j = 0; j < lows.length; j++) {
            if (lows[j] < least[j]) {
                least[j] = lows[j];
            }
            if (highs[j] > most[j]) {
                most[j] = highs[j];
            }
        }
    }

    private void noteMissing(int column, String text) {
        if (!text.isEmpty() && Notation.looksMissing(text)) {
            missingWords.putIfAbsent(column, text);
        }
    }

    private double readText(String text, Notation notation, int candidate) {
        if (notation.isMissing(text)) {
            noteMissing(selection.candidates.get(candidate), text);
            missing[candidate]++;
            return Double.NaN;
        }
        double number = notation.decimal().parse(text);
        if (!(Math.abs(number) < Notation.EXACT) || notation.literal().contains(text)) {
            wordsOf(candidate)[size] = share(text);
        }
        return Double.isFinite(number) ? number : Double.NaN;
    }

    private String share(String text) {
        String earlier = shared.putIfAbsent(text, text);
        return earlier == null ? text : earlier;
    }

    private String[] wordsOf(int candidate) {
        String[] column = words[candidate];
        words[candidate] = column == null ? new String[values.length] : column;
        return words[candidate];
    }

    /** Joins chunks, which have {@code size} rows in all. */
    static RawRows join(Selection selection, List<RawRows> parts, int size) {
        RawRows whole = new RawRows(selection, size);
        for (RawRows part : parts) {
            whole.widenRanges(part.least, part.most);
            for (int j = 0; j < part.missing.length; j++) {
                whole.missing[j] += part.missing[j];
            }
            part.totalLabels.stream().forEach(row -> whole.totalLabels.set(whole.size + row));
            whole.append(part, 0, part.size);
        }
        return whole;
    }

    /**
     * Leaves out rows that turned out to be totals. {@link #least} and {@link #most} are not updated, so they may still
     * come from those rows.
     */
    RawRows without(BitSet gone) {
        RawRows rest = new RawRows(selection, size - gone.cardinality());
        rest.widenRanges(least, most);
        Arrays.setAll(
                rest.missing,
                j -> missing[j]
                        - (int) gone.stream()
                                .filter(row -> Double.isNaN(values[row][j]) && word(row, j) == null)
                                .count());
        int from = 0;
        for (int row : gone.stream().toArray()) {
            rest.append(this, from, row - from);
            from = row + 1;
        }
        rest.append(this, from, size - from);
        return rest;
    }

    private void append(RawRows source, int from, int count) {
        System.arraycopy(source.values, from, values, size, count);
        System.arraycopy(source.lines, from, lines, size, count);
        roles.copy(source.roles, from, size, count);
        for (int j = 0; j < words.length; j++) {
            if (source.hasWords(j)) {
                System.arraycopy(source.wordsOf(j), from, wordsOf(j), size, count);
            }
        }
        size += count;
    }

    /**
     * Returns the rows once their values are encoded. The texts are freed first, since the values are held twice while
     * they are copied.
     */
    Rows finish(TableSchema schema) {
        Arrays.fill(words, null);
        return roles.attachTo(schema.rows(values), schema.roles());
    }

    /** Returns a candidate's numbers, with NaN for any other cell. */
    double[] column(int candidate) {
        return Arrays.stream(values, 0, size).mapToDouble(row -> row[candidate]).toArray();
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
