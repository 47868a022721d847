package io.multisplit.io.table;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.format.Formats;
import io.multisplit.io.table.internal.schema.BlockEncoder;
import io.multisplit.io.table.internal.schema.Habits;
import io.multisplit.io.table.internal.schema.OddCells;
import io.multisplit.io.table.internal.schema.Reading;
import io.multisplit.io.table.internal.schema.Role;
import io.multisplit.io.table.internal.source.ExpectedColumns;
import io.multisplit.io.table.internal.source.HeaderSearch;
import io.multisplit.io.table.internal.source.NonData;
import io.multisplit.io.table.internal.source.ReadSettings;
import io.multisplit.io.table.internal.source.Scan;
import io.multisplit.io.table.internal.source.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Streams a test file of any length in bounded memory. Columns match by name, and the target and the cluster column
 * may be absent. A row with missing values, new categories or unreadable features is kept, with a warning.
 *
 * <p>Only {@link #progress} may be called from other threads.
 */
public final class TableReader implements AutoCloseable {
    private static final int BLOCK_ROWS = 2048;
    private static final int BLOCK_VALUES = 1 << 18;

    private final Source source;
    private final Schema schema;
    private final BlockEncoder encoder;
    private final int threads;
    private final boolean allRows;
    private final int blockRows;
    private final List<Diagnostic> notes;
    private final OddCells odd = new OddCells();
    private final Optional<StreamListener> listener;
    private final Set<String> told = new HashSet<>();
    private String lastLabel = "";
    private boolean used;

    private TableReader(Source source, Schema schema, ReadSettings options, Optional<StreamListener> listener) {
        this.listener = listener;
        this.source = source;
        this.schema = schema;
        this.encoder = new BlockEncoder(source, schema.parts, options);
        this.notes = encoder.reading.notes();
        this.threads = options.threads();
        this.allRows = options.allRows;
        this.blockRows = Math.min(
                BLOCK_ROWS, 1 + BLOCK_VALUES / Math.max(1, schema.featureNames().size()));
    }

    /**
     * Opens a file of any form that {@link Table#read} takes, and checks its header. The path {@code -} is standard
     * input.
     *
     * @throws InputException if the file is unreadable or lacks a column
     */
    public static TableReader open(Path file, Schema schema, TableOptions options) {
        return open(file, schema, options, Optional.empty());
    }

    /**
     * Opens a file or a pipe as a stream, which differs from {@link #open} in two ways. From a pipe of delimited text
     * or JSON Lines, each line is processed as it arrives. And a bad line does not end the run: the listener is told of
     * it, on the thread that calls {@link #process}, and reading goes on.
     *
     * <p>This waits for a pipe's first row. A thread then reads ahead, so what follows in the pipe is lost to other
     * readers.
     *
     * @throws InputException if the file is unreadable, or its header lacks a column
     */
    public static TableReader stream(Path file, Schema schema, TableOptions options, StreamListener listener) {
        return open(file, schema, options, Optional.of(listener));
    }

    private static TableReader open(Path file, Schema schema, TableOptions options, Optional<StreamListener> listener) {
        List<String> wanted = new ArrayList<>(schema.inputColumns());
        wanted.addAll(schema.parts.roles().all());
        Habits habits = schema.parts.habits();
        // Only a model that learnt from a workbook can know a workbook's crude spelling.
        ReadSettings settings = options.settings
                .respelling(habits.respelled(), habits.respelled() || habits.delimiter() != Source.NO_DELIMITER)
                .with(next -> {
                    next.expected = expected(schema, wanted);
                    next.isStream = listener.isPresent();
                });
        HeaderSearch search = HeaderSearch.forTest(wanted, settings, habits.numberedWidth(), schema.target());
        char likely = Source.isDelimiter(habits.delimiter()) ? habits.delimiter() : ',';
        Source source = Formats.open(file, search, likely, settings);
        try {
            return new TableReader(source, schema, settings, listener);
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    private static ExpectedColumns expected(Schema schema, List<String> wanted) {
        List<String> needed = new ArrayList<>(schema.inputColumns());
        needed.addAll(schema.ids());
        needed.addAll(schema.parts.roles().all(Role.NUMBER));
        Set<String> taken = new HashSet<>(wanted);
        taken.addAll(schema.parts.habits().lookalikes());
        List<String> optional = Stream.concat(Stream.of(schema.target()), schema.cluster().stream())
                .toList();
        return new ExpectedColumns(needed, optional, schema.target(), taken);
    }

    Reading reading() {
        return encoder.reading;
    }

    /** Returns how this file is read. */
    public Schema schema() {
        return schema;
    }

    /** Returns the file's name, as messages give it. */
    @Override
    public String toString() {
        return source.header().file();
    }

    /** Returns whether the file has the target column. */
    public boolean hasTarget() {
        return encoder.hasTarget();
    }

    /**
     * Reads all rows, once. {@code work} runs on several threads at a time, while reading goes on. Its results reach
     * {@code sink} on the calling thread, in the file's order. A file without rows calls neither.
     *
     * <p>The blocks do not depend on the number of threads, and nor does an error: it is that of the first block to
     * fail, whether in the file, in {@code work} or in {@code sink}. No work is running when this method ends. An
     * interrupt ends it with a {@link java.util.concurrent.CancellationException}.
     *
     * @throws InputException for a malformed row, or a target or weight that is no number
     */
    public <T> void process(Function<Block, T> work, Consumer<T> sink) {
        process(work, (row, problem) -> {}, sink);
    }

    /**
     * Does {@link #process(Function, Consumer)}, and in a {@link #stream} gives {@code badLine} the number of each row
     * that has no result, with the problem. That happens on the calling thread, in the row's turn. A row is also bad if
     * {@code work} throws an {@link InputException} or a {@link io.multisplit.spi.FitException} for it; to find that
     * row, parts of its block are worked on again.
     *
     * @throws InputException for a malformed row, or a target or weight that is no number, unless this is a stream
     */
    public <T> void process(Function<Block, T> work, BiConsumer<Long, String> badLine, Consumer<T> sink) {
        if (used) {
            throw new IllegalStateException("the file has been read or closed; open it again");
        }
        used = true;
        Optional<BiConsumer<Long, String>> onBadLine =
                listener.map(to -> (row, problem) -> badLine.accept(row, to.badLine(problem)));
        Scan.Position end = Scan.run(
                source,
                encoder.skips,
                threads,
                listener.isEmpty(),
                (cells, before) ->
                        new ChunkWork<>(source, encoder, work, onBadLine, sink).run(cells, before, blockRows),
                done -> {
                    odd.add(done.odd());
                    if (done.legacyEncoding()) {
                        encoder.reading.tellOfLegacyEncoding();
                    }
                    lastLabel = done.deliveries().isEmpty() ? lastLabel : done.lastLabel();
                    listener.filter(any -> source.isLive()).ifPresent(this::tellNewWarnings);
                    done.deliveries().forEach(Runnable::run);
                });
        NonData.report(source.header(), encoder.skips, end, notes);
        // Spreadsheets leave runs of bare delimiters below their data. A single such line is more likely a record.
        if (source.header().names().size() > 1 && (end.emptyRows() == 1 || allRows)) {
            for (long done = 0; done < end.emptyRows(); done += blockRows) {
                int count = (int) Math.min(blockRows, end.emptyRows() - done);
                sink.accept(work.apply(new Block(encoder.empty(count, end.rows() + done + 1, odd))));
            }
        } else if (source.header().names().size() > 1 && end.emptyRows() > 1) {
            notes.add(Diagnostic.warning(
                    "bare-delimiters-skipped",
                    "skipped " + Figures.count(end.emptyRows(), "line") + " with only delimiters below the data",
                    "to have them predicted, write NA in a cell of the last, or " + NonData.KEEP));
        }
        if (!lastLabel.isEmpty() && !allRows) {
            notes.add(Diagnostic.warning(
                    "total-row-predicted",
                    "the last row is labelled " + Text.quote(lastLabel)
                            + " and may be a row of totals, but was read like any other",
                    ""));
        }
    }

    /** Passes each warning to the listener once per code and column, as soon as it arises. */
    private void tellNewWarnings(StreamListener to) {
        for (Diagnostic found : diagnostics()) {
            if (told.add(found.code() + found.columns())) {
                to.warning(found);
            }
        }
    }

    /**
     * Returns what a user should know about the rows read so far, with one warning for each code. What would be a note
     * on a training file is a warning here, since it changes a prediction.
     */
    public List<Diagnostic> diagnostics() {
        List<Diagnostic> all = new ArrayList<>(notes);
        odd.report(source.header()::place, false, all);
        return OddCells.asWarnings(all);
    }

    /** Returns the words of the {@link #diagnostics}, a line each. */
    public List<String> warnings() {
        return Diagnostic.texts(diagnostics(), true);
    }

    /** Returns the share of the file's bytes that has been read, from 0 to 1. It is unknown for pipes and xlsx. */
    public OptionalDouble progress() {
        return source.progress();
    }

    /** Closes the file, but never standard input. */
    @Override
    public void close() {
        used = true;
        source.close();
    }
}
