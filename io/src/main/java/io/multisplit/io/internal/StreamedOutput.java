package io.multisplit.io.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** An encoder around a library that writes to a stream. */
abstract class StreamedOutput implements OutputEncoder {
    final ByteArrayOutputStream ready = new ByteArrayOutputStream();

    abstract void write(byte[] formatted) throws IOException;

    abstract void end() throws IOException;

    @Override
    public final byte[] encode(byte[] formatted) {
        try {
            write(formatted);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return take();
    }

    @Override
    public final byte[] finish() {
        try {
            end();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return take();
    }

    private byte[] take() {
        byte[] bytes = ready.toByteArray();
        ready.reset();
        return bytes;
    }
}
