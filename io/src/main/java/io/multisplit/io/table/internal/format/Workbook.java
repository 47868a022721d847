package io.multisplit.io.table.internal.format;

import io.multisplit.data.InputException;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.Respelling;
import io.multisplit.io.table.internal.source.TableLimits;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** A checked xlsx file, whose cells come out as the text that a clean CSV file would have. */
final class Workbook implements AutoCloseable {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final Input input;
    private final ReadableWorkbook book;
    private final Map<Integer, CellFormat> formats = new HashMap<>();
    private final Respelling respelling;
    private boolean computed;

    private Workbook(Input input, ReadableWorkbook book, Respelling respelling) {
        this.respelling = respelling;
        this.input = input;
        this.book = book;
    }

    static Workbook open(Input input, Respelling respelling) throws IOException {
        return input.withFile(".xlsx", file -> open(input, file, respelling));
    }

    private static Workbook open(Input input, Path file, Respelling respelling) {
        try {
            boolean styled = verify(file, input.name());
            return new Workbook(
                    input, new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true)), respelling);
        } catch (IOException | RuntimeException e) {
            throw failure(input.name(), e);
        }
    }

    /** Checks sizes and checksums, which the library does not. Returns whether the workbook has styles. */
    private static boolean verify(Path file, String name) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
                throw new InputException(
                        name + " is a zip file, but not an xlsx workbook; unpack it, or save it as xlsx");
            }
            List<? extends ZipEntry> entries = Collections.list(zip.entries());
            long total = 0;
            for (ZipEntry entry : entries) {
                requireSize(name, entry.getSize());
                total += entry.getSize();
                requireSize(name, total);
            }
            boolean styled = false;
            for (ZipEntry entry : entries) {
                verify(zip, entry);
                styled |= entry.getName().toLowerCase(Locale.ROOT).matches(".*styles\\d*\\.xml");
            }
            ZipEntry links = zip.getEntry("_rels/.rels");
            if (links != null
                    && new String(zip.getInputStream(links).readNBytes(1 << 16), StandardCharsets.UTF_8)
                            .contains("purl.oclc.org/ooxml")) {
                throw new InputException(
                        name
                                + " is a Strict Open XML workbook; save it again as an ordinary Excel workbook (xlsx), or as CSV");
            }
            return styled;
        }
    }

    private static void verify(ZipFile zip, ZipEntry entry) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            // Reading one byte more than the entry declares detects a false size, without unpacking the rest.
            if (IOUtils.skip(in, entry.getSize() + 1) != entry.getSize()
                    || in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException("wrong checksum");
            }
        }
    }

    private static void requireSize(String name, long bytes) {
        if (bytes > TableLimits.WORKBOOK_BYTES) {
            throw new InputException(name + " unpacks to more than " + (TableLimits.WORKBOOK_BYTES >> 30)
                    + " GB, which is the limit for a workbook; save the table as CSV");
        }
    }

    /**
     * Turns any failure into a clear error, since the library throws many kinds of unchecked exception on a damaged
     * file.
     */
    static InputException failure(String name, Exception e) {
        return e instanceof InputException known
                ? known
                : new InputException(
                        "cannot read " + name + ": the workbook is damaged or of an unusual kind ("
                                + Text.safe(String.valueOf(e.getMessage())) + "); save it again as xlsx or CSV",
                        e);
    }

    List<Sheet> sheets() {
        return book.getSheets().toList();
    }

    /** Appends exactly {@code width} cells. */
    void append(Row row, int width, Cells cells) {
        if (width > TableLimits.COLUMNS) {
            throw new InputException(input.name() + ", row " + row.getRowNum() + ": " + Tokenizer.MANY_CELLS);
        }
        for (int column = 0; column < width; column++) {
            Cell cell = cell(row, column);
            Object value = cell == null ? null : value(cell);
            computed |= cell != null && value != null && cell.getType() == CellType.FORMULA;
            if (cell != null && value instanceof BigDecimal number) {
                String date = date(format(cell), number.doubleValue());
                cells.append(date != null ? date : spell(number));
                cells.markTyped();
            } else {
                String text = value == null ? "" : value.toString();
                if (text.length() > TableLimits.CELL_BYTES) {
                    throw new InputException(input.name() + ", row " + row.getRowNum() + ": " + Tokenizer.LONG_CELL);
                }
                cells.append(text.contains("_x") ? respelling.choose(() -> text, unescaped(text)) : text);
            }
        }
    }

    /**
     * Returns the text of a date or time, or null for a number. A cell that displays only the time of day may still
     * hold a date, which is kept. A value of at most a year is more likely a duration, and is read as displayed.
     */
    private @Nullable String date(CellFormat format, double serial) {
        String shown = format.spell(serial, book.isDate1904());
        String whole =
                format == CellFormat.TIME && serial > 366 ? CellFormat.DATE.spell(serial, book.isDate1904()) : null;
        return shown == null || whole == null ? shown : respelling.choose(() -> shown, whole);
    }

    /** A workbook writes a character that XML cannot hold as _x000D_, and an underscore before such text as _x005F_. */
    private static String unescaped(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(
                        found -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
    }

    /** The library gives no value for a number with padding, which some programs write and spreadsheets accept. */
    private static @Nullable Object value(Cell cell) {
        String raw = cell.getRawValue();
        if (cell.getValue() != null || raw == null || raw.isBlank()) {
            return cell.getValue();
        }
        return new BigDecimal(raw.strip());
    }

    /** Excel stores 1.1 as 1.1000000000000001, which must not show in a column name or an identifier. */
    private static String spell(BigDecimal number) {
        return number.scale() == 0 ? number.toString() : Notation.label(number.doubleValue());
    }

    private CellFormat format(Cell cell) {
        Integer id = cell.getDataFormatId();
        return id == null
                ? CellFormat.NUMBER
                : formats.computeIfAbsent(id, unused -> CellFormat.of(id, cell.getDataFormatString()));
    }

    private static @Nullable Cell cell(Row row, int column) {
        return column < row.getCellCount() ? row.getCell(column) : null;
    }

    static boolean isBlank(Row row, int width) {
        for (int column = 0; column < width; column++) {
            Cell cell = cell(row, column);
            if (cell != null && !Objects.toString(value(cell), "").isBlank()) {
                return false;
            }
        }
        return true;
    }

    /**
     * Returns the first column with a formula that no spreadsheet has computed yet, or -1. Programs that compute
     * nothing store an empty result, which is also what a formula such as {@code =IF(A1, "", 2)} can give.
     */
    int uncomputed(Row row, int width) {
        for (int column = 0; column < width; column++) {
            Cell cell = cell(row, column);
            if (cell != null && cell.getType() == CellType.FORMULA && value(cell) == null) {
                boolean mayBeEmpty =
                        computed || String.valueOf(cell.getFormula()).contains("\"\"");
                if (cell.getRawValue() == null || !mayBeEmpty) {
                    return column;
                }
            }
        }
        return -1;
    }

    @Override
    public void close() {
        try (input) {
            book.close();
        } catch (IOException e) {
            throw Input.failure(input.name(), e);
        }
    }
}
