package io.multisplit.internal.rows;

import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.data.SourceColumn;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Makes rows with other features than some given ones. */
public final class Features {
    private Features() {}

    /** Returns rows with new values, and with the groups, weights and clusters of {@code original}. */
    public static Rows replace(Rows original, double[][] values, List<String> names, List<SourceColumn> columns) {
        Rows rows = Rows.allowingMissing(values).withColumns(columns);
        return (names.isEmpty() ? rows : rows.withNames(names)).withRolesOf(original);
    }

    /** Returns the fitting weights over their mean, which are all 1 if the rows have none. */
    public static double[] relativeFitWeights(Rows rows) {
        double mean = meanFitWeight(rows);
        return IntStream.range(0, rows.size())
                .mapToDouble(row -> rows.fitWeight(row) / mean)
                .toArray();
    }

    /** Returns the mean fitting weight of at least one row, and refuses weights that are all 0. */
    public static double meanFitWeight(Rows rows) {
        double mean = rows.hasFitWeights()
                ? IntStream.range(0, rows.size())
                        .mapToDouble(row -> rows.fitWeight(row) / rows.size())
                        .sum()
                : 1;
        if (mean == 0) {
            throw new InputException("all fitting weights are 0, so there is nothing to learn from");
        }
        return mean;
    }

    /** Returns the place of each column's first feature, and then the number of features. */
    public static int[] starts(List<SourceColumn> columns) {
        int[] starts = new int[columns.size() + 1];
        for (int c = 0; c < columns.size(); c++) {
            starts[c + 1] = starts[c] + columns.get(c).width();
        }
        return starts;
    }

    /** Returns the column of each feature. */
    public static List<SourceColumn> columnOfEach(List<SourceColumn> columns) {
        return columns.stream()
                .flatMap(column -> Collections.nCopies(column.width(), column).stream())
                .toList();
    }
}
