package io.multisplit.io.internal;

import io.multisplit.data.InputException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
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
     * @throws InputException for Parquet on a terminal
     */
    static OutputEncoder of(OutputFormat format, @Nullable Path file, boolean stdoutIsTerminal) {
        String name = file == null ? "-" : file.toString();
        boolean onTerminal = name.equals("/dev/tty")
                || (stdoutIsTerminal && List.of("-", "/dev/stdout").contains(name));
        if (format != OutputFormat.PARQUET) {
            return onTerminal ? OutputEncoder::escaped : PLAIN;
        } else if (onTerminal) {
            throw new InputException("a terminal cannot show Parquet; give --output FILE, or another --format");
        }
        return new ParquetOutput();
    }

    private static byte[] escaped(byte[] formatted) {
        return Spelling.terminal(new String(formatted, StandardCharsets.UTF_8), true)
                .getBytes(StandardCharsets.UTF_8);
    }
}
