package io.multisplit.spi;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A trained classifier. It is immutable, and several threads may call it at once. */
@FunctionalInterface
public interface ProbabilityModel {
    /**
     * Returns new arrays indexed {@code [row][class]}, in the order of the training data's {@link Dataset#classes}. A row's
     * probabilities are at least 0, add up to 1, and do not depend on the other rows of the batch.
     */
    double[][] predict(Rows rows);

    /** Returns a model that applies a function to a copy of each row. */
    static ProbabilityModel perRow(UnaryOperator<double[]> function) {
        return rows -> IntStream.range(0, rows.size())
                .mapToObj(row -> function.apply(rows.row(row)).clone())
                .toArray(double[][]::new);
    }
}
