package io.multisplit.io.table.internal.format;

import io.multisplit.data.InputException;
import io.multisplit.io.table.internal.cell.Bytes;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.io.table.internal.source.HeaderSearch;
import io.multisplit.io.table.internal.source.ReadSettings;
import io.multisplit.io.table.internal.source.Source;
import io.multisplit.io.table.internal.source.TableLimits;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Where a text file's header is, and what separates its cells.
 *
 * @param start the header's first byte
 * @param end the byte after the header
 * @param line the header's line, from 1
 */
record CsvLayout(char delimiter, Cells cells, int start, int end, int line, long rating) {
    private static final String DELIMITERS = ",;\t|";
    private static final int BYTES_SEARCHED = 1 << 15;

    /** The start of a file. */
    @SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
    record Head(String file, byte[] data, int length, boolean last) {}

    static CsvLayout find(Head head, HeaderSearch search, char likely, ReadSettings options) {
        char given = options.delimiter() != 0 ? options.delimiter() : declared(head);
        String candidates =
                given != 0 ? String.valueOf(given) : likely + DELIMITERS.replace(String.valueOf(likely), "");
        CsvLayout best = null;
        for (int i = 0; i < candidates.length(); i++) {
            char delimiter = candidates.charAt(i);
            if (i == 0 || Bytes.find(head.data, 0, head.length, delimiter) < head.length) {
                CsvLayout layout = find(head, search, delimiter, options.headerLine(), i == 0);
                best = layout != null && (best == null || layout.rating > best.rating) ? layout : best;
            }
        }
        if (best == null) {
            throw Header.absent(head.file, options.headerLine());
        }
        return best;
    }

    /** Returns the delimiter that Excel's first line {@code sep=;} declares, or 0. */
    private static char declared(Head head) {
        int end = Bytes.findCellEnd(head.data, 0, Math.min(head.length, 64), '\n');
        String line = new String(head.data, 0, end, StandardCharsets.ISO_8859_1).replace("\"", "");
        boolean declares = line.length() > 4
                && line.toLowerCase(Locale.ROOT).startsWith("sep=")
                && Source.isDelimiter(line.charAt(4));
        return declares ? line.charAt(4) : 0;
    }

    private static @Nullable CsvLayout find(
            Head head, HeaderSearch search, char delimiter, int headerLine, boolean strict) {
        CsvLayout best = null;
        int start = 0;
        int line = 1;
        for (; line < Math.max(headerLine, declared(head) == 0 ? 1 : 2) && start < head.length; line++) {
            start = Bytes.nextLine(head.data, start, head.length);
        }
        int limit = start + BYTES_SEARCHED;
        int lastLine = headerLine > 0 ? headerLine : TableLimits.LINES_SEARCHED;
        while (start < Math.min(head.length, limit) && line <= lastLine) {
            int end = Tokenizer.recordEnd(head.data, start, head.length, delimiter, head.last);
            if (end < 0) {
                // A title may hold a stray quote.
                end = Bytes.nextLine(head.data, start, head.length);
            } else {
                Cells cells = Tokenizer.cut(head.data, start, end, delimiter, true);
                Cells.Fault fault = cells.fault();
                if (fault != null && strict && best == null) {
                    throw new InputException(head.file + ", line " + line + ": " + fault.problem());
                }
                long rating = cells.rows() == 0 ? -1 : search.rate(cells, 0);
                if (rating > (best == null ? -1 : best.rating)) {
                    best = new CsvLayout(delimiter, cells, start, end, line, rating);
                }
            }
            line += Bytes.countLines(head.data, start, end);
            start = end;
        }
        return best;
    }

    /** Returns whether anything but blank lines and a {@code sep=} line stands above the header. */
    boolean hasTitle(Head head) {
        int from = declared(head) == 0 ? 0 : Bytes.nextLine(head.data, 0, head.length);
        for (int i = from; i < start; i++) {
            if ((head.data[i] & 0xFF) > ' ' && head.data[i] != delimiter) {
                return true;
            }
        }
        return false;
    }
}
