package io.multisplit.spi;

import io.multisplit.data.Rows;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** A trained regression model. It is immutable, and several threads may call it at once. */
@FunctionalInterface
public interface Model {
    /**
     * Returns a new array with one finite prediction per row. A row's prediction must not depend on the other rows of
     * the batch, or on its place among them.
     */
    double[] predict(Rows rows);

    /** Returns a model that applies a function to a copy of each row. */
    static Model perRow(ToDoubleFunction<double[]> function) {
        return rows -> {
            double[] predictions = new double[rows.size()];
            Arrays.setAll(predictions, row -> function.applyAsDouble(rows.row(row)));
            return predictions;
        };
    }
}
