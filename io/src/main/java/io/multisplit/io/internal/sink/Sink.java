package io.multisplit.io.internal.sink;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Takes one table of results, block by block, and writes it in one format. It writes nothing before the first block.
 */
public interface Sink {
    /** Lines that are prepared, and wait to be written in the right order. */
    @FunctionalInterface
    interface Pending {
        /** Writes the lines. Only one thread at a time may call this. */
        void write() throws IOException;
    }

    /** Does as much as it can for some lines without writing them. Several threads may call this at once. */
    Pending prepare(Stream<List<Cell>> lines);

    /**
     * Prepares the output for a row that could not be predicted, in place of its {@code count} lines. Only the text
     * formats write anything.
     */
    default Pending prepareError(long row, String problem, int count) {
        return () -> {};
    }

    /** Writes what ends the table, and its header if there were no lines. */
    void finish() throws IOException;
}
