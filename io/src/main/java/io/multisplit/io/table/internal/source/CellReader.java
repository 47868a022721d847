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

/** Reads the values of some cells, on one thread. Plain numbers go from bytes to doubles without a String. */
public final class CellReader {
    private static final int MAX_PLAIN = 40;

    private final Cells cells;
    private final Header header;
    private final Notation notation;
    private final Notation typed;
    private final int mark;
    private final byte[] scratch = new byte[MAX_PLAIN];

    public CellReader(Cells cells, Header header, Notation notation) {
        this.cells = cells;
        this.header = header;
        this.notation = notation;
        this.typed = cells.hasTyped() ? notation.typed() : notation;
        // The fast path needs one decimal mark for all cells. A workbook may mix typed numbers, which have a point,
        // with text that has a comma. Then, as for an unknown mark, use a value that matches no byte.
        boolean known =
                notation.decimal() == Decimal.POINT || (notation.decimal() == Decimal.COMMA && !cells.hasTyped());
        this.mark = known ? (notation.decimal() == Decimal.POINT ? '.' : ',') : Integer.MAX_VALUE;
    }

    /** Returns the cell's number if it is plainly spelled, below 2^53 and not a missing value; else NaN. */
    public double plain(int row, int column) {
        byte[] data = cells.data();
        int cell = cells.cell(row, column);
        int from = cells.start(cell);
        int to = cells.end(cell);
        double value = PlainDecimal.parse(data, from, to, mark);
        if (Double.isNaN(value)) {
            value = checked(row, column, data, from, to);
        }
        return Math.abs(value) < Notation.EXACT && !notation.isMissing(value) ? value : Double.NaN;
    }

    /**
     * Checks the syntax before calling the number parser, which would accept 1f and 0x1p3, and throw a slow exception
     * for each word.
     */
    private double checked(int row, int column, byte[] data, int start, int end) {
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
        Decimal decimal = notation(row, column).decimal();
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

    public boolean hasLiterals() {
        return !notation.literal().isEmpty();
    }

    public long line(int row) {
        return cells.line(row);
    }

    public String text(int row, int column) {
        return cells.text(row, column);
    }

    public Notation notation(int row, int column) {
        return cells.isTyped(row, column) ? typed : notation;
    }

    public String label(int row, int column) {
        return notation(row, column).label(text(row, column));
    }

    /**
     * Returns a target's label, or the empty string if it is missing. It keeps its spelling, since the sets show it.
     */
    public String className(int row, int column) {
        String text = text(row, column);
        if (notation(row, column).isMissing(text)) {
            return "";
        }
        return notation.literal().contains(text) ? text : ClassCounts.name(Text.normal(text));
    }

    /** Returns a finite number, or NaN for a missing value. Refuses all else. */
    public double number(int row, int column) {
        double value = plain(row, column);
        try {
            return Double.isNaN(value) ? notation(row, column).number(text(row, column)) : value;
        } catch (InputException e) {
            throw error(row, column, e.getMessage());
        }
    }

    /** Returns the cell as an amount with a currency or unit, or null if it is anything else, or a guess. */
    @Nullable
    public Amount amount(int row, int column) {
        String text = text(row, column);
        Amount amount = Decimal.isNumber(text) || notation(row, column).isMissing(text) ? null : Amount.parse(text);
        return amount == null || amount.isGuess() ? null : amount;
    }

    /** Returns the value of the cell's amount. Refuses digits that the decimal mark does not settle. */
    public double value(int row, int column, Amount amount) {
        double digits = notation(row, column).decimal().parse(amount.digits());
        if (!Double.isFinite(digits)) {
            throw error(
                    row,
                    column,
                    notation(row, column)
                            .fault(Text.quote(text(row, column)), amount.digits())
                            .toString());
        }
        return amount.value(digits);
    }

    public double weight(int row, int column) {
        double weight = number(row, column);
        if (!(weight >= 0)) {
            throw error(
                    row,
                    column,
                    Text.quote(text(row, column)) + " is not a valid weight; every row needs a number of at least 0");
        }
        return weight;
    }

    public InputException error(int row, int column, @Nullable String problem) {
        return header.error(cells.line(row), column, String.valueOf(problem));
    }
}
