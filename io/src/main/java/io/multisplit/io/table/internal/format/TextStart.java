package io.multisplit.io.table.internal.format;

import io.multisplit.io.table.internal.cell.Bytes;
import io.multisplit.io.table.internal.source.HeaderSearch;
import io.multisplit.io.table.internal.source.ReadSettings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Looks at the first lines of a text, to tell JSON Lines from a delimited table. */
final class TextStart {
    private static final int FILE_BYTES = 1 << 16;

    /** If a pipe delivers this many bytes without pausing, its format is detected as that of a file would be. */
    private static final int PIPE_BYTES = 1 << 19;

    private final CsvLayout.Head head;
    private final HeaderSearch search;
    private final char likely;
    private final ReadSettings options;

    private TextStart(CsvLayout.Head head, HeaderSearch search, char likely, ReadSettings options) {
        this.head = head;
        this.search = search;
        this.likely = likely;
        this.options = options;
    }

    /**
     * Returns whether decoded text is JSON Lines. In a pipe that pauses, it first waits until there is a row to answer.
     * Where no such row comes, the pipe is read on as a file is.
     */
    static boolean isJsonLines(Input input, HeaderSearch search, char likely, ReadSettings options) throws IOException {
        while (true) {
            boolean pauses = input.mayGoOn();
            int wanted = pauses ? PIPE_BYTES : FILE_BYTES;
            byte[] bytes = input.peek(wanted);
            boolean isPaused = bytes.length < wanted && input.mayGoOn();
            CsvLayout.Head head =
                    new CsvLayout.Head(input.name(), bytes, bytes.length, bytes.length < wanted && !isPaused);
            TextStart start = new TextStart(head, search, likely, options);
            boolean isJson = start.isJson();
            if (isJson || !pauses || start.hasRow()) {
                input.setLive(isPaused);
                return isJson;
            } else if (!isPaused) {
                input.stopPausing();
                return false;
            }
            input.await();
            input.linger();
        }
    }

    /**
     * Also accepts a JSON array and Python's single quotes. Neither is valid JSON Lines, but the JSON reader gives the
     * clearest error for them.
     */
    private boolean isJson() {
        if (Bytes.find(head.data(), 0, head.length(), '{') == head.length()) {
            return false;
        }
        String text = new String(head.data(), StandardCharsets.ISO_8859_1).stripLeading();
        Matcher object =
                Pattern.compile("(?m)^ {0,8}+(\\[\\s*+)?\\{\\s*+[\"'}]").matcher(text);
        if (search.goesByShape()) {
            return object.lookingAt();
        }
        // A delimited table may have an object as its title, or in its first column.
        CsvLayout table = object.find() ? layout() : null;
        return object.find(0) && (table == null || head.data()[table.start()] == '{');
    }

    private boolean hasRow() {
        CsvLayout table = layout();
        return table != null && (table.isData() || table.end() < head.length());
    }

    /** Returns the layout of a delimited table that has some expected name, or needs none. */
    private @Nullable CsvLayout layout() {
        char given = options.delimiter != 0 ? options.delimiter : CsvLayout.declared(head);
        CsvLayout found = CsvLayout.find(head, search, given, likely, Math.max(0, options.headerLine));
        return found != null && (search.goesByShape() || HeaderSearch.hasExpectedName(found.rating())) ? found : null;
    }
}
