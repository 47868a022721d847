package io.multisplit.io.internal.sink;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Writes results as UTF-8 text for programs, with a line feed after each line. */
public final class TextSink implements Sink {
    private final OutputStream out;
    private final TextStyle style;
    private final List<Heading> columns;
    private final boolean isArray;
    private final boolean onTerminal;

    /** What stands before each column's cell. */
    private final String[] prefixes;

    private boolean isEmpty = true;

    /** The expected length of a block's text, taken from the last block, so that the buffer seldom has to grow. */
    private volatile int usualLength;

    /**
     * Starts a table.
     *
     * @param isArray whether the objects of JSON are joined into one array
     * @param onTerminal whether to escape control codes, which a file or a pipe gets as they are
     */
    public TextSink(
            OutputStream out,
            TextStyle style,
            String separator,
            List<Heading> columns,
            boolean isArray,
            boolean onTerminal) {
        this.out = out;
        this.style = style;
        this.columns = columns;
        this.isArray = isArray;
        this.onTerminal = onTerminal;
        prefixes = new String[columns.size()];
        Arrays.setAll(
                prefixes,
                i -> style == TextStyle.JSON
                        ? (i == 0 ? "{" : separator)
                                + Spelling.json(columns.get(i).name()) + ":"
                        : i == 0 ? "" : separator);
    }

    @Override
    public Pending prepare(Stream<List<Cell>> lines) {
        StringBuilder text = new StringBuilder(usualLength);
        // In an array each line starts with the comma that ends the one before it.
        lines.forEachOrdered(
                line -> append(text.append(isArray ? ",\n" : ""), line).append(isArray ? "" : "\n"));
        usualLength = text.length() + text.length() / 8;
        return pending(text.toString());
    }

    /**
     * JSON names the problem. A table with fixed columns has no place for it, so there the cells after the row's number
     * are blank.
     */
    @Override
    public Pending prepareError(long row, String problem, int count) {
        List<Cell> blank = new ArrayList<>(Collections.nCopies(columns.size(), Cell.text("")));
        blank.set(0, Cell.whole(row));
        String line = style == TextStyle.JSON
                ? prefixes[0] + row + ",\"error\":" + Spelling.json(problem) + "}"
                : append(new StringBuilder(), blank).toString();
        return pending((isArray ? ",\n" + line : line + "\n").repeat(count));
    }

    private Pending pending(String text) {
        byte[] bytes = bytes(text);
        return () -> {
            if (bytes.length > 0) {
                int skipped = isEmpty && isArray ? 1 : 0;
                start();
                out.write(bytes, skipped, bytes.length - skipped);
                // The reader of a pipe may wait for these lines before it sends more rows.
                out.flush();
            }
        };
    }

    private StringBuilder append(StringBuilder text, List<Cell> line) {
        for (int i = 0; i < prefixes.length; i++) {
            line.get(i).appendTo(text.append(prefixes[i]), style);
        }
        return style == TextStyle.JSON ? text.append('}') : text;
    }

    private byte[] bytes(String text) {
        return (onTerminal ? Spelling.terminal(text, true) : text).getBytes(StandardCharsets.UTF_8);
    }

    private void start() throws IOException {
        if (isEmpty && style == TextStyle.JSON) {
            out.write(bytes(isArray ? "[" : ""));
        } else if (isEmpty) {
            List<Cell> names =
                    columns.stream().map(Heading::name).map(Cell::text).toList();
            out.write(bytes(append(new StringBuilder(), names) + "\n"));
        }
        isEmpty = false;
    }

    @Override
    public void finish() throws IOException {
        String end = !isArray ? "" : isEmpty ? "]\n" : "\n]\n";
        start();
        out.write(bytes(end));
    }
}
