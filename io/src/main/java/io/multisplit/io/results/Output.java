package io.multisplit.io.results;

import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.io.internal.file.AtomicFile;
import io.multisplit.io.internal.sink.Cell;
import io.multisplit.io.internal.sink.Heading;
import io.multisplit.io.internal.sink.ParquetSink;
import io.multisplit.io.internal.sink.Sink;
import io.multisplit.io.internal.sink.TableSink;
import io.multisplit.io.internal.sink.TextSink;
import io.multisplit.io.internal.sink.TextStyle;
import io.multisplit.io.internal.sink.WorkbookSink;
import io.multisplit.io.table.Inspection;
import io.multisplit.monitor.Monitor;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * A place for one table of results or one report. A file is replaced only by {@link #commit}, so a run that fails
 * leaves an older file whole. Open it before a long fit, to learn at once if it cannot be written.
 *
 * <p>A failure to write is an {@link InputException} for a file, and an {@link UncheckedIOException} for a stream. Not
 * thread-safe.
 */
public final class Output implements AutoCloseable {
    /**
     * How many leading columns identify a line of a small table. If the table is too wide and is printed in several
     * parts, each part repeats these columns, and also alpha if that comes next.
     */
    private static final int KEYS = 2;

    private final OutputFormat format;
    private final Optional<AtomicFile> file;
    private final boolean onTerminal;
    private final boolean compresses;
    private OutputStream stream;

    /** Something that writes to a stream. */
    @FunctionalInterface
    interface Writing {
        void run() throws IOException;
    }

    private Output(
            OutputStream stream,
            Optional<AtomicFile> file,
            OutputFormat format,
            boolean onTerminal,
            boolean compresses) {
        if (onTerminal && (format == OutputFormat.XLSX || format == OutputFormat.PARQUET)) {
            throw new InputException(
                    "a terminal cannot show " + (format == OutputFormat.XLSX ? "a workbook" : "Parquet") + "; give "
                            + Setting.OUTPUT + " a file, or choose another format");
        }
        this.stream = stream;
        this.file = file;
        this.format = format;
        this.onTerminal = onTerminal;
        this.compresses = compresses;
    }

    /** Opens a file in the format that its name asks for. A name that ends in {@code .gz} is compressed. */
    public static Output to(Path file) {
        return to(file, OutputFormat.of(file));
    }

    /** Opens a file in a format, whatever its name. */
    public static Output to(Path file, OutputFormat format) {
        AtomicFile target = AtomicFile.open(file);
        String name = file.toString().toLowerCase(Locale.ROOT);
        return new Output(target.stream(), Optional.of(target), format, name.equals("/dev/tty"), name.endsWith(".gz"));
    }

    /** Writes to a stream, and leaves it open. For a terminal, control codes in the user's text are escaped. */
    public static Output to(OutputStream stream, OutputFormat format, boolean isTerminal) {
        return new Output(stream, Optional.empty(), format, isTerminal, false);
    }

    /** Opens a file, and commits it once the work is done. */
    static <T> T writing(Path file, Function<Output, T> work) {
        try (Output output = to(file)) {
            T made = work.apply(output);
            output.commit();
            return made;
        }
    }

    /** Returns the format of tables. */
    public OutputFormat format() {
        return format;
    }

    /** Writes how a file is read, a line per column. */
    public void write(Inspection inspection) {
        InspectionTable.write(inspection, this);
    }

    /** Writes a monitor's figures: a line for all rows, and one for each group. */
    public void write(Monitor monitor) {
        MonitorTable.write(monitor, this);
    }

    Sink sink(List<Heading> columns) {
        return switch (format) {
            case CSV -> text(TextStyle.DELIMITED, ",", columns);
            case TSV -> text(TextStyle.DELIMITED, "\t", columns);
            case JSONL, JSON -> text(TextStyle.JSON, ",", columns);
            case TABLE -> new TableSink(stream(), columns);
            case PARQUET -> new ParquetSink(stream(), columns);
            case XLSX -> new WorkbookSink(stream(), columns);
        };
    }

    private Sink text(TextStyle style, String separator, List<Heading> columns) {
        return new TextSink(stream(), style, separator, columns, format == OutputFormat.JSON, onTerminal);
    }

    private OutputStream stream() {
        if (compresses && !(stream instanceof GZIPOutputStream)) {
            run(() -> stream = new GZIPOutputStream(stream));
        }
        return stream;
    }

    void write(List<Heading> columns, Stream<List<Cell>> lines) {
        Sink sink = sink(columns);
        run(sink.prepare(lines)::write);
        run(sink::finish);
    }

    /** Writes a table whose lines are all in memory. A column counts as numeric if any of its cells holds a number. */
    void writeSmall(List<String> names, List<List<Cell>> lines) {
        int keys = names.indexOf("alpha") == KEYS ? KEYS + 1 : KEYS;
        List<Heading> columns = IntStream.range(0, names.size())
                .mapToObj(i -> (lines.stream().anyMatch(line -> line.get(i).value() instanceof Number)
                                ? Heading.number(names.get(i), 1)
                                : Heading.text(names.get(i), 1))
                        .fitted(i < keys ? Heading.Fit.KEY : Heading.Fit.PLAIN))
                .toList();
        write(columns, lines.stream());
    }

    /** Returns whether a person reads this as a table on a terminal. */
    boolean isWatched() {
        return onTerminal && format == OutputFormat.TABLE;
    }

    void write(String text) {
        run(() -> stream().write(text.getBytes(StandardCharsets.UTF_8)));
    }

    static void run(Writing step) {
        try {
            step.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Makes what was written the file's content, or flushes the stream. */
    public void commit() {
        run(compresses ? stream()::close : stream::flush);
        file.ifPresent(AtomicFile::commit);
    }

    /** Discards what has not been committed. */
    @Override
    public void close() {
        file.ifPresent(AtomicFile::close);
    }
}
