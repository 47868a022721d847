package io.multisplit.io.table.internal.format;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.ExpectedColumns;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.io.table.internal.source.ReadSettings;
import io.multisplit.io.table.internal.source.Source;
import io.multisplit.io.table.internal.source.TableLimits;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** JSON Lines: one object on each line, whose fields are the columns. A field that is null or absent is missing. */
final class JsonLinesSource extends RowByRowSource {
    private static final int SAMPLE_CHARACTERS = 4 << 20;

    /** The end-of-file mark of DOS programs. */
    private static final String DOS_END = "\u001A";

    private final Input input;
    private final TextLines lines;
    private final boolean isStream;
    private final Queue<JsonLine> ahead = new ArrayDeque<>();
    private final JsonFields fields;
    private long characters;
    private long rows;
    private long line;

    /** The return type is {@link Source} so that the JVM need not load this class when it reads another format. */
    static Source open(Input input, ReadSettings options) {
        return new JsonLinesSource(input, options);
    }

    private JsonLinesSource(Input input, ReadSettings options) {
        this.input = input;
        lines = new TextLines(input);
        isStream = options.isStream;
        boolean isAll = false;
        while (ahead.size() < JsonFields.LINES_SAMPLED && characters < SAMPLE_CHARACTERS) {
            JsonLine next = parseNext();
            if (next == null) {
                isAll = !input.mayGoOn();
                break;
            }
            ahead.add(next);
        }
        ExpectedColumns expected = options.expected;
        try {
            fields = expected == null
                    ? JsonFields.ofTraining(ahead)
                    : JsonFields.ofTest(ahead, expected, isStream, isAll);
        } catch (InputException e) {
            throw new InputException(input.name() + ": " + e.getMessage(), e);
        }
        List<Diagnostic> notes = fields.nested.isEmpty()
                ? List.of()
                : List.of(Diagnostic.note(
                                "nested-column",
                                "left out " + Text.list(fields.nested) + ": arrays and objects cannot be read",
                                "")
                        .inColumns(fields.nested));
        firstLine = 1;
        header = Header.of(input.name(), "line", fields.columns, 0, fields.columns.size(), false, notes);
    }

    /** Returns the next line that is not blank, or null at the end or a pause. */
    private @Nullable JsonLine parseNext() {
        for (String text = lines.next(); text != null; text = lines.next()) {
            if (!text.isEmpty() && !text.equals(DOS_END)) {
                rows++;
                characters += text.length();
                JsonLine parsed = JsonLine.parse(text, lines.number());
                if (parsed.problem() != null && !isStream) {
                    throw failure(parsed, parsed.problem());
                }
                return parsed;
            }
            TableLimits.checkBlankLines(input.name(), lines.number() - rows, rows);
        }
        return null;
    }

    private InputException failure(JsonLine bad, String problem) {
        return new InputException(input.name() + ", line " + bad.number() + ": " + problem);
    }

    @Override
    boolean readRow(Cells cells) {
        JsonLine next = ahead.isEmpty() ? parseNext() : ahead.poll();
        if (next == null) {
            return false;
        }
        line = next.number();
        for (JsonLine.Value value : values(next, cells)) {
            cells.append(value.text());
            if (value.isTyped()) {
                cells.markTyped();
            }
        }
        if (lines.usedLegacyEncoding()) {
            cells.markLegacyEncoding();
        }
        return true;
    }

    private List<JsonLine.Value> values(JsonLine next, Cells cells) {
        try {
            return fields.of(next);
        } catch (InputException e) {
            if (!isStream) {
                throw failure(next, String.valueOf(e.getMessage()));
            }
            cells.refuse(String.valueOf(e.getMessage()));
            return Collections.nCopies(fields.columns.size(), JsonLine.Value.MISSING);
        }
    }

    @Override
    long line() {
        return line;
    }

    @Override
    boolean isPaused() {
        return input.mayGoOn();
    }

    @Override
    public void await() {
        input.await();
    }

    @Override
    public boolean isLive() {
        return input.isLive();
    }

    @Override
    public boolean refusesUnreadableCells() {
        return isStream;
    }

    @Override
    public OptionalDouble progress() {
        return input.progress();
    }

    @Override
    public void close() {
        input.close();
    }
}
