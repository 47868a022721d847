package io.multisplit.io.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds small workbooks from cells written in XML, so that tests can have any cell that Excel writes. */
final class Xlsx {
    private static final String TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private final Map<String, String> sheets = new LinkedHashMap<>();
    private final StringBuilder strings = new StringBuilder();
    private int stringCount;
    private boolean from1904;

    /** Styles: 1 is a date, 2 a date and time, 3 a time, 4 money with letters in its format, 5 a percentage. */
    static String styled(int style, double value) {
        return "<c s='" + style + "'><v>" + value + "</v></c>";
    }

    Xlsx from1904() {
        from1904 = true;
        return this;
    }

    /** Cells are separated by | and rows by line ends. A cell is XML, a number, true or false, 'text, or text. */
    Xlsx sheet(String name, String table) {
        StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
        int number = 0;
        for (String line : table.lines().toList()) {
            number++;
            if (!line.isEmpty()) {
                xml.append("<row r='").append(number).append("'>");
                for (String cell : line.split("\\|", -1)) {
                    xml.append(cell(cell));
                }
                xml.append("</row>");
            }
        }
        sheets.put(name, xml.append("</sheetData></worksheet>").toString());
        return this;
    }

    private String cell(String cell) {
        if (cell.isEmpty() || cell.startsWith("<")) {
            return cell.isEmpty() ? "<c/>" : cell;
        } else if (cell.matches("-?[0-9.]+")) {
            return "<c><v>" + cell + "</v></c>";
        } else if (cell.equals("true") || cell.equals("false")) {
            return "<c t='b'><v>" + (cell.equals("true") ? 1 : 0) + "</v></c>";
        }
        strings.append("<si><t>").append(cell.replaceFirst("^'", "")).append("</t></si>");
        return "<c t='s'><v>" + stringCount++ + "</v></c>";
    }

    Map<String, String> parts() {
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put(
                "[Content_Types].xml",
                "<Types>" + type("workbook", "sheet.main") + type("styles", "styles")
                        + type("sharedStrings", "sharedStrings") + "</Types>");
        StringBuilder list = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (Map.Entry<String, String> sheet : sheets.entrySet()) {
            String id = "s" + parts.size();
            String state = sheet.getKey().startsWith("hidden") ? "hidden" : "visible";
            list.append("<sheet name='" + sheet.getKey() + "' state='" + state + "' r:id='" + id + "'/>");
            links.append("<Relationship Id='" + id + "' Target='" + id + ".xml'/>");
            parts.put("xl/" + id + ".xml", sheet.getValue());
        }
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                        + "<workbookPr date1904='" + from1904 + "'/><sheets>" + list + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put("xl/sharedStrings.xml", "<sst>" + strings + "</sst>");
        parts.put("xl/styles.xml", """
                <styleSheet><numFmts>
                <numFmt numFmtId='164' formatCode='[$-407]dd/mm/yyyy\\ hh:mm'/>
                <numFmt numFmtId='165' formatCode='0.00 "days";[Red]0.00\\ \\d'/>
                </numFmts><cellXfs>
                <xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='21'/><xf numFmtId='165'/>
                <xf numFmtId='10'/>
                </cellXfs></styleSheet>""");
        return parts;
    }

    private static String type(String part, String type) {
        return "<Override PartName='/xl/" + part + ".xml' ContentType='" + TYPES + type + "+xml'/>";
    }

    byte[] bytes() {
        return zip(parts());
    }

    static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTime(1_000_000_000_000L);
                zip.putNextEntry(entry);
                zip.write(TableFixture.utf8(part.getValue()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
