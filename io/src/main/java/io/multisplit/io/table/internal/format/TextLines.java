package io.multisplit.io.table.internal.format;

import io.multisplit.data.InputException;
import io.multisplit.io.table.internal.cell.Bytes;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.TableLimits;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The lines of a text file. A line that is longer than the limit for a row is refused. */
final class TextLines {
    private final Input input;
    private byte[] data = new byte[1 << 16];
    private int from;
    private int to;
    private boolean last;
    private boolean legacy;
    private long number;

    TextLines(Input input) {
        this.input = input;
    }

    /** Returns the next line without padding, or null at the end or a pause. */
    @Nullable
    String next() {
        int end = Bytes.findCellEnd(data, from, to, '\n');
        // A carriage return at the very end may be half of a line end.
        for (boolean isFull = true; end >= to - 1 && !last && isFull; ) {
            fill();
            isFull = to == data.length;
            end = Bytes.findCellEnd(data, from, to, '\n');
        }
        if (from == to) {
            return null;
        }
        String text = end == from ? "" : decode(end);
        from = Bytes.pastLineEnd(data, end, to);
        number++;
        return text;
    }

    private String decode(int end) {
        String text = Text.utf8(data, from, end);
        legacy |= text == null;
        return Text.trim(text == null ? Text.windows1252(data, from, end) : text);
    }

    private void fill() {
        if (to - from > TableLimits.ROW_BYTES) {
            throw new InputException(input.name() + ", line " + (number + 1) + ": " + Tokenizer.LONG_ROW);
        }
        byte[] next =
                2 * (to - from) > data.length ? new byte[Math.min(2 * data.length, TableLimits.ROW_BYTES + 2)] : data;
        to -= from;
        System.arraycopy(data, from, next, 0, to);
        data = next;
        from = 0;
        try {
            to += input.bytes().readNBytes(data, to, data.length - to);
        } catch (IOException e) {
            throw Input.failure(input.name(), e);
        }
        last = to < data.length && !input.mayGoOn();
    }

    /** Returns the number of the last line read, from 1. */
    long number() {
        return number;
    }

    boolean usedLegacyEncoding() {
        return legacy;
    }
}
