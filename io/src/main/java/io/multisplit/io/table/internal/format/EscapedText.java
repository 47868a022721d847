package io.multisplit.io.table.internal.format;

import io.multisplit.io.table.internal.cell.Bytes;
import java.io.InputStream;

/** Turns the backslash escapes that Spark and R write inside quotes into doubled quotes. */
final class EscapedText extends RewrittenText {
    private boolean inQuotes;
    private boolean escaped;

    EscapedText(InputStream in) {
        super(in);
    }

    /** Returns whether some bytes hold a backslash before a quote. */
    static boolean occursIn(byte[] data, int from, int to) {
        for (int i = Bytes.find(data, from, to, '\\'); i + 1 < to; i = Bytes.find(data, i + 1, to, '\\')) {
            if (data[i + 1] == '"') {
                return true;
            }
        }
        return false;
    }

    @Override
    void take(byte b) {
        if (escaped) {
            if (b != '\\') {
                emit(b == '"' ? '"' : '\\');
            }
            emit(b);
            escaped = false;
        } else if (inQuotes && b == '\\') {
            escaped = true;
        } else {
            inQuotes ^= b == '"';
            emit(b);
        }
    }
}
