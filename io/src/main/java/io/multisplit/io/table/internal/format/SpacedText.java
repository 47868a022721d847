package io.multisplit.io.table.internal.format;

import io.multisplit.io.table.internal.cell.Bytes;
import java.io.InputStream;
import java.util.List;

/** Turns the runs of blanks between aligned or space-separated cells into single tabs. */
final class SpacedText extends RewrittenText {
    /** The fewest spaces that separate cells: two if cells may hold single spaces, or else one. */
    static final List<Integer> GAPS = List.of(2, 1);

    private final int gap;
    private int blanks;
    private boolean lineStart = true;
    private boolean quotedCell;
    private boolean inQuotes;
    private byte previous;

    SpacedText(InputStream in, int gap) {
        super(in);
        this.gap = gap;
    }

    @Override
    void take(byte b) {
        if (inQuotes) {
            inQuotes = b != '"' || previous == '\\';
            emit(b);
        } else if (b == ' ' || b == '\t') {
            blanks = b == '\t' ? gap : Math.min(gap, blanks + 1);
        } else {
            if (blanks > 0 && !lineStart && !Bytes.isLineEnd(b)) {
                emit(blanks == gap ? '\t' : ' ');
            }
            quotedCell = (lineStart || blanks == gap) ? b == '"' : quotedCell;
            inQuotes = quotedCell && b == '"';
            lineStart = Bytes.isLineEnd(b);
            blanks = 0;
            emit(b);
        }
        previous = b;
    }
}
