package io.multisplit.io.table.internal.format;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.io.table.internal.cell.Bytes;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.io.table.internal.source.HeaderSearch;
import io.multisplit.io.table.internal.source.ReadSettings;
import io.multisplit.io.table.internal.source.Source;
import io.multisplit.io.table.internal.source.TableLimits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** A delimited text file, in chunks of whole records. Where chunks end depends on the bytes alone. */
final class CsvSource extends Source {
    private static final int SAMPLE_BYTES = 1 << 18;

    // Just under half of the G1 garbage collector's smallest region. A larger array is costly to allocate.
    private static final int CHUNK_BYTES = 480 << 10;

    private static final String UNCLOSED = "a quote is never closed; close it, or check whether the file is cut short";

    private final Input input;
    private final boolean isStream;
    private final char delimiter;
    private final boolean oneColumn;
    private final Cells sample;
    private final int rowBytes;
    private final Queue<byte[]> spare = new ConcurrentLinkedQueue<>();
    private InputStream in;
    private boolean spaced;
    private boolean escaped;
    private byte[] data = {};
    private int from;
    private int to;
    private boolean last;
    private boolean quoted;

    CsvSource(Input input, HeaderSearch search, char likely, ReadSettings options) throws IOException {
        this.input = input;
        isStream = options.isStream;
        in = input.bytes();
        CsvLayout layout = findLayout(search, likely, options);
        delimiter = layout.delimiter();
        List<String> names = layout.cells().texts(0);
        if (!HeaderSearch.hasExpectedName(layout.rating()) && Bytes.find(data, 0, to, '\0') < to) {
            throw new InputException(input.name() + " is not a text table; save it as CSV or xlsx, or if it is text,"
                    + " name its encoding with " + Setting.ENCODING);
        }
        List<Diagnostic> notes = notes(layout, search, options);
        boolean quotedHeader = data[layout.start()] == '"';
        from = layout.isData() ? layout.start() : layout.end();
        firstLine = layout.line() + (long) Bytes.countLines(data, layout.start(), from);
        int sampleEnd = sampleEnd();
        sample = Tokenizer.cut(data, from, sampleEnd, delimiter, false);
        rowBytes = (sampleEnd - from) / Math.max(1, sample.rows()) + 1;
        int width = commonWidth();
        if (layout.isData()) {
            names = search.numberedNames(input.name(), names.size());
        } else if (width == names.size() + 1 && (!isLive() || sample.rows() > 1) && hasRowNames(width, quotedHeader)) {
            names.add(0, "");
        } else if (spaced && width == names.size() - 1 && names.get(0).equals("#")) {
            // NumPy writes its header as a comment.
            names.remove(0);
        }
        oneColumn = names.size() == 1;
        header = Header.of(
                input.name(), "line", names, layout.line(), Math.max(width, names.size()), layout.isData(), notes);
    }

    /**
     * Finds the delimiter and the header. If no delimiter gives the expected column names, it also tries columns that
     * are separated by runs of blanks.
     */
    private CsvLayout findLayout(HeaderSearch search, char likely, ReadSettings options) throws IOException {
        int line = Math.max(0, options.headerLine);
        CsvLayout.Head head = readHead(line);
        char given = options.delimiter != 0 ? options.delimiter : CsvLayout.declared(head);
        CsvLayout layout = CsvLayout.find(head, search, given, likely, line);
        boolean named = layout != null && !search.goesByShape() && HeaderSearch.hasExpectedName(layout.rating());
        int gap = named || given != 0 ? 0 : bestGap(head, search, line, layout);
        if (gap > 0) {
            spaced = true;
            in = new SpacedText(unread(), gap);
            layout = CsvLayout.find(readHead(line), search, '\t', likely, line);
        }
        if (layout == null) {
            throw Header.absent(input.name(), line);
        }
        return layout;
    }

    /** Returns the number of blanks between cells that makes a better table than a delimiter does, or 0. */
    private static int bestGap(CsvLayout.Head head, HeaderSearch search, int line, @Nullable CsvLayout delimited)
            throws IOException {
        double delimitedFit = delimited == null ? 0 : delimited.fit(head);
        // Splitting at blanks also splits at tabs, but loses the empty cells between them. So it only wins if it finds
        // more columns than the delimiter does.
        int columnsToBeat =
                delimited == null || delimitedFit == 0 ? 0 : delimited.cells().width(0);
        int best = 0;
        double bestFit = 0;
        for (int gap : SpacedText.GAPS) {
            byte[] bytes = new SpacedText(new ByteArrayInputStream(head.data(), 0, head.length()), gap).readAllBytes();
            CsvLayout.Head spacedHead = new CsvLayout.Head(head.file(), bytes, bytes.length, head.last());
            CsvLayout layout = CsvLayout.find(spacedHead, search, '\t', '\t', line);
            double fit = layout == null || layout.cells().width(0) <= columnsToBeat ? 0 : layout.fit(spacedHead);
            boolean named = layout != null && !search.goesByShape() && HeaderSearch.hasExpectedName(layout.rating());
            // A fit of 1 is a table without any number, which is more likely prose.
            if (fit > bestFit && (named || fit > Math.max(1, delimitedFit))) {
                best = gap;
                bestFit = fit;
            }
        }
        return best;
    }

    private List<Diagnostic> notes(CsvLayout layout, HeaderSearch search, ReadSettings options) {
        List<Diagnostic> notes = Header.startNotes(
                layout.line(),
                layout.isData(),
                layout.hasTitle(new CsvLayout.Head(input.name(), data, to, last)) && options.headerLine <= 0,
                search);
        if (layout.cells().usedLegacyEncoding()) {
            notes.add(Header.legacyNote());
        }
        return notes;
    }

    private int sampleEnd() throws IOException {
        int end = Math.max(from, wholeRecords(SAMPLE_BYTES));
        int next = Tokenizer.recordEnd(data, end, to, delimiter, last);
        if ((next == Tokenizer.MALFORMED || (next < 0 && last)) && takeEscapes()) {
            fill(2 * SAMPLE_BYTES);
            return sampleEnd();
        }
        return end;
    }

    /**
     * Switches to reading backslashes as escapes, if the unread text has some, since they may explain quotes that are
     * otherwise malformed. Returns whether it switched.
     */
    private boolean takeEscapes() throws IOException {
        if (escaped || !EscapedText.occursIn(data, from, to)) {
            return false;
        }
        escaped = true;
        in = new EscapedText(unread());
        return true;
    }

    /**
     * Returns a stream of all bytes that are not yet in a chunk, including those in the buffer, and empties the buffer.
     */
    private InputStream unread() throws IOException {
        PushbackInputStream rest = new PushbackInputStream(last ? InputStream.nullInputStream() : in, to - from + 1);
        rest.unread(data, from, to - from);
        data = new byte[0];
        from = 0;
        to = 0;
        last = false;
        return rest;
    }

    /** Reads enough for the header, with its titles and some rows. */
    private CsvLayout.Head readHead(int headerLine) throws IOException {
        fill(1 << 13);
        for (int size = 2 * SAMPLE_BYTES; !last; size *= 2) {
            fill(size);
            if (to < size || hasLines(headerLine + 2L)) {
                break;
            }
            if (!last && size > TableLimits.ROW_BYTES) {
                if (Bytes.nextLine(data, 0, to) > TableLimits.ROW_BYTES) {
                    throw new InputException(input.name() + ", line 1: " + Tokenizer.LONG_ROW);
                }
                break;
            }
        }
        return new CsvLayout.Head(input.name(), data, to, last);
    }

    private boolean hasLines(long count) {
        int i = 0;
        for (long line = 0; line < count && i < to; line++) {
            i = Bytes.nextLine(data, i, to);
        }
        return i < to;
    }

    /** Returns the number of cells that all sampled rows have, or 0. */
    private int commonWidth() {
        int width = 0;
        for (int row = 0; row < sample.rows(); row++) {
            if (!sample.isEmpty(row)) {
                if (width != 0 && width != sample.width(row)) {
                    return 0;
                }
                width = sample.width(row);
            }
        }
        return width;
    }

    /**
     * Returns whether the first column holds row names, for which R's write.table puts no cell in the header. An
     * unquoted decimal comma also gives rows one cell more than the header, and must not be mistaken for this.
     */
    private boolean hasRowNames(int width, boolean quotedHeader) {
        if (delimiter == ',' && !(quotedHeader && data[from] == '"')) {
            return false;
        }
        Set<String> seen = new HashSet<>();
        boolean lastUsed = false;
        for (int row = 0; row < sample.rows(); row++) {
            if (!sample.isEmpty(row) && !seen.add(sample.text(row, 0))) {
                return false;
            }
            lastUsed |= !sample.isEmptyFrom(row, width - 1);
        }
        return lastUsed;
    }

    /**
     * Reads until the buffer has {@code size} unused bytes, or the file ends or pauses. It fills another array, since
     * earlier chunks still point into the old one.
     */
    private void fill(int size) throws IOException {
        if (to - from < size && !last) {
            byte[] next = size == CHUNK_BYTES ? spare.poll() : null;
            next = next == null ? new byte[size] : next;
            to -= from;
            System.arraycopy(data, from, next, 0, to);
            data = next;
            from = 0;
            to += in.readNBytes(data, to, size - to);
            last = to < size && !input.mayGoOn();
        }
    }

    /** Returns the end of the records within the next {@code size} bytes, or why there is none. */
    private int wholeRecords(int size) {
        int limit = Math.min(to, from + size);
        boolean ends = last && limit == to;
        quoted = Bytes.find(data, from, limit, '"') < limit;
        if (quoted) {
            int end = Tokenizer.recordEnd(data, from, limit, delimiter, ends);
            for (int next = end; next >= 0 && next < limit; ) {
                next = Tokenizer.recordEnd(data, end, limit, delimiter, ends);
                end = Math.max(end, next);
            }
            return end;
        }
        if (ends) {
            return to;
        }
        // A carriage return at the very end may be half of a line end.
        int end = limit > from && data[limit - 1] == '\r' ? limit - 1 : limit;
        while (end > from && !Bytes.isLineEnd(data[end - 1])) {
            end--;
        }
        return end > from ? end : Tokenizer.INCOMPLETE;
    }

    @Override
    public @Nullable Chunk next() {
        int size = (int) Math.min(CHUNK_BYTES, (long) rowBytes * chunkRows());
        // Once chunks have their full size, each array holds exactly one chunk, so it can be reused when that chunk is
        // done.
        boolean full = size == CHUNK_BYTES;
        try {
            for (; ; size = Math.min(2 * size, TableLimits.ROW_BYTES)) {
                fill(size);
                if (from == to) {
                    return last ? null : Chunk.PAUSE;
                }
                int end = wholeRecords(size);
                if (end == Tokenizer.INCOMPLETE && !last && to - from < size) {
                    // A pipe paused inside quotes. Either the rest of a cell of several lines is about to come, or
                    // the quote is a mistake and its writer waits for an answer.
                    input.linger();
                    fill(size);
                    end = wholeRecords(size);
                    if (end == Tokenizer.INCOMPLETE && !last && to - from < size) {
                        return input.isMidLine() ? Chunk.PAUSE : failed(UNCLOSED);
                    }
                }
                if (end >= 0) {
                    return records(end, full && from == 0 && data.length == CHUNK_BYTES);
                } else if (end == Tokenizer.MALFORMED || (last && to - from <= size)) {
                    if (!takeEscapes()) {
                        return failed(
                                end == Tokenizer.MALFORMED
                                        ? "text follows a closing quote; write a quote inside a quoted cell twice"
                                        : UNCLOSED);
                    }
                } else if (size == TableLimits.ROW_BYTES) {
                    return failed(Tokenizer.LONG_ROW);
                }
            }
        } catch (IOException e) {
            throw Input.failure(input.name(), e);
        }
    }

    /**
     * Returns a chunk that carries the error, instead of throwing it, because the line number is known only once the
     * earlier chunks are parsed. A stream goes on at the next line.
     */
    private Chunk failed(String problem) {
        Cells cells = new Cells();
        if (isStream && (last || Bytes.find(data, from, to, '\n') < to)) {
            from = Bytes.nextLine(data, from, to);
            cells.append("");
            cells.refuse(problem);
            cells.endRow(0, true);
            cells.setLineCount(1);
            return Chunk.of(cells);
        }
        from = to;
        last = true;
        cells.fail(0, problem);
        return Chunk.of(cells);
    }

    /**
     * Returns the records up to {@code end}. The chunk is parsed later, when this object's fields have changed, so it
     * captures copies of them.
     */
    private Chunk records(int end, boolean reusable) {
        byte[] bytes = data;
        int start = from;
        from = end;
        return new Chunk(
                quoted
                        ? () -> QuotedTokenizer.cut(bytes, start, end, delimiter, oneColumn)
                        : () -> Tokenizer.cutUnquoted(bytes, start, end, delimiter, oneColumn),
                reusable ? () -> spare.add(bytes) : () -> {});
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
    public Cells sample() {
        return sample;
    }

    @Override
    public char delimiter() {
        return spaced ? BLANKS : delimiter;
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
