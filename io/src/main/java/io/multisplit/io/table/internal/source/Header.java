package io.multisplit.io.table.internal.source;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.table.internal.cell.Text;
import java.util.ArrayList;
import java.util.List;

/**
 * A file's column names, the shape that its rows must have, and the words for a place in it. Immutable.
 *
 * @param unit "line" or "row"
 * @param index the names, up to the last that is not empty
 * @param rowWidth more than the header's {@code cellCount} if all rows end in a delimiter that the header lacks
 * @param isNumbered whether the file has no header, so that the names are numbers
 */
public record Header(
        String file,
        String unit,
        NameIndex index,
        int cellCount,
        int rowWidth,
        boolean isNumbered,
        List<Diagnostic> notes) {
    public static Header of(
            String file,
            String unit,
            List<String> cells,
            long line,
            int rowWidth,
            boolean numbered,
            List<Diagnostic> notes) {
        List<String> named = new ArrayList<>();
        for (String cell : cells) {
            named.add(Text.normal(Text.unquoted(cell)));
        }
        while (named.size() > 1 && named.get(named.size() - 1).isEmpty()) {
            named.remove(named.size() - 1);
        }
        NameIndex index = new NameIndex(named, at(file, unit, line) + ": ");
        return new Header(file, unit, index, cells.size(), rowWidth, numbered, List.copyOf(notes));
    }

    /** Says what was assumed about a table whose header, or else first row, is on the given line. */
    public static List<Diagnostic> startNotes(long line, boolean numbered, boolean hasTitle, HeaderSearch search) {
        List<Diagnostic> notes = new ArrayList<>();
        if (hasTitle) {
            notes.add(Diagnostic.note(
                    "title-skipped",
                    (numbered ? "the rows start" : "the column names are") + " on line " + line
                            + ", and what is above them was skipped",
                    "if that is wrong, give " + Setting.HEADER_LINE));
        }
        if (numbered && !search.isHeaderless()) {
            notes.add(Diagnostic.note(
                    "no-header",
                    "there is no header, so the columns are named by number, from 1",
                    "if line " + line + " holds their names, give " + Setting.HEADER_LINE.to(line)));
        } else if (!numbered && search.expectsNumbers()) {
            notes.add(Diagnostic.note(
                    "header-assumed",
                    "took line " + line + " as the column names",
                    "if it is a row of data, give " + Setting.HEADER_LINE.to(0)));
        }
        return notes;
    }

    public static Diagnostic legacyNote() {
        return Diagnostic.note(
                "legacy-encoding",
                "some text is not UTF-8 and was read as Windows-1252",
                "if that is wrong, give " + Setting.ENCODING);
    }

    public static InputException absent(String file, int headerLine) {
        return new InputException(
                headerLine > 0
                        ? file + " has no column names on line " + headerLine + "; correct " + Setting.HEADER_LINE
                        : file + " is empty, or has no column names in its first " + TableLimits.LINES_SEARCHED
                                + " lines; check its quotes, or give " + Setting.HEADER_LINE);
    }

    public List<String> names() {
        return index.distinctNames();
    }

    /**
     * Refuses a row that its source has marked as bad, or that has the wrong number of cells, since its values may then
     * be in the wrong columns. An empty row may have any number.
     */
    public void check(Cells cells, int row) {
        String refusal = cells.refusal(row);
        if (refusal != null) {
            throw error(cells.line(row), refusal);
        }
        int width = cells.width(row);
        boolean fits =
                width <= cellCount ? width >= names().size() : width == rowWidth && cells.isEmptyFrom(row, cellCount);
        if (!fits && !cells.isEmpty(row)) {
            throw error(
                    cells.line(row),
                    "the row has " + Figures.count(width, "cell") + ", but the header has " + cellCount
                            + (width > cellCount
                                    ? "; put quotes around cells that hold the delimiter, or give " + Setting.DELIMITER
                                            + " or " + Setting.HEADER_LINE
                                    : "; complete or delete the row, and check whether the file is cut short"));
        }
    }

    public String place(long line) {
        return unit + " " + line;
    }

    private static String at(String file, String unit, long line) {
        return line == 0 ? file : file + ", " + unit + " " + line;
    }

    public InputException error(long line, String problem) {
        return new InputException(at(file, unit, line) + ": " + problem);
    }

    public InputException error(long line, int column, String problem) {
        return new InputException(at(file, unit, line) + ", column " + (column + 1) + " ("
                + Text.safe(names().get(column)) + "): " + problem);
    }
}
