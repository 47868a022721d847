package io.multisplit.internal.crossfit;

import io.multisplit.data.Dataset;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.engine.OfferedModels;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.plan.NamedPart;
import io.multisplit.internal.rows.Features;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import java.util.Arrays;
import java.util.List;

/**
 * A model, with what models like it predicted for each training row that they had not seen.
 *
 * @param outOfSample the predictions and then the clues, as {@link ClueModel#of} gives them
 * @param tuned about how many numbers were chosen with all rows in view, such as the number of trees. Each makes the
 *     out-of-sample errors look a little better than they are
 */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
public record CrossFit(Model model, double[][] outOfSample, int tuned) {
    /** Cross-fits any learner: in its own way if it has one, and else by a fit for each fold and one on all rows. */
    public static CrossFit of(Learner learner, Dataset training, Folds folds, long seed) {
        if (learner instanceof CrossFitting quick) {
            return quick.crossFit(training, folds, seed);
        }
        Model model = OfferedModels.fit(learner, training, seed);
        List<double[]> byFold = Parallel.mapInside(
                folds.count(),
                fold -> ClueModel.of(
                        learner.fit(training.select(folds.training(fold)), Seeds.derive(seed, fold)),
                        training.rows().select(folds.heldOut(fold)))[0]);
        double[] predictions = new double[training.size()];
        for (int fold = 0; fold < folds.count(); fold++) {
            int[] held = folds.heldOut(fold);
            for (int i = 0; i < held.length; i++) {
                predictions[held[i]] = byFold.get(fold)[i];
                if (!Double.isFinite(predictions[held[i]])) {
                    throw new IllegalStateException(
                            "the learner " + NamedPart.of(learner).name() + " predicted " + predictions[held[i]]
                                    + " for row " + (held[i] + 1) + " of its training part");
                }
            }
        }
        return new CrossFit(model, new double[][] {predictions}, 0);
    }

    /** Returns the out-of-sample predictions. */
    public double[] predictions() {
        return outOfSample[0];
    }

    /** Returns the out-of-sample errors times their fitting weights, enlarged as Akaike's criterion would for the numbers that were tuned. */
    public double[] honestErrors(Dataset training, Folds folds) {
        double[] errors = Features.relativeFitWeights(training.rows());
        Arrays.setAll(
                errors,
                row -> errors[row]
                        * (training.target(row) - predictions()[row])
                        * (1 + (double) tuned / folds.units()));
        return errors;
    }
}
