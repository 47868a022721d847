package io.multisplit.io.table.internal.source;

import io.multisplit.io.table.internal.cell.Amount;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds where a table starts by the shape of its first rows. That is needed where no name can tell, because the user
 * gave only column numbers, or no column at all.
 */
public final class TableStart {
    private static final int HEADER_ROWS = 4;

    private final Cells top;
    private final HeaderSearch search;
    private final int width;

    public TableStart(Cells top, HeaderSearch search) {
        this.top = top;
        this.search = search;
        Map<Integer, Integer> counts = new HashMap<>();
        int commonest = 0;
        for (int row = 0; row < top.rows(); row++) {
            if (!top.isEmpty(row)
                    && counts.merge(top.width(row), 1, Integer::sum) >= counts.getOrDefault(commonest, 0)) {
                commonest = top.width(row);
            }
        }
        width = commonest;
    }

    /** Returns the row of names, or else the first row of data, or -1 if the shape is of no help. */
    public int row() {
        int first = 0;
        while (first < top.rows() && isTitle(first)) {
            first++;
        }
        if (first == top.rows()) {
            return -1;
        }
        // A row with gaps may only name groups of columns, above the names themselves.
        int candidates = !isData(first) && top.texts(first).contains("") ? HEADER_ROWS : 1;
        for (int row = first; row < Math.min(top.rows(), first + candidates); row++) {
            if (search.hasExpectedNames(top, row) && !isData(row)) {
                return row;
            }
        }
        // A header of years may lie further down, where the search by names finds it.
        return search.fitsNumbers(width) || search.expectsNumbers() ? first : -1;
    }

    private boolean isTitle(int row) {
        List<String> texts = top.texts(row);
        if (top.isEmpty(row) || texts.get(0).startsWith("# ")) {
            return true;
        } else if (search.isHeaderless()) {
            return texts.size() < width;
        }
        boolean hasNumber = texts.stream().anyMatch(Decimal::isNumber);
        // R gives its row names no cell in the header.
        boolean lacksRowNames = texts.size() == width - 1
                && width > 2
                && !hasNumber
                && row + 1 < top.rows()
                && top.texts(row + 1).stream().anyMatch(Decimal::isNumber);
        long filled = texts.stream().filter(text -> !text.isEmpty()).count();
        return !lacksRowNames && (texts.size() < width || (width > 2 && filled < 2 && !hasNumber));
    }

    /** Returns whether a row is like those below it, and its numbers are not names such as 0, 1, 2. */
    public boolean isData(int row) {
        if (search.isHeaderless()) {
            return true;
        } else if (!search.fitsNumbers(width) && search.hasExpectedNames(top, row)) {
            return false;
        }
        List<Double> numbers = new ArrayList<>();
        boolean ownWord = false;
        for (int column = 0; column < top.width(row); column++) {
            String text = top.text(row, column);
            if (Decimal.isNumber(text)) {
                numbers.add(Decimal.UNKNOWN.parse(text));
            } else if (Notation.PLAIN.isWord(text) && Amount.parse(text) == null) {
                List<String> below = top.column(column, row + 1, TableLimits.LINES_SEARCHED);
                if (NonData.areNumbers(below)) {
                    return false;
                }
                ownWord |= !below.contains(text);
            }
        }
        return !numbers.isEmpty() && !areNames(numbers, ownWord, search.hasExpectedNames(top, row));
    }

    private static boolean areNames(List<Double> numbers, boolean ownWord, boolean expected) {
        boolean rising = numbers.size() > 1;
        boolean counting = rising;
        for (int i = 1; i < numbers.size(); i++) {
            double step = numbers.get(i) - numbers.get(i - 1);
            rising &= step > 0 && numbers.get(i) % 1 == 0 && step % 1 == 0;
            counting &= step == 1;
        }
        return rising && (counting ? expected || numbers.size() > 2 : expected && ownWord);
    }
}
