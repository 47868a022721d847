package io.multisplit.internal.util;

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
        rows = names.isEmpty() ? rows : rows.withNames(names);
        if (original.hasGroups()) {
            rows = rows.withGroups(
                    IntStream.range(0, values.length).mapToObj(original::group).toArray(String[]::new));
        }
        if (original.hasWeights()) {
            rows = rows.withWeights(IntStream.range(0, values.length)
                    .mapToDouble(original::weight)
                    .toArray());
        }
        return original.hasClusters()
                ? rows.withClusters(IntStream.range(0, values.length)
                        .mapToObj(original::cluster)
                        .toArray(String[]::new))
                : rows;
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
