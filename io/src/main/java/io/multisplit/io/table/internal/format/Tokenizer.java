package io.multisplit.io.table.internal.format;

import io.multisplit.io.table.internal.cell.Bytes;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.TableLimits;

/** Cuts delimited bytes into records, and records into cells. */
final class Tokenizer {
    static final String LONG_CELL = "a cell is longer than the limit of " + (TableLimits.CELL_BYTES >> 20)
            + " MB; check for an unclosed quote, and that the file is a table";
    static final String LONG_ROW = "the row is longer than the limit of " + (TableLimits.ROW_BYTES >> 20)
            + " MB; check for an unclosed quote, and that the file is a table";
    static final String MANY_CELLS = "there are more than " + TableLimits.COLUMNS + " columns, which is the limit";

    /** From {@link #recordEnd}: the record goes on past the bytes given. */
    static final int INCOMPLETE = -1;

    /** From {@link #recordEnd}: text follows a closing quote. */
    static final int MALFORMED = -2;

    /** After this many lines, the number of cells in the rest of the chunk is estimated, to allocate room once. */
    private static final int SAMPLE_LINES = 8;

    private Tokenizer() {}

    /**
     * Returns the place after the record at {@code from}. This lets several threads cut one file, and refuses bad
     * quoting that the library would let pass.
     */
    static int recordEnd(byte[] data, int from, int to, char delimiter, boolean last) {
        int i = from;
        while (true) {
            i = skipPadding(data, i, to, delimiter);
            if (i < to && data[i] == '"') {
                do {
                    i = Bytes.find(data, i + 1, to, '"') + 1;
                } while (i < to && data[i] == '"');
                if (i > to) {
                    return INCOMPLETE;
                }
                i = skipPadding(data, i, to, delimiter);
            } else {
                i = Bytes.findCellEnd(data, i, to, delimiter);
            }
            if (i == to || (i == to - 1 && data[i] == '\r')) {
                return last ? to : INCOMPLETE;
            }
            if (data[i] != delimiter) {
                return Bytes.isLineEnd(data[i]) ? Bytes.pastLineEnd(data, i, to) : MALFORMED;
            }
            i++;
        }
    }

    private static int skipPadding(byte[] data, int from, int to, char delimiter) {
        int i = from;
        while (i < to && data[i] >= 0 && data[i] <= ' ' && data[i] != delimiter && !Bytes.isLineEnd(data[i])) {
            i++;
        }
        return i;
    }

    /** Cuts whole, well-quoted records. */
    static Cells cut(byte[] data, int from, int to, char delimiter, boolean keepBlank) {
        return Bytes.find(data, from, to, '"') < to
                ? QuotedTokenizer.cut(data, from, to, delimiter, keepBlank)
                : cutUnquoted(data, from, to, delimiter, keepBlank);
    }

    /** The fast path, which neither decodes nor copies. */
    static Cells cutUnquoted(byte[] data, int from, int to, char delimiter, boolean keepBlank) {
        Cells cells = new Cells(data, 0);
        int line = 0;
        for (int i = from; i < to && cells.fault() == null; line++) {
            i = cutLine(data, i, to, delimiter, cells, line);
            if (cells.fault() == null) {
                cells.endRow(line, keepBlank);
            }
            if (line == SAMPLE_LINES) {
                cells.expect((double) (to - from) / (i - from));
            }
        }
        cells.setLineCount(line);
        return cells;
    }

    private static int cutLine(byte[] data, int from, int to, char delimiter, Cells cells, int line) {
        int start = from;
        for (int count = 0; count < TableLimits.COLUMNS; count++) {
            int end = Bytes.findCellEnd(data, start, to, delimiter);
            if (end - start > TableLimits.CELL_BYTES) {
                cells.fail(line, LONG_CELL);
                return to;
            }
            cells.add(start, end);
            if (end == to || data[end] != delimiter) {
                return Bytes.pastLineEnd(data, end, to);
            }
            start = end + 1;
        }
        cells.fail(line, MANY_CELLS);
        return to;
    }
}
