package io.multisplit.io.internal.sink;

import io.multisplit.data.InputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Writes an xlsx file row by row, and keeps only the rare texts that need an escape code in memory. Text is never a
 * formula, and infinity is the text inf. The sheet states no size, since that would have to come before its rows, and a
 * streaming reader stops at a size that is too small.
 */
public final class WorkbookSink implements Sink {
    private static final int MOST_ROWS = 1 << 20;
    private static final int MOST_COLUMNS = 1 << 14;
    private static final int MOST_CHARACTERS = 32_767;
    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    private static final String MAIN = " xmlns=\"" + SCHEMAS + "spreadsheetml/2006/main\"";
    private static final String LINKS = SCHEMAS + "officeDocument/2006/relationships";

    /**
     * Matches what a workbook must escape with a code such as _x000D_: characters that XML cannot hold, and an
     * underscore that would be mistaken for the start of such a code.
     */
    private static final Pattern CODED =
            Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]|_(?=x\\p{XDigit}{4})");

    private final ZipOutputStream zip;
    private final Writer xml;
    private final List<Heading> columns;

    /**
     * The workbook's table of shared strings, with each text's index. Texts that need an escape code go here, because
     * some readers decode the codes only in this table, and not in text that stands in the cell itself.
     */
    private final Map<String, Integer> shared = new LinkedHashMap<>();

    private int row;

    /** Starts a workbook of one sheet. */
    public WorkbookSink(OutputStream out, List<Heading> columns) {
        if (columns.size() > MOST_COLUMNS) {
            throw new InputException("a sheet holds at most " + MOST_COLUMNS + " columns; write CSV or Parquet");
        }
        this.columns = columns;
        zip = new ZipOutputStream(out);
        xml = new BufferedWriter(new OutputStreamWriter(zip, StandardCharsets.UTF_8));
    }

    @Override
    public Pending prepare(Stream<List<Cell>> lines) {
        List<List<Cell>> all = lines.toList();
        return () -> {
            start();
            for (List<Cell> line : all) {
                add(line.stream().map(cell -> cell.value()).toList());
            }
        };
    }

    private void start() throws IOException {
        if (row > 0) {
            return;
        }
        String type =
                "<Override PartName=\"/xl/%s.xml\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml\"/>";
        part(
                "[Content_Types].xml",
                "<Types xmlns=\"" + SCHEMAS + "package/2006/content-types\">"
                        + "<Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
                        + type.formatted("workbook", "sheet.main") + type.formatted("worksheets/sheet1", "worksheet")
                        + type.formatted("sharedStrings", "sharedStrings") + "</Types>");
        part("_rels/.rels", links(link(1, "officeDocument", "xl/workbook.xml")));
        part(
                "xl/_rels/workbook.xml.rels",
                links(link(1, "worksheet", "worksheets/sheet1.xml") + link(2, "sharedStrings", "sharedStrings.xml")));
        part(
                "xl/workbook.xml",
                "<workbook" + MAIN + " xmlns:r=\"" + LINKS
                        + "\"><sheets><sheet name=\"results\" sheetId=\"1\" r:id=\"rId1\"/></sheets></workbook>");
        part(
                "xl/worksheets/sheet1.xml",
                "<worksheet" + MAIN + "><sheetFormatPr defaultColWidth=\"16\" defaultRowHeight=\"15\"/><sheetData>");
        add(columns.stream().map(Heading::name).toList());
    }

    private static String links(String links) {
        return "<Relationships xmlns=\"" + SCHEMAS + "package/2006/relationships\">" + links + "</Relationships>";
    }

    private static String link(int id, String type, String target) {
        return "<Relationship Id=\"rId" + id + "\" Type=\"" + LINKS + "/" + type + "\" Target=\"" + target + "\"/>";
    }

    private void part(String name, String start) throws IOException {
        xml.flush();
        ZipEntry entry = new ZipEntry(name);
        // With a fixed time, equal results give equal files.
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        xml.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>" + start);
    }

    private void add(List<?> values) throws IOException {
        if (++row > MOST_ROWS) {
            throw new InputException("a sheet holds at most " + MOST_ROWS + " rows; write CSV or Parquet");
        }
        xml.write("<row r=\"" + row + "\">");
        for (int column = 0; column < columns.size(); column++) {
            Object value = values.get(column);
            String start = "<c r=\"" + letters(column) + row + "\"";
            if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
                xml.write(start + "><v>" + number + "</v></c>");
            } else if (!(value instanceof Number number && Double.isNaN(number.doubleValue()))) {
                String text =
                        value instanceof Number infinite ? Spelling.number(infinite.doubleValue()) : value.toString();
                String element = "<t xml:space=\"preserve\">" + escaped(text, column) + "</t>";
                xml.write(start
                        + (CODED.matcher(text).find()
                                ? " t=\"s\"><v>" + shared.computeIfAbsent(element, unused -> shared.size()) + "</v></c>"
                                : " t=\"inlineStr\"><is>" + element + "</is></c>"));
            }
        }
        xml.write("</row>");
    }

    private static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }

    private String escaped(String text, int column) {
        if (text.length() > MOST_CHARACTERS) {
            throw new InputException("a cell of a sheet holds at most " + MOST_CHARACTERS + " characters, but row "
                    + row + ", column " + letters(column) + " has " + text.length() + "; write CSV or Parquet");
        }
        return CODED.matcher(text.replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace(">", "&gt;")
                        .replace("\r", "&#13;"))
                .replaceAll(found -> String.format(
                        Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)));
    }

    @Override
    public void finish() throws IOException {
        start();
        xml.write("</sheetData></worksheet>");
        part("xl/sharedStrings.xml", "<sst" + MAIN + ">");
        for (String element : shared.keySet()) {
            xml.write("<si>" + element + "</si>");
        }
        xml.write("</sst>");
        xml.flush();
        zip.finish();
    }
}
