package io.multisplit.io.model;

import io.multisplit.FittedSplits;
import io.multisplit.Internals;
import io.multisplit.data.InputException;
import io.multisplit.internal.codec.Binary;
import io.multisplit.io.model.internal.EnsembleBytes;
import io.multisplit.io.model.internal.Envelope;
import io.multisplit.io.table.SeriesTable;
import io.multisplit.io.table.TableOptions;
import io.multisplit.series.Backtest;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Codec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What a scheduled forecasting job keeps between its runs: the rows so far, and for a {@link Backtest} its models and
 * trackers. So the next run needs only the new rows. Immutable and thread-safe.
 */
public final class SeriesJob {
    private final Path file;
    private final byte[] rows;
    private final byte[] walks;
    private final int modelFormat;

    private SeriesJob(Path file, byte[] rows, int modelFormat, byte[] walks) {
        this.file = file;
        this.rows = rows;
        this.modelFormat = modelFormat;
        this.walks = walks;
    }

    /**
     * Saves each series up to its last known outcome. If a backtest has just run on the table, pass it, and its models
     * and trackers are saved too. Whatever goes wrong, an older file stays whole.
     *
     * @throws InputException if the file cannot be written, or a learner or score cannot be saved
     */
    public static void write(SeriesTable table, Optional<Backtest> backtest, Path file) {
        Envelope.JOB.write(file, table, (rows, out) -> {
            Binary.writeBytes(out, bytes(rows, SeriesTable::write));
            out.writeInt(Envelope.MODEL.newest());
            Binary.writeBytes(
                    out,
                    backtest.isEmpty()
                            ? new byte[0]
                            : bytes(
                                    backtest.get(),
                                    (run, to) -> run.write(to, fits(Envelope.MODEL.newest(), Catalog.load()))));
        });
    }

    private static <T> byte[] bytes(T value, Codec.Writer<T> writer) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        writer.write(value, new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    private static Codec<FittedSplits> fits(int format, Catalog catalog) {
        return Codec.of(
                FittedSplits.class,
                (fitted, out) -> EnsembleBytes.write(Internals.ensemble(fitted), out),
                in -> Internals.fitted(EnsembleBytes.read(in, format, catalog)));
    }

    /**
     * Opens what {@link #write} wrote.
     *
     * @throws InputException if the file is unreadable, cut, damaged or of a newer format
     */
    public static SeriesJob read(Path file) {
        return Envelope.JOB.read(
                file, (in, format) -> new SeriesJob(file, Binary.readBytes(in), in.readInt(), Binary.readBytes(in)));
    }

    /**
     * Returns the saved rows followed by those of a file, which is read by the saved columns. A report on that table
     * writes sets for the file's rows only.
     *
     * @throws InputException if the file is unreadable, lacks a column, or has a time that its series has had already
     */
    public SeriesTable withNewRows(Path newRows, TableOptions options) {
        return parse(rows, in -> SeriesTable.read(in, newRows, options));
    }

    /**
     * Makes a backtest continue from the saved models and trackers. The backtest refuses to run if its settings differ
     * from the saved ones.
     *
     * @throws InputException if none were saved, or the catalog lacks a part of the models
     */
    public Backtest resume(Backtest backtest, Catalog catalog) {
        if (walks.length == 0 || modelFormat > Envelope.MODEL.newest()) {
            throw new InputException(file
                    + (walks.length == 0
                            ? " holds only rows, and no models or trackers; go on as the job began, or start anew"
                            : " holds models of a newer format; upgrade multisplit"));
        }
        return parse(walks, in -> backtest.resume(in, fits(modelFormat, catalog)));
    }

    /** Returns whether models and trackers were saved, and not only rows. */
    public boolean hasTrackers() {
        return walks.length > 0;
    }

    private <T> T parse(byte[] bytes, Codec.Reader<T> reader) {
        try {
            return reader.read(new DataInputStream(new ByteArrayInputStream(bytes)));
        } catch (IOException e) {
            throw new InputException(file + " is damaged, or from a newer release: " + e.getMessage(), e);
        }
    }
}
