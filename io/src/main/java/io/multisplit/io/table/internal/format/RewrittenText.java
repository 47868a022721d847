package io.multisplit.io.table.internal.format;

import java.io.IOException;
import java.io.InputStream;

/** A stream of text in some dialect, rewritten into what RFC 4180 allows. Each line stays where it was. */
abstract class RewrittenText extends InputStream {
    private static final int BLOCK = 1 << 14;

    private final InputStream in;
    private final byte[] raw = new byte[BLOCK];
    private final byte[] ready = new byte[2 * BLOCK];
    private int from;
    private int to;

    RewrittenText(InputStream in) {
        this.in = in;
    }

    /** Takes the next byte, and emits at most two. */
    abstract void take(byte b);

    final void emit(int b) {
        ready[to++] = (byte) b;
    }

    @Override
    public final int read() throws IOException {
        return fill() ? ready[from++] & 0xFF : -1;
    }

    @Override
    public final int read(byte[] buffer, int offset, int length) throws IOException {
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, to - from);
        System.arraycopy(ready, from, buffer, offset, count);
        from += count;
        return count;
    }

    private boolean fill() throws IOException {
        while (from == to) {
            int count = in.read(raw);
            if (count < 0) {
                return false;
            }
            from = 0;
            to = 0;
            for (int i = 0; i < count; i++) {
                take(raw[i]);
            }
        }
        return true;
    }
}
