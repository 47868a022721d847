package io.multisplit.io.table.internal.source;

import io.multisplit.io.table.internal.cell.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells a header from the titles above it and the data below it, by the column names that the caller expects. */
public final class HeaderSearch {
    private final Set<String> wanted = new HashSet<>();

    public HeaderSearch(List<String> names) {
        for (String name : names) {
            wanted.add(Text.key(name));
        }
    }

    /**
     * Rates a row by its expected names, then by its words. The first row with the highest rating is the header. If a
     * name is misspelled, that is still the row whose names the error should list.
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
                words += Character.isLetter(text.codePointAt(0)) ? 1 : 0;
            }
        }
        return cells.isEmpty(row) ? -1 : ((long) found.size() << 32) + words;
    }

    public static boolean hasExpectedName(long rating) {
        return rating >> 32 > 0;
    }
}
