package io.multisplit.io.internal.sink;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Writes results as an aligned table for people to read, which fits a terminal and leaves out empty columns. It cannot
 * wait for all lines, so if a later block needs other columns or widths, that block gets a header of its own.
 */
public final class TableSink implements Sink {
    private final OutputStream out;
    private final List<Heading> columns;
    private final List<String> names;

    /** The width of each column's widest cell so far. */
    private final int[] widest;

    private Optional<TableLayout> last = Optional.empty();

    /** Starts a table. */
    public TableSink(OutputStream out, List<Heading> columns) {
        this.out = out;
        this.columns = columns;
        names = columns.stream().map(column -> Spelling.terminal(column.name())).toList();
        widest = new int[columns.size()];
    }

    @Override
    public Pending prepare(Stream<List<Cell>> lines) {
        List<List<String>> spelt = lines.map(line ->
                        line.stream().map(cell -> cell.spelt(TextStyle.TABLE)).toList())
                .toList();
        return spelt.isEmpty() ? () -> {} : () -> write(spelt);
    }

    /** A table has no place for the problem, so the cells after the row's number are blank. */
    @Override
    public Pending prepareError(long row, String problem, int count) {
        List<Cell> blank = new ArrayList<>(Collections.nCopies(columns.size(), Cell.text("")));
        blank.set(0, Cell.whole(row));
        return prepare(Collections.nCopies(count, blank).stream());
    }

    private void write(List<List<String>> lines) throws IOException {
        int[] needed = new int[widest.length];
        for (int i = 0; i < widest.length; i++) {
            for (List<String> line : lines) {
                widest[i] = Math.max(widest[i], Spelling.width(line.get(i)));
            }
            // A table without lines shows all its names.
            boolean isShown = columns.get(i).width() > 0 && (widest[i] > 0 || lines.isEmpty());
            needed[i] = isShown ? Math.max(1, Math.max(widest[i], Spelling.width(names.get(i)))) : 0;
        }
        TableLayout layout = TableLayout.of(columns, needed);
        StringBuilder text = new StringBuilder();
        for (List<Integer> panel : layout.panels()) {
            boolean isFirst = panel.equals(layout.panels().get(0));
            if (layout.panels().size() > 1 || !last.equals(Optional.of(layout))) {
                layout.append(text.append(last.isEmpty() && isFirst ? "" : "\n"), panel, names);
            }
            lines.stream()
                    .filter(line -> isFirst || layout.fills(panel, line))
                    .forEach(line -> layout.append(text, panel, line));
        }
        last = Optional.of(layout);
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        // The reader of a pipe may wait for these lines before it sends more rows.
        out.flush();
    }

    @Override
    public void finish() throws IOException {
        if (last.isEmpty()) {
            write(List.of());
        }
    }
}
