package io.multisplit.cli;

import io.multisplit.data.InputException;
import io.multisplit.io.internal.OutputEncoder;
import io.multisplit.io.internal.OutputFormat;
import io.multisplit.io.internal.file.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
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
        encoder = OutputEncoder.of(format, terminal.shows(path));
        this.terminal = terminal;
        file = path == null || path.toString().equals("-") ? Optional.empty() : Optional.of(AtomicFile.open(path));
    }

    /** Refuses to write over a file that the run reads, or to write one file twice. Nulls are options not given. */
    static void requireDistinct(List<@Nullable Path> outputs, List<@Nullable Path> inputs) {
        List<Path> taken =
                new ArrayList<>(inputs.stream().filter(Objects::nonNull).toList());
        if (taken.stream().filter(path -> path.toString().equals("-")).count() > 1) {
            throw new InputException("only one file can come from standard input");
        }
        for (Path output : outputs) {
            if (output != null && !output.toString().equals("-")) {
                if (taken.stream().anyMatch(other -> isSame(output, other))) {
                    throw new InputException(
                            output + " is named twice, and writing it would lose what it holds; choose another file");
                }
                taken.add(output);
            }
        }
    }

    static boolean isSame(Path output, Path other) {
        try {
            return Files.exists(output)
                    ? Files.isRegularFile(output) && Files.isSameFile(output, other)
                    : output.toAbsolutePath()
                            .normalize()
                            .equals(other.toAbsolutePath().normalize());
        } catch (IOException e) {
            return false;
        }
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
