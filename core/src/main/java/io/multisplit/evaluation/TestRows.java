package io.multisplit.evaluation;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * A batch of labelled rows, as a tally takes it.
 *
 * @param byCluster whether each cluster is to count equally, although its size is not yet known
 * @param described rows whose columns and names are those of {@code features}
 * @param features gives a row's features in a form that may be kept without keeping the batch
 * @param sources gives a value that is equal for test rows which are one row of the table
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
record TestRows(
        Dataset labelled,
        double[] weights,
        boolean byCluster,
        Rows described,
        IntFunction<IntToDoubleFunction> features,
        IntFunction<Object> sources) {
    /** Returns rows that count equally, or whose clusters do. */
    static TestRows of(Dataset labelled, boolean byCluster) {
        double[] weights = new double[labelled.size()];
        Arrays.fill(weights, 1);
        return new TestRows(
                labelled,
                weights,
                byCluster,
                labelled.rows(),
                row -> {
                    double[] copy = labelled.rows().row(row);
                    return feature -> copy[feature];
                },
                row -> new Object());
    }

    /** Returns the same rows with other targets. */
    TestRows with(Dataset other) {
        return new TestRows(other, weights, byCluster, described, features, sources);
    }

    TestRows select(int[] rows) {
        return new TestRows(
                labelled.select(rows),
                Arrays.stream(rows).mapToDouble(row -> weights[row]).toArray(),
                byCluster,
                described,
                place -> features.apply(rows[place]),
                place -> sources.apply(rows[place]));
    }
}
