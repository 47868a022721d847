package io.multisplit.io.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.zip.GZIPOutputStream;

/** Compresses results. */
final class GzipOutput extends StreamedOutput {
    private final GZIPOutputStream gzip;

    GzipOutput() {
        try {
            gzip = new GZIPOutputStream(ready);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    void write(byte[] formatted) throws IOException {
        gzip.write(formatted);
    }

    @Override
    void end() throws IOException {
        gzip.close();
    }
}
