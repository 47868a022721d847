package io.multisplit.io.table;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.schema.BlockEncoder;
import io.multisplit.io.table.internal.schema.OddCells;
import io.multisplit.io.table.internal.schema.Totals;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.io.table.internal.source.Scan;
import io.multisplit.io.table.internal.source.Source;
import io.multisplit.spi.FitException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Cuts one chunk of a test file into blocks and works on them, on any one thread.
 *
 * @param <T> the result for a block
 */
final class ChunkWork<T> {
    private final Source source;
    private final BlockEncoder encoder;
    private final Function<Block, T> work;

    /**
     * Receives the number and the problem of each bad line. It is present only in a stream, where reading goes on after
     * such a line.
     */
    private final Optional<BiConsumer<Long, String>> badLine;

    private final Consumer<T> sink;
    private final List<Runnable> deliveries = new ArrayList<>();
    private final OddCells odd = new OddCells();

    /** What came of a chunk. Its {@code deliveries} hand over the results and the bad lines, and must run in order. */
    record Done(List<Runnable> deliveries, OddCells odd, boolean legacyEncoding, String lastLabel) {}

    ChunkWork(
            Source source,
            BlockEncoder encoder,
            Function<Block, T> work,
            Optional<BiConsumer<Long, String>> badLine,
            Consumer<T> sink) {
        this.source = source;
        this.encoder = encoder;
        this.work = work;
        this.badLine = badLine;
        this.sink = sink;
    }

    Done run(Cells cells, Scan.Position before, int blockRows) {
        int filled = cells.filledRows();
        long firstFilled = before.rows() + 1 + before.emptyRows();
        for (long row = before.rows() + 1; filled > 0 && row < firstFilled; row += blockRows) {
            // Earlier chunks may have ended in empty rows, which count only once a filled row follows. Their cells were
            // not kept, so they are passed as an empty Cells.
            attempt(new Cells(), 0, (int) Math.min(blockRows, firstFilled - row), row);
        }
        for (int from = 0; from < filled; from += blockRows) {
            attempt(cells, from, Math.min(filled, from + blockRows), firstFilled + from);
        }
        return new Done(
                deliveries, odd, cells.usedLegacyEncoding(), filled == 0 ? "" : Totals.label(cells, filled - 1));
    }

    /**
     * Works on one block. In a stream, a block that fails is halved again and again until each bad row stands alone. So
     * blocks without a bad row are still processed whole, at full speed.
     */
    private void attempt(Cells cells, int from, int to, long firstRow) {
        try {
            T result = result(cells, from, to, firstRow);
            deliveries.add(() -> sink.accept(result));
        } catch (InputException | FitException e) {
            BiConsumer<Long, String> refuse = badLine.orElseThrow(() -> e);
            if (to - from == 1) {
                deliveries.add(() -> refuse.accept(firstRow, String.valueOf(e.getMessage())));
            } else {
                int half = (to - from) / 2;
                attempt(cells, from, from + half, firstRow);
                attempt(cells, from + half, to, firstRow + half);
            }
        }
    }

    private T result(Cells cells, int from, int to, long firstRow) {
        for (int row = from; badLine.isPresent() && row < Math.min(to, cells.rows()); row++) {
            source.header().check(cells, row);
        }
        OddCells found = new OddCells();
        Block block = new Block(encoder.encode(cells, from, to, firstRow, found));
        if (source.refusesUnreadableCells()) {
            requireReadable(found, cells, from);
        }
        T result = work.apply(block);
        odd.add(found);
        return result;
    }

    /**
     * Refuses a block with an unreadable cell. The error names the block's first row, which is right because
     * {@link #attempt} halves a failing block, and reports the error only once a single row is left.
     */
    private void requireReadable(OddCells found, Cells cells, int row) {
        Header header = source.header();
        List<Diagnostic> notes = new ArrayList<>();
        found.report(header::place, false, notes);
        for (Diagnostic note : notes) {
            if (note.code().equals("unreadable-cells")) {
                String column = note.columns().get(0);
                throw header.error(
                        cells.line(row),
                        Text.quote(cells.text(row, header.names().indexOf(column))) + " does not suit the field "
                                + Text.quote(column)
                                + "; write it as the training rows do, or give null for a missing value");
            }
        }
    }
}
