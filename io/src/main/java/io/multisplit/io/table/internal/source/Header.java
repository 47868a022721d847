package io.multisplit.io.table.internal.source;

import io.multisplit.data.InputException;
import io.multisplit.io.table.internal.cell.Text;
import java.util.ArrayList;
import java.util.List;

/** A file's column names, the shape that its rows must have, and the words for a place in it. Immutable. */
public final class Header {
    public static final String LEGACY_NOTE =
            "some text is not UTF-8 and was read as Windows-1252; if that is wrong, give --encoding";

    private final String file;
    private final String unit;
    private final List<String> names;
    private final int cellCount;
    private final int rowWidth;
    private final List<String> notes;
    private final NameIndex index;
    private final boolean numbered;

    /**
     * {@code unit} is "line" or "row". {@code rowWidth} is more than the number of names if all rows end in a
     * delimiter that the header lacks. {@code numbered} says that the file has no header, so that the names are numbers.
     */
    public Header(
            String file,
            String unit,
            List<String> cells,
            long line,
            int rowWidth,
            boolean numbered,
            List<String> notes) {
        this.numbered = numbered;
        this.file = file;
        this.unit = unit;
        this.cellCount = cells.size();
        this.rowWidth = rowWidth;
        List<String> named = new ArrayList<>();
        for (String cell : cells) {
            named.add(Text.normal(Text.unquoted(cell)));
        }
        while (named.size() > 1 && named.get(named.size() - 1).isEmpty()) {
            named.remove(named.size() - 1);
        }
        this.index = new NameIndex(named, at(line) + ": ");
        this.names = index.distinctNames();
        this.notes = List.copyOf(notes);
    }

    /** Says what was assumed about a table whose header, or else first row, is on the given line. */
    public static List<String> startNotes(long line, boolean numbered, boolean hasTitle, HeaderSearch search) {
        List<String> notes = new ArrayList<>();
        if (hasTitle) {
            notes.add((numbered ? "the rows start" : "the column names are") + " on line " + line
                    + ", and what is above them was skipped; if that is wrong, give --header-line");
        }
        if (numbered && !search.isHeaderless()) {
            notes.add("there is no header, so the columns go by number, from 1; if line " + line
                    + " holds their names, give --header-line " + line);
        } else if (!numbered && search.expectsNumbers()) {
            notes.add("took line " + line + " as the column names; if it is a row of data, give --header-line 0");
        }
        return notes;
    }

    public static InputException absent(String file, int headerLine) {
        return new InputException(
                headerLine > 0
                        ? file + " has no column names on line " + headerLine + "; correct --header-line"
                        : file + " is empty, or has no column names in its first " + TableLimits.LINES_SEARCHED
                                + " lines; check its quotes, or give --header-line");
    }

    public String file() {
        return file;
    }

    /** Returns the names up to the last that is not empty. */
    public List<String> names() {
        return names;
    }

    public NameIndex index() {
        return index;
    }

    public List<String> notes() {
        return notes;
    }

    public boolean isNumbered() {
        return numbered;
    }

    /** Refuses a row whose cells may have slipped. An empty row needs no shape. */
    void check(Cells cells, int row) {
        int width = cells.width(row);
        boolean fits =
                width <= cellCount ? width >= names.size() : width == rowWidth && cells.isEmptyFrom(row, cellCount);
        if (!fits && !cells.isEmpty(row)) {
            throw error(
                    cells.line(row),
                    "the row has " + Text.count(width, "cell") + ", but the header has " + cellCount
                            + (width > cellCount
                                    ? "; put quotes around cells that hold the delimiter, or give --delimiter or"
                                            + " --header-line"
                                    : "; complete or delete the row, and check whether the file is cut short"));
        }
    }

    public String place(long line) {
        return unit + " " + line;
    }

    private String at(long line) {
        return line == 0 ? file : file + ", " + place(line);
    }

    public InputException error(long line, String problem) {
        return new InputException(at(line) + ": " + problem);
    }

    public InputException error(long line, int column, String problem) {
        return new InputException(
                at(line) + ", column " + (column + 1) + " (" + Text.safe(names.get(column)) + "): " + problem);
    }
}
