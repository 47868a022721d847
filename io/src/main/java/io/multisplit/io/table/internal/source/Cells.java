package io.multisplit.io.table.internal.source;

import io.multisplit.io.table.internal.cell.Text;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Some consecutive rows, each cell a range of bytes. One thread fills it and reads it. */
public final class Cells {
    private byte[] data;
    private int used;
    private int[] bounds;
    private int cells;
    private int[] rowStarts = new int[64];
    private int[] widths = new int[64];
    private int[] lines = new int[64];
    private int rows;
    private int lineCount;
    private int lineBefore = -1;
    private int blankLines;
    private long firstLine;
    private @Nullable BitSet typed;
    private @Nullable Fault fault;
    private boolean legacy;
    private boolean keepsEmptyRows;

    /** The problems of bad rows, by the rows' first cells, which stay the same when another row is removed. */
    private @Nullable Map<Integer, String> refusals;

    /** The error that stopped the parsing of this chunk. It comes after the rows that are here. */
    public record Fault(int line, String problem) {}

    /** Cells that will point into {@code data}, or be appended over it. */
    public Cells(byte[] data, int expectedCells) {
        this.data = data;
        this.bounds = new int[2 * Math.max(8, expectedCells)];
    }

    /** Cells that will be appended. */
    public Cells() {
        this(new byte[0], 0);
    }

    public void add(int from, int to) {
        if (2 * cells == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        bounds[2 * cells] = from;
        bounds[2 * cells + 1] = to;
        cells++;
    }

    /** Makes room for about {@code times} as many cells as there are so far, which saves growing step by step. */
    public void expect(double times) {
        bounds = Arrays.copyOf(bounds, Math.max(bounds.length, 2 * (int) (1.05 * times * cells)));
    }

    /** Adds a cell of the given length, and returns where in {@link #data} its bytes belong. */
    public int reserve(int length) {
        if (used + length > data.length) {
            data = Arrays.copyOf(data, Math.max(used + length, 2 * data.length));
        }
        add(used, used + length);
        used += length;
        return used - length;
    }

    public void append(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        int at = reserve(bytes.length);
        System.arraycopy(bytes, 0, data, at, bytes.length);
    }

    /**
     * Marks the last cell as typed by its format: a number that is stored as a number, a null, or a lone "". The file's
     * decimal mark does not apply to such a cell, and a row that starts with one is not blank.
     */
    public void markTyped() {
        if (typed == null) {
            typed = new BitSet();
        }
        typed.set(cells - 1);
    }

    /** Marks the row being filled as bad. Unlike after a {@link #fail}, further rows may follow. */
    public void refuse(String problem) {
        if (refusals == null) {
            refusals = new HashMap<>();
        }
        refusals.put(rowStarts[rows], problem);
    }

    @Nullable
    String refusal(int row) {
        return refusals == null ? null : refusals.get(rowStarts[row]);
    }

    /** Has the empty rows at the end count as filled. */
    void keepEmptyRows() {
        keepsEmptyRows = true;
    }

    /** Returns the number of cells in the row being filled. */
    public int open() {
        return cells - rowStarts[rows];
    }

    /** Ends a row, and drops it if it is a blank line and those are not wanted. */
    public void endRow(int line, boolean keepBlank) {
        if (rows + 2 > rowStarts.length) {
            rowStarts = Arrays.copyOf(rowStarts, 2 * rowStarts.length);
            widths = Arrays.copyOf(widths, rowStarts.length);
            lines = Arrays.copyOf(lines, rowStarts.length);
        }
        widths[rows] = open();
        lines[rows++] = line;
        rowStarts[rows] = cells;
        if (!keepBlank && width(rows - 1) == 1 && isEmpty(rows - 1)) {
            cells = rowStarts[--rows];
            blankLines++;
        }
    }

    /** Removes a row, once all have been added. */
    public void remove(int row) {
        rows--;
        for (int[] byRow : new int[][] {rowStarts, widths, lines}) {
            System.arraycopy(byRow, row + 1, byRow, row, rows - row);
        }
    }

    /** Returns the number of blank lines that were dropped. */
    int blankLines() {
        return blankLines;
    }

    /**
     * Returns whether lines lie between the start of the previous row and the start of this one, as after a blank line.
     */
    boolean followsGap(int row) {
        return lines[row] > (row == 0 ? lineBefore : lines[row - 1]) + 1;
    }

    /** Sets the line of the row before these, for a format whose lines do not start at 0 in each chunk. */
    public void setLineBefore(int line) {
        lineBefore = line;
    }

    public void fail(int line, String problem) {
        fault = new Fault(line, problem);
    }

    @Nullable
    public Fault fault() {
        return fault;
    }

    public void setLineCount(int count) {
        lineCount = count;
    }

    public int lineCount() {
        return lineCount;
    }

    /** Sets the file's line for line 0 here, which is known only once all earlier rows have been cut. */
    void setFirstLine(long line) {
        firstLine = line;
    }

    public long line(int row) {
        return firstLine + lines[row];
    }

    public int rows() {
        return rows;
    }

    /** Returns the number of rows without the empty ones at the end. */
    public int filledRows() {
        int filled = rows;
        while (filled > 0 && !keepsEmptyRows && isEmpty(filled - 1)) {
            filled--;
        }
        return filled;
    }

    public int width(int row) {
        return widths[row];
    }

    public byte[] data() {
        return data;
    }

    public int byteCount() {
        return used;
    }

    public int cell(int row, int column) {
        return rowStarts[row] + column;
    }

    public int start(int cell) {
        return bounds[2 * cell];
    }

    public int end(int cell) {
        return bounds[2 * cell + 1];
    }

    boolean hasTyped() {
        return typed != null;
    }

    boolean isTyped(int row, int column) {
        return typed != null && typed.get(cell(row, column));
    }

    public boolean isEmpty(int row) {
        return isEmptyFrom(row, 0) && !isTyped(row, 0) && refusal(row) == null;
    }

    public boolean isEmptyFrom(int row, int column) {
        for (int cell = cell(row, column); cell < cell(row, widths[row]); cell++) {
            for (int i = start(cell); i < end(cell); i++) {
                // 0x1A is the end-of-file mark of DOS programs.
                if (data[i] != ' ' && data[i] != '\t' && data[i] != 0x1A) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the column of a row's only cell that is not empty, or -1 if it has none or several. */
    public int loneColumn(int row) {
        for (int column = 0; column < width(row); column++) {
            if (start(cell(row, column)) < end(cell(row, column))) {
                return isEmptyFrom(row, column + 1) ? column : -1;
            }
        }
        return -1;
    }

    /** Returns whether a cell is text with a point or a comma. */
    boolean hasMark(int row, int column) {
        int cell = cell(row, column);
        for (int i = start(cell); i < end(cell); i++) {
            if (data[i] == '.' || data[i] == ',') {
                return !isTyped(row, column);
            }
        }
        return false;
    }

    /**
     * Returns a cell's text without padding. It is read as UTF-8, or as Windows-1252 if that fails. Deciding this cell
     * by cell needs no reading ahead in a stream.
     */
    public String text(int row, int column) {
        int cell = cell(row, column);
        String text = Text.utf8(data, start(cell), end(cell));
        if (text == null) {
            legacy = true;
            text = Text.windows1252(data, start(cell), end(cell));
        }
        return Text.trim(text);
    }

    public List<String> texts(int row) {
        List<String> texts = new ArrayList<>();
        for (int column = 0; column < width(row); column++) {
            texts.add(text(row, column));
        }
        return texts;
    }

    /** Returns a column's cells in at most {@code count} rows, without those of rows that are too short. */
    public List<String> column(int column, int firstRow, int count) {
        List<String> texts = new ArrayList<>();
        for (int row = firstRow; row < rows && row - firstRow < count; row++) {
            if (column < width(row)) {
                texts.add(text(row, column));
            }
        }
        return texts;
    }

    public void markLegacyEncoding() {
        legacy = true;
    }

    /** Returns whether some text that was asked for was not UTF-8. */
    public boolean usedLegacyEncoding() {
        return legacy;
    }
}
