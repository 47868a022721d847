package io.multisplit.io.table.internal.format;

import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.internal.message.Names;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.io.table.internal.source.HeaderSearch;
import io.multisplit.io.table.internal.source.NameIndex;
import io.multisplit.io.table.internal.source.ReadSettings;
import io.multisplit.io.table.internal.source.Source;
import io.multisplit.io.table.internal.source.TableLimits;
import io.multisplit.io.table.internal.source.TableStart;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook. Its classes and libraries are loaded only for a workbook. */
final class XlsxSource extends Source {
    private static final int SAMPLE_ROWS = 1000;

    private static final int LAST_ROW = 1 << 20;

    private final Workbook workbook;
    private final String name;
    private final Iterator<Row> rows;
    private final Queue<Row> ahead = new ArrayDeque<>();
    private final long rating;
    private Cells sample = new Cells();
    private int line;
    private int lastFilledLine;

    static Source open(Input input, HeaderSearch search, ReadSettings options) throws IOException {
        Workbook workbook = Workbook.open(input, options.workbookSpelling);
        try {
            return choose(workbook, input.name(), search, options).sampled(options.headerLine);
        } catch (IOException | RuntimeException e) {
            workbook.close();
            throw Workbook.failure(input.name(), e);
        }
    }

    /** Takes the sheet asked for, or else the only visible one that has the expected columns. */
    private static XlsxSource choose(Workbook workbook, String file, HeaderSearch search, ReadSettings options)
            throws IOException {
        List<Sheet> sheets = workbook.sheets();
        String wanted = options.sheet;
        if (wanted != null) {
            return new XlsxSource(workbook, file, named(sheets, wanted, file), search, options.headerLine);
        }
        XlsxSource best = null;
        List<String> suitable = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                XlsxSource source = new XlsxSource(workbook, file, sheet, search, options.headerLine);
                long found = source.rating >> 32;
                if (best == null || found > best.rating >> 32) {
                    best = source;
                    suitable.clear();
                }
                if (found > 0 && found == best.rating >> 32) {
                    suitable.add(sheet.getName());
                }
            }
        }
        if (suitable.size() > 1) {
            throw new InputException(file + " has the columns on the sheets " + Text.list(suitable)
                    + "; choose one with " + Setting.SHEET);
        }
        if (best == null) {
            throw new InputException(file + " has no visible sheet; choose one with " + Setting.SHEET);
        }
        return best;
    }

    private static Sheet named(List<Sheet> sheets, String wanted, String file) {
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        int found = new NameIndex(names, file + ": ").find(wanted, Set.of());
        for (int i = 0; found < 0 && i < names.size(); i++) {
            found = wanted.equals(Integer.toString(i + 1)) ? i : -1;
        }
        if (found < 0) {
            throw new InputException(file + ": "
                    + Names.unknown(
                            "sheet", wanted, names.stream().map(Text::safe).toList()));
        }
        return sheets.get(found);
    }

    @SuppressWarnings("StreamResourceLeak") // Closing the workbook closes its sheets.
    private XlsxSource(Workbook workbook, String file, Sheet sheet, HeaderSearch search, int headerLine)
            throws IOException {
        this.workbook = workbook;
        name = workbook.sheets().size() > 1 ? file + ", sheet " + Text.quote(sheet.getName()) : file;
        rows = sheet.openStream().iterator();
        Cells top = new Cells();
        int best = -1;
        long bestRating = -1;
        while (top.rows() < TableLimits.LINES_SEARCHED && rows.hasNext()) {
            Row row = rows.next();
            if (row.getRowNum() >= headerLine) {
                ahead.add(row);
                workbook.append(row, Math.max(1, row.getCellCount()), top);
                top.endRow(row.getRowNum(), true);
                long rowRating =
                        headerLine <= 0 || row.getRowNum() == headerLine ? search.rate(top, top.rows() - 1) : -1;
                if (rowRating > bestRating) {
                    best = top.rows() - 1;
                    bestRating = rowRating;
                }
            }
        }
        TableStart table = search.goesByShape() ? new TableStart(padded(filledWidth(top)), search) : null;
        int shaped = table == null ? -1 : table.row();
        boolean numbered = table != null && shaped >= 0 && table.isData(shaped);
        best = shaped >= 0 ? shaped : best;
        // A sheet without a header gets the same rating as one whose header has one expected name.
        rating = numbered ? 1L << 32 : (shaped >= 0 ? search.rate(top, best) : bestRating);
        boolean hasTitle = false;
        for (int row = 0; row < best; row++) {
            ahead.remove();
            hasTitle |= !top.isEmpty(row);
        }
        int start = best < 0 ? 0 : (numbered ? ahead.element() : ahead.remove()).getRowNum();
        line = numbered ? start - 1 : start;
        lastFilledLine = line;
        List<String> names = best < 0 ? List.of("") : top.texts(best);
        names = numbered ? search.numberedNames(name, filledWidth(top)) : names;
        header = Header.of(
                name,
                "row",
                names,
                start,
                names.size(),
                numbered,
                Header.startNotes(start, numbered, hasTitle, search));
    }

    /** Returns the rows read so far with one width, since a sheet does not store the empty cells at a row's end. */
    private Cells padded(int width) {
        Cells cells = new Cells();
        for (Row row : ahead) {
            workbook.append(row, width, cells);
            cells.endRow(row.getRowNum(), true);
        }
        return cells;
    }

    private static int filledWidth(Cells top) {
        int width = 1;
        for (int row = 0; row < top.rows(); row++) {
            while (!top.isEmptyFrom(row, width)) {
                width++;
            }
        }
        return width;
    }

    /** Called once this sheet is the chosen one. */
    private XlsxSource sampled(int headerLine) {
        if (rating < 0) {
            throw Header.absent(name, headerLine);
        }
        int width = header.names().size();
        while (ahead.size() < Math.min(SAMPLE_ROWS, MOST_CELLS / width) && rows.hasNext()) {
            ahead.add(rows.next());
        }
        sample = padded(width);
        return this;
    }

    @Override
    public @Nullable Chunk next() {
        int limit = Math.min(chunkRows(), 1 + MOST_CELLS / header.names().size());
        Cells cells = new Cells();
        cells.setLineBefore(lastFilledLine);
        try {
            while (hasRoom(cells, limit) && (!ahead.isEmpty() || rows.hasNext())) {
                add(ahead.isEmpty() ? rows.next() : ahead.remove(), cells);
            }
        } catch (RuntimeException e) {
            throw Workbook.failure(name, e);
        } catch (OutOfMemoryError e) {
            throw TableLimits.outOfMemory(name);
        }
        return cells.rows() == 0 ? null : Chunk.of(cells);
    }

    /**
     * A chunk may run past its limit to keep consecutive footnotes together. Only the first of them follows an empty
     * row, so in a new chunk the others would not be recognised.
     */
    private static boolean hasRoom(Cells cells, int limit) {
        int last = cells.rows() - 1;
        boolean mayBeNote = last >= 0 && cells.width(last) > 1 && cells.loneColumn(last) >= 0;
        return cells.rows() < (mayBeNote ? 2 * limit : limit) && cells.byteCount() < MOST_BYTES;
    }

    /** A row without values is like a blank line: it counts only in a table of one column. */
    private void add(Row row, Cells cells) {
        int width = header.names().size();
        if (row.getRowNum() > LAST_ROW) {
            throw header.error(row.getRowNum(), "a sheet has at most " + LAST_ROW + " rows; save the table as CSV");
        }
        while (++line < row.getRowNum()) {
            if (width == 1) {
                cells.append("");
                cells.endRow(line, true);
            }
        }
        int uncomputed = workbook.uncomputed(row, width);
        if (uncomputed >= 0) {
            throw header.error(
                    line,
                    uncomputed,
                    "the formula has no stored result; open the workbook in a spreadsheet and save it");
        }
        if (width == 1 || !Workbook.isBlank(row, width)) {
            workbook.append(row, width, cells);
            cells.endRow(line, true);
            lastFilledLine = line;
        }
    }

    @Override
    public Cells sample() {
        return sample;
    }

    @Override
    public char delimiter() {
        return NO_DELIMITER;
    }

    @Override
    public void close() {
        workbook.close();
    }
}
