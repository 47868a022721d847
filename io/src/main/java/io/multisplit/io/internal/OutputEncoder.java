package io.multisplit.io.internal;

import io.multisplit.data.InputException;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The last step before formatted results are written. One thread uses it, for one output. */
public interface OutputEncoder {
    /** Writes results as they were formatted. */
    OutputEncoder PLAIN = formatted -> formatted;

    /** Returns the bytes to write now, which may be none. */
    byte[] encode(byte[] formatted);

    /** Returns the bytes that end the output. */
    default byte[] finish() {
        return new byte[0];
    }

    /**
     * Returns the encoder for a format. On a terminal it escapes control codes, which a file or pipe gets as they are.
     *
     * @param file null for standard output
     * @throws InputException for Parquet or a workbook on a terminal
     */
    static OutputEncoder of(OutputFormat format, @Nullable Path file, boolean stdoutIsTerminal) {
        String name = file == null ? "-" : file.toString();
        boolean onTerminal = name.equals("/dev/tty")
                || (stdoutIsTerminal && List.of("-", "/dev/stdout").contains(name));
        if (format.isTyped() && onTerminal) {
            throw new InputException(
                    "a terminal cannot show " + (format == OutputFormat.XLSX ? "a workbook" : "Parquet")
                            + "; give --output FILE, or another --format");
        }
        OutputEncoder encoder =
                switch (format) {
                    case PARQUET -> new ParquetOutput();
                    case XLSX -> new WorkbookOutput();
                    case JSON -> new JsonArrayOutput();
                    case CSV, TSV, JSONL, TABLE -> PLAIN;
                };
        return onTerminal
                ? encoder.then(OutputEncoder::escaped)
                : name.toLowerCase(Locale.ROOT).endsWith(".gz") ? encoder.then(new GzipOutput()) : encoder;
    }

    private OutputEncoder then(OutputEncoder next) {
        OutputEncoder first = this;
        return new OutputEncoder() {
            @Override
            public byte[] encode(byte[] formatted) {
                return next.encode(first.encode(formatted));
            }

            @Override
            public byte[] finish() {
                ByteArrayOutputStream rest = new ByteArrayOutputStream();
                rest.writeBytes(next.encode(first.finish()));
                rest.writeBytes(next.finish());
                return rest.toByteArray();
            }
        };
    }

    private static byte[] escaped(byte[] formatted) {
        return Spelling.terminal(new String(formatted, StandardCharsets.UTF_8), true)
                .getBytes(StandardCharsets.UTF_8);
    }
}
