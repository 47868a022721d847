package io.multisplit.cli;

import io.multisplit.data.InputException;
import io.multisplit.io.internal.OutputEncoder;
import io.multisplit.io.internal.OutputFormat;
import io.multisplit.io.internal.file.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where results go: standard output, or a file that is replaced only by a run that succeeds. */
final class Output implements AutoCloseable {
    /** The reader of standard output has gone, as {@code head} does. */
    static final class ClosedPipeException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final Terminal terminal;
    private final OutputEncoder encoder;
    private final Optional<AtomicFile> file;

    Output(Terminal terminal, @Nullable Path path) {
        this(terminal, path, OutputFormat.CSV);
    }

    Output(Terminal terminal, @Nullable Path path, OutputFormat format) {
        encoder = OutputEncoder.of(format, path, terminal.showsOut());
        this.terminal = terminal;
        file = path == null || path.toString().equals("-") ? Optional.empty() : Optional.of(AtomicFile.open(path));
    }

    boolean isShown() {
        return file.isEmpty() && terminal.showsOut();
    }

    void write(byte[] formatted) {
        send(encoder.encode(formatted));
    }

    private void send(byte[] bytes) {
        if (file.isPresent()) {
            file.get().write(bytes);
            return;
        }
        try {
            terminal.out().write(bytes);
        } catch (IOException e) {
            if (String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
                throw new ClosedPipeException();
            }
            throw new InputException("cannot write to standard output: " + e.getMessage(), e);
        }
    }

    void commit() {
        send(encoder.finish());
        file.ifPresent(AtomicFile::commit);
    }

    @Override
    public void close() {
        file.ifPresent(AtomicFile::close);
    }
}
