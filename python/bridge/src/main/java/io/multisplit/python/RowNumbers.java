package io.multisplit.python;

import io.multisplit.data.Rows;
import io.multisplit.internal.rows.Features;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a row carries its index in the user's table. The engine handles only numbers, but a scikit-learn pipeline needs
 * the user's original cells. So Python appends each row's index as a last feature, and finds the original row by it.
 *
 * <p>Nothing may learn from that feature. A table can be sorted by how hard its rows are, and a model that had learnt
 * so would cover new rows too little. Wherever Java code learns from the features, {@link UnnumberedScore} first moves
 * the number into the row's weight, which only calibration reads, and which stays with a row through every selection.
 */
enum RowNumbers {
    AS_LAST_FEATURE,
    AS_WEIGHT;

    int[] of(Rows rows) {
        int last = rows.featureCount() - 1;
        return IntStream.range(0, rows.size())
                .map(row -> (int) (this == AS_WEIGHT ? rows.weight(row) : rows.get(row, last)))
                .toArray();
    }

    /** Returns rows without their last feature, which has become their weight. */
    static Rows moveToWeights(Rows rows) {
        return rows.size() == 0 ? rows : without(rows).withWeights(rows.column(rows.featureCount() - 1));
    }

    /** Returns some rows, at least one, without their last feature. */
    static Rows without(Rows rows) {
        double[][] values = new double[rows.size()][];
        Arrays.setAll(values, row -> Arrays.copyOf(rows.row(row), rows.featureCount() - 1));
        return Features.replace(rows, values, allButLast(rows.names()), allButLast(rows.columns()));
    }

    private static <T> List<T> allButLast(List<T> list) {
        return list.subList(0, Math.max(0, list.size() - 1));
    }
}
