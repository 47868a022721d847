package io.multisplit.io.table.internal.source;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.multisplit.data.InputException;
import io.multisplit.internal.rows.ClassCounts;
import io.multisplit.io.table.internal.cell.Amount;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.PlainDecimal;
import io.multisplit.io.table.internal.cell.Text;
import org.jspecify.annotations.Nullable;

/** Reads one column of some cells, on one thread. Plain numbers go from bytes to doubles without a String. */
public final class ColumnReader {
    private static final int MAX_PLAIN = 40;
    private static final byte[] NONE = {};

    private final Cells cells;
    private final Header header;
    private final int column;
    private final Notation notation;
    private final Notation typed;
    private final int mark;
    private byte[] scratch = NONE;

    public ColumnReader(Cells cells, Header header, int column, Notation notation) {
        this.cells = cells;
        this.header = header;
        this.column = column;
        this.notation = notation;
        this.typed = cells.hasTyped() ? notation.typed() : notation;
        // A workbook's cells differ in their marks. No byte equals the maximum.
        boolean known =
                notation.decimal() == Decimal.POINT || (notation.decimal() == Decimal.COMMA && !cells.hasTyped());
        this.mark = known ? (notation.decimal() == Decimal.POINT ? '.' : ',') : Integer.MAX_VALUE;
    }

    /** Returns the cell's number if it is plainly spelled, below 2^53 and not a missing value; else NaN. */
    public double plain(int row) {
        byte[] data = cells.data();
        int cell = cells.cell(row, column);
        int from = cells.start(cell);
        int to = cells.end(cell);
        double value = PlainDecimal.parse(data, from, to, mark);
        if (Double.isNaN(value)) {
            value = checked(row, data, from, to);
        }
        return Math.abs(value) < Notation.EXACT && !notation.isMissing(value) ? value : Double.NaN;
    }

    /** The library would take 1f and 0x1p3 for numbers, and meet a word with a slow exception. */
    private double checked(int row, byte[] data, int start, int end) {
        int from = start;
        int to = end;
        while (from < to && data[from] == ' ') {
            from++;
        }
        while (to > from && data[to - 1] == ' ') {
            to--;
        }
        if (from == to || to - from > MAX_PLAIN) {
            return Double.NaN;
        }
        int digitsFrom = sign(data, from, to);
        int wholeEnd = digits(data, digitsFrom, to);
        Decimal decimal = notation(row).decimal();
        boolean marked =
                wholeEnd < to && decimal != Decimal.UNKNOWN && data[wholeEnd] == (decimal == Decimal.POINT ? '.' : ',');
        int i = marked ? digits(data, wholeEnd + 1, to) : wholeEnd;
        if (i - digitsFrom <= (marked ? 1 : 0)) {
            return Double.NaN;
        }
        if (i < to && (data[i] == 'e' || data[i] == 'E') && Text.isDigit(data[to - 1])) {
            i = digits(data, sign(data, i + 1, to), to);
        }
        if (i < to) {
            return Double.NaN;
        }
        if (!marked || decimal == Decimal.POINT) {
            return JavaDoubleParser.parseDouble(data, from, to - from);
        }
        if (scratch.length == 0) {
            scratch = new byte[MAX_PLAIN];
        }
        System.arraycopy(data, from, scratch, 0, to - from);
        scratch[wholeEnd - from] = '.';
        return JavaDoubleParser.parseDouble(scratch, 0, to - from);
    }

    private static int sign(byte[] data, int i, int to) {
        return i < to && (data[i] == '-' || data[i] == '+') ? i + 1 : i;
    }

    private static int digits(byte[] data, int from, int to) {
        int i = from;
        while (i < to && Text.isDigit(data[i])) {
            i++;
        }
        return i;
    }

    public String text(int row) {
        return cells.text(row, column);
    }

    public Notation notation(int row) {
        return cells.isTyped(row, column) ? typed : notation;
    }

    public String label(int row) {
        return notation(row).label(text(row));
    }

    /** Returns a target's label, or the empty string if it is missing. It keeps its spelling, since the sets show it. */
    public String className(int row) {
        String text = text(row);
        return notation(row).isMissing(text) ? "" : ClassCounts.name(Text.normal(text));
    }

    /** Returns a finite number, or NaN for a missing value. Refuses all else. */
    public double number(int row) {
        double value = plain(row);
        try {
            return Double.isNaN(value) ? notation(row).number(text(row)) : value;
        } catch (InputException e) {
            throw error(row, e.getMessage());
        }
    }

    /** Returns the cell as an amount with a currency or unit, or null if it is anything else, or a guess. */
    @Nullable
    public Amount amount(int row) {
        String text = text(row);
        Amount amount = Decimal.isNumber(text) || notation(row).isMissing(text) ? null : Amount.parse(text);
        return amount == null || amount.isGuess() ? null : amount;
    }

    /** Returns the value of the cell's amount. Refuses digits that the decimal mark does not settle. */
    public double value(int row, Amount amount) {
        double digits = notation(row).decimal().parse(amount.digits());
        if (!Double.isFinite(digits)) {
            throw error(row, Text.quote(text(row)) + notation(row).fault(amount.digits()));
        }
        return amount.value(digits);
    }

    public double weight(int row) {
        double weight = number(row);
        if (!(weight >= 0)) {
            throw error(row, Text.quote(text(row)) + " is no weight; every row needs a number of at least 0");
        }
        return weight;
    }

    public InputException error(int row, @Nullable String problem) {
        return header.error(cells.line(row), column, String.valueOf(problem));
    }
}
