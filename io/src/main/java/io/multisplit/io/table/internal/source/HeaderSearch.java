package io.multisplit.io.table.internal.source;

import io.multisplit.data.InputException;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.table.internal.cell.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells a header from the titles above it and the data below it, by the column names that the caller expects. */
public final class HeaderSearch {
    /** A name from here up is a year rather than a column's number. */
    private static final int FIRST_YEAR = 1800;

    private final Set<String> wanted = new HashSet<>();
    private final boolean headerless;
    private final boolean byShape;
    private final int highestNumber;
    private final int trainingWidth;
    private final String target;

    private HeaderSearch(
            List<String> names, ReadSettings settings, boolean training, int trainingWidth, String target) {
        int highest = 0;
        for (String name : names) {
            wanted.add(Text.key(name));
            highest = Math.max(highest, number(name));
        }
        this.highestNumber = highest;
        this.trainingWidth = trainingWidth;
        this.target = target;
        boolean unset = settings.headerLine == 0;
        headerless = settings.headerLine == ReadSettings.NO_HEADER || (unset && trainingWidth > 0);
        byShape = headerless || (unset && training && highest < Integer.MAX_VALUE);
    }

    public static HeaderSearch forTraining(List<String> names, ReadSettings settings) {
        return new HeaderSearch(names, settings, true, 0, "");
    }

    /** {@code trainingWidth} is the number of columns of a training file that had no header, and else 0. */
    public static HeaderSearch forTest(List<String> names, ReadSettings settings, int trainingWidth, String target) {
        return new HeaderSearch(names, settings, false, trainingWidth, target);
    }

    /** Returns the column that a name such as 3 stands for, or the largest int for any other name. */
    private static int number(String name) {
        boolean digits = !name.isEmpty() && name.length() < 7 && name.charAt(0) != '0';
        for (int i = 0; digits && i < name.length(); i++) {
            digits = Text.isDigit(name.charAt(i));
        }
        return digits ? Integer.parseInt(name) : Integer.MAX_VALUE;
    }

    /**
     * Returns whether the file may have no header, so that {@link TableStart} must find the table from the shape of its
     * rows.
     */
    public boolean goesByShape() {
        return byShape;
    }

    /** Returns whether all the column names that the user gave look like column numbers. */
    boolean expectsNumbers() {
        return byShape && highestNumber > 0 && highestNumber < FIRST_YEAR;
    }

    /** Returns whether the file is known to have no header. */
    boolean isHeaderless() {
        return headerless;
    }

    /** Returns whether the expected names can be the numbers of so many columns. */
    boolean fitsNumbers(int width) {
        return headerless || highestNumber <= width;
    }

    /** Names the columns of a file without a header. A test file that is one column short lacks the target. */
    public List<String> numberedNames(String file, int width) {
        boolean lacksTarget = width == trainingWidth - 1;
        if (trainingWidth > 0 && width != trainingWidth && !lacksTarget) {
            throw new InputException(file + " has " + Figures.count(width, "column") + ", but the training file had "
                    + trainingWidth + " and no header; give it the same columns, with or without the target");
        }
        List<String> names = new ArrayList<>();
        for (int number = 1; names.size() < width; number++) {
            if (!lacksTarget || number != number(target)) {
                names.add(Integer.toString(number));
            }
        }
        return names;
    }

    /**
     * Rates how much a row looks like the header: first by the number of expected names in it, and then by the number
     * of words. The first row with the highest rating is taken. The words find the header even if the user misspelled a
     * name, so that the error can list the real names.
     */
    public long rate(Cells cells, int row) {
        Set<String> found = new HashSet<>();
        int words = 0;
        for (String text : cells.texts(row)) {
            if (!text.isEmpty()) {
                String key = Text.key(text);
                if (wanted.contains(key)) {
                    found.add(key);
                }
                words += !key.isEmpty() && Character.isLetter(key.codePointAt(0)) ? 1 : 0;
            }
        }
        return cells.isEmpty(row) ? -1 : ((long) found.size() << 32) + words;
    }

    boolean hasExpectedNames(Cells cells, int row) {
        return rate(cells, row) >> 32 == wanted.size();
    }

    public static boolean hasExpectedName(long rating) {
        return rating >> 32 > 0;
    }
}
