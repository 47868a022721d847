package io.multisplit.internal.score;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.crossfit.CrossFit;
import io.multisplit.internal.crossfit.Folds;
import io.multisplit.internal.rows.Features;
import io.multisplit.spi.Learner;
import java.util.Arrays;
import java.util.List;

/**
 * A model's errors on training rows that it had not seen, with all that was known of each row beforehand. A flexible
 * learner drives its training residuals to 0, so only folds inside the training part show how wrong it will be on a new
 * row.
 *
 * @param centre the model, and its out-of-sample predictions and clues (extra outputs that hint at how hard a row is)
 * @param residuals each target minus its out-of-sample prediction
 * @param clues the rows, with those predictions and clues after their features
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
public record Errors(Folds folds, CrossFit centre, double[] residuals, Rows clues) {
    /** Fits a learner, and finds its errors. */
    public static Errors of(Learner learner, Dataset training, long seed) {
        Folds folds = Folds.usual(training, seed);
        CrossFit centre = CrossFit.of(learner, training, folds, seed);
        double[] residuals = new double[training.size()];
        Arrays.setAll(residuals, row -> training.target(row) - centre.predictions()[row]);
        return new Errors(
                folds,
                centre,
                residuals,
                withClues(training.rows(), centre.outOfSample(), centre.outOfSample().length));
    }

    /** Returns rows whose features are followed by the first {@code count} outputs of a model. */
    public static Rows withClues(Rows rows, double[][] outputs, int count) {
        double[][] values = new double[rows.size()][rows.featureCount() + count];
        for (int row = 0; row < values.length; row++) {
            rows.copyRow(row, values[row]);
            for (int k = 0; k < count; k++) {
                // A value that is not finite is hidden here. The engine reports it later, with its row, when it checks
                // the prediction.
                values[row][rows.featureCount() + k] = Double.isFinite(outputs[k][row]) ? outputs[k][row] : 0;
            }
        }
        return Features.replace(rows, values, List.of(), List.of());
    }
}
