package io.multisplit.io.table.internal.source;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Setting;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.table.internal.cell.Amount;
import io.multisplit.io.table.internal.cell.Dates;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.RareDates;
import io.multisplit.io.table.internal.cell.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;

/** Recognises the lines among a table's rows that people wrote for other people: units, headings and footnotes. */
public final class NonData {
    /**
     * If a chunk has more apparent headings and footnotes than this, none is skipped: they are more likely malformed
     * rows.
     */
    private static final int MOST_REMARKS = 50;

    private static final int ROWS_COMPARED = 20;
    private static final List<String> FOOTNOTES = List.of("source:", "sources:", "note:", "notes:");

    /** The advice that ends each message about a skipped line: how to have it read as a row. */
    public static final String KEEP = "give " + Setting.ALL_ROWS;

    /**
     * The lines of one file that may be skipped.
     *
     * @param unitsLine the line of a row of units, or -1
     * @param remarks whether headings and footnotes are skipped
     * @param noteColumns the columns in which a word is a note, if it stands alone in a row below an empty one
     */
    public record Skips(long unitsLine, boolean remarks, IntPredicate noteColumns) {}

    private NonData() {}

    /** Decides what to skip. {@code target} and {@code ofText} are as for {@link #unitsLine}. */
    public static Skips skips(
            Source source,
            ReadSettings options,
            Notation notation,
            int target,
            Set<Integer> ofText,
            IntPredicate noteColumns) {
        boolean guess = !options.allRows && !source.declaresColumns() && !source.isLive();
        return new Skips(guess ? unitsLine(source, target, ofText, notation) : -1, guess, noteColumns);
    }

    /**
     * Returns the line of a row of units just below the header, or -1. Such a row has no number or date. It must also
     * have a word above a numeric target, or above two other numeric columns, where a dash above the target counts as
     * one of the two. {@code target} is -1 if the file has none. Words in the columns {@code ofText} are no evidence.
     */
    private static long unitsLine(Source source, int target, Set<Integer> ofText, Notation notation) {
        Cells sample = source.sample();
        if (sample.rows() < 2) {
            return -1;
        }
        // Compare only the rows before the first short one, since a footnote would count as a word among the numbers.
        int rows = 0;
        while (rows < Math.min(ROWS_COMPARED, sample.rows() - 1) && sample.width(rows + 1) >= sample.width(0)) {
            rows++;
        }
        int evidence = 0;
        for (int column = 0; column < sample.width(0); column++) {
            String text = sample.text(0, column);
            if (Decimal.isNumber(text) || Dates.isDate(text)) {
                return -1;
            }
            evidence += column == target && !notation.isMissing(text) && notation.isMark(text) ? 1 : 0;
            boolean isSymbol = text.equals("%") || Amount.isMoney(text);
            if (!(isSymbol || notation.isWord(text)) || Amount.parse(text) != null) {
                continue;
            }
            List<String> below = sample.column(column, 1, rows);
            if (below.contains(text)) {
                return -1;
            }
            evidence += (!ofText.contains(column) && areNumbers(below)) ? (column == target ? 2 : 1) : 0;
        }
        return evidence >= 2 ? source.firstLine + sample.line(0) : -1;
    }

    /** Says which lines of a file were no rows. */
    public static void report(Header header, Skips skips, Scan.Position end, List<Diagnostic> notes) {
        if (skips.unitsLine >= 0) {
            notes.add(Diagnostic.note(
                    "units-row-skipped",
                    "skipped " + header.place(skips.unitsLine) + ", which holds units or other words above the numbers",
                    "if it is data, " + KEEP));
        }
        if (end.remarks() > 0) {
            notes.add(Diagnostic.warning(
                    "text-lines-skipped",
                    "skipped " + Figures.count(end.remarks(), "line")
                            + " of text, such as a heading or a footnote (first: " + header.place(end.firstRemark())
                            + ")",
                    "if it is a row, complete it, and check whether the file is cut short; to skip no line, " + KEEP));
        }
    }

    /** Returns whether nearly all the cells that have a value are numbers, and some are. */
    static boolean areNumbers(List<String> texts) {
        int numbers = 0;
        int words = 0;
        for (String text : texts) {
            if (Amount.orNumber(text) != null) {
                numbers++;
            } else if (Notation.PLAIN.isWord(text)) {
                words++;
            }
        }
        return numbers > 4 * words;
    }

    /** Removes the headings and footnotes from a chunk, and returns their lines. */
    static List<Long> removeRemarks(Cells cells, int columns, IntPredicate noteColumns) {
        List<Integer> remarks = new ArrayList<>();
        boolean belowRemark = false;
        boolean amongNotes = false;
        for (int row = 0; columns > 1 && row < cells.rows() && remarks.size() <= MOST_REMARKS; row++) {
            boolean isShort = cells.width(row) < columns;
            boolean apart = belowRemark || cells.followsGap(row);
            // A spreadsheet pads every row with empty cells, so its notes are not short rows. They are a lone word that
            // is set apart from the data.
            int lone = apart || amongNotes || (row > 0 && cells.isEmpty(row - 1)) ? loneWord(cells, row) : -1;
            amongNotes = lone >= 0;
            belowRemark = (amongNotes && !isShort && noteColumns.test(lone))
                    || ((isShort || apart) && isRemark(cells, row, isShort, apart));
            if (belowRemark) {
                remarks.add(row);
            }
        }
        if (remarks.size() > MOST_REMARKS) {
            return List.of();
        }
        List<Long> lines = new ArrayList<>();
        for (int row : remarks) {
            int shifted = row - lines.size();
            lines.add(cells.line(shifted));
            cells.remove(shifted);
        }
        return lines;
    }

    /** Returns the column of a row's only value, if that is a word and no number or date; else -1. */
    private static int loneWord(Cells cells, int row) {
        int column = cells.loneColumn(row);
        String text = column < 0 ? "" : cells.text(row, column);
        boolean isWord = Notation.PLAIN.isWord(text) && text.chars().anyMatch(Character::isLetter);
        return isWord
                        && Amount.orNumber(text) == null
                        && !Dates.isDate(RareDates.usual(text))
                        && Double.isNaN(Dates.time(text))
                ? column
                : -1;
    }

    private static boolean isRemark(Cells cells, int row, boolean isShort, boolean apart) {
        String text = cells.text(row, 0).toLowerCase(Locale.ROOT);
        if (FOOTNOTES.stream().anyMatch(text::startsWith)) {
            return true;
        }
        // A sentence may contain the delimiter, and so have several cells. It differs from a row with too few cells in
        // that none is a number.
        boolean prose =
                cells.width(row) == 1 || (apart && cells.texts(row).stream().noneMatch(Decimal::isNumber));
        boolean isText = text.chars().anyMatch(Character::isLetter)
                || (text.length() > 2 && text.chars().noneMatch(Text::isDigit));
        return isShort && (text.startsWith("#") || (prose && isText));
    }
}
