package io.multisplit.internal.score;

import io.multisplit.data.Rows;
import io.multisplit.internal.message.Figures;
import io.multisplit.spi.Model;

/** Checks the shape of what a model returns. The engine checks the values, since it knows the row numbers. */
final class Outputs {
    private Outputs() {}

    static double[] of(Model model, Rows rows) {
        return onePerRow(model.predict(rows), rows);
    }

    static double[] onePerRow(double[] predictions, Rows rows) {
        if (predictions.length != rows.size()) {
            throw new IllegalStateException("the model returned " + Figures.count(predictions.length, "prediction")
                    + " for " + Figures.count(rows.size(), "row"));
        }
        return predictions;
    }
}
