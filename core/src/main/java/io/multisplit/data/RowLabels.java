package io.multisplit.data;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The optional columns beside the features: groups, weights, clusters and fitting weights. Views of a table share them,
 * so they are indexed by the row numbers of the underlying table.
 */
final class RowLabels {
    static final int GROUP = 0;
    static final int WEIGHT = 1;
    static final int CLUSTER = 2;
    static final int FIT_WEIGHT = 3;
    static final RowLabels NONE = new RowLabels(new Object[FIT_WEIGHT + 1]);

    /** For each role its {@link RowGroups} or an array of strings or of doubles, or null if the rows lack it. */
    private final @Nullable Object[] columns;

    private RowLabels(@Nullable Object[] columns) {
        this.columns = columns;
    }

    @Nullable
    Object get(int role) {
        return columns[role];
    }

    RowLabels with(int role, Object column) {
        RowLabels copy = new RowLabels(columns.clone());
        copy.columns[role] = column;
        return copy;
    }

    /** Returns the columns of the given rows alone. */
    RowLabels select(int[] rows) {
        RowLabels selected = new RowLabels(columns.clone());
        for (int role = 0; role < columns.length; role++) {
            if (columns[role] instanceof double[] all) {
                selected.columns[role] =
                        Arrays.stream(rows).mapToDouble(row -> all[row]).toArray();
            } else if (columns[role] instanceof RowGroups all) {
                selected.columns[role] = all.select(rows);
            } else if (columns[role] instanceof String[] all) {
                selected.columns[role] =
                        Arrays.stream(rows).mapToObj(row -> all[row]).toArray(String[]::new);
            }
        }
        return selected;
    }
}
