package io.multisplit.io.table.internal.format;

import io.multisplit.data.InputException;
import io.multisplit.io.table.internal.cell.Bytes;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.HeaderSearch;
import io.multisplit.io.table.internal.source.Source;
import io.multisplit.io.table.internal.source.TableLimits;
import io.multisplit.io.table.internal.source.TableStart;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Where a text file's header is, and what separates its cells.
 *
 * @param start the header's first byte
 * @param end the byte after the header
 * @param line the header's line, from 1
 * @param isData whether the file has no header, so that all this describes its first row
 */
record CsvLayout(char delimiter, Cells cells, int start, int end, int line, long rating, boolean isData) {
    private static final String DELIMITERS = ",;\t|";
    private static final int BYTES_SEARCHED = 1 << 15;

    /** The start of a file. */
    @SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
    record Head(String file, byte[] data, int length, boolean last) {}

    /** Returns the best layout, or null if no line can be the header. {@code given} is 0 for any delimiter. */
    static @Nullable CsvLayout find(Head head, HeaderSearch search, char given, char likely, int headerLine) {
        String candidates =
                given != 0 ? String.valueOf(given) : likely + DELIMITERS.replace(String.valueOf(likely), "");
        CsvLayout shaped = search.goesByShape() ? byShape(head, search, candidates) : null;
        return shaped != null ? shaped : byNames(head, search, candidates, headerLine);
    }

    private static @Nullable CsvLayout byShape(Head head, HeaderSearch search, String candidates) {
        CsvLayout best = null;
        int firstLine = declared(head) == 0 ? 1 : 2;
        int from = firstLine == 1 ? 0 : Bytes.nextLine(head.data, 0, head.length);
        for (int i = 0; i < candidates.length(); i++) {
            char delimiter = candidates.charAt(i);
            Cells top = rows(head, from, delimiter);
            TableStart table = new TableStart(top, search);
            int row = table.row();
            CsvLayout found = row < 0 ? null : find(head, search, delimiter, firstLine + (int) top.line(row), false);
            if (found != null && (best == null || found.fit(head) > best.fit(head))) {
                best = new CsvLayout(
                        delimiter, found.cells, found.start, found.end, found.line, found.rating, table.isData(row));
            }
        }
        return best;
    }

    /** Cuts the first records from a place on. */
    private static Cells rows(Head head, int from, char delimiter) {
        int end = from;
        for (int row = 0; row < TableLimits.LINES_SEARCHED && end < head.length; row++) {
            int next = Tokenizer.recordEnd(head.data, end, head.length, delimiter, head.last);
            if (next < 0) {
                break;
            }
            end = next;
        }
        return Tokenizer.cut(head.data, from, end, delimiter, false);
    }

    /**
     * Rates how well the delimiter cuts the rows: 0 unless nearly all have the header's several columns, and else 1
     * plus the share of cells that are numbers.
     */
    double fit(Head head) {
        Cells rows = rows(head, isData ? start : end, delimiter);
        int width = cells.width(0) - (cells.text(0, 0).equals("#") ? 1 : 0);
        int fitting = 0;
        long numbers = 0;
        long all = 0;
        for (int row = 0; row < rows.rows(); row++) {
            // One more cell may be R's row name, or follow a delimiter at the line's end.
            if (rows.width(row) == width || rows.width(row) == width + 1) {
                fitting++;
                all += rows.width(row);
                numbers += rows.texts(row).stream().filter(Decimal::isNumber).count();
            }
        }
        return width < 2 || 3 * fitting <= 2 * rows.rows() ? 0 : 1 + (double) numbers / all;
    }

    private static @Nullable CsvLayout byNames(Head head, HeaderSearch search, String candidates, int headerLine) {
        CsvLayout best = null;
        for (int i = 0; i < candidates.length(); i++) {
            char delimiter = candidates.charAt(i);
            if (i == 0 || Bytes.find(head.data, 0, head.length, delimiter) < head.length) {
                CsvLayout layout = find(head, search, delimiter, headerLine, i == 0);
                best = layout != null && (best == null || layout.rating > best.rating) ? layout : best;
            }
        }
        return best;
    }

    /** Returns the delimiter that Excel's first line {@code sep=;} declares, or 0. */
    static char declared(Head head) {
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
                    best = new CsvLayout(delimiter, cells, start, end, line, rating, false);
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
