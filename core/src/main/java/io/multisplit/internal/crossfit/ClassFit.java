package io.multisplit.internal.crossfit;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.numerics.Softmax;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A classifier, with the probabilities that models like it gave each training row that they had not seen.
 *
 * @param outOfSample indexed {@code [row][class]}
 */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
public record ClassFit(ProbabilityModel model, double[][] outOfSample) {
    /** Cross-fits any learner: in its own way if it has one, and else by a fit for each fold and one on all rows. */
    public static ClassFit of(ProbabilityLearner learner, Dataset training, Folds folds, long seed) {
        if (learner instanceof ClassFitting quick) {
            return quick.crossFitClasses(training, folds, seed);
        }
        return byFolds(
                learner.fitProbabilities(training, seed),
                training,
                folds,
                fold -> learner.fitProbabilities(training.select(folds.training(fold)), Seeds.derive(seed, fold)));
    }

    /** Takes a model of all rows, and what fits one without each fold. */
    public static ClassFit byFolds(
            ProbabilityModel model, Dataset training, Folds folds, IntFunction<ProbabilityModel> without) {
        List<double[][]> byFold = Parallel.mapInside(folds.count(), fold -> {
            Rows held = training.rows().select(folds.heldOut(fold));
            return Softmax.checked(
                    without.apply(fold).predict(held),
                    held.size(),
                    training.classes().size());
        });
        return new ClassFit(model, gather(folds, training.size(), byFold::get));
    }

    /** Puts the rows of all folds back in their order. */
    public static double[][] gather(Folds folds, int rows, IntFunction<double[][]> ofFold) {
        double[][] all = new double[rows][];
        for (int fold = 0; fold < folds.count(); fold++) {
            int[] held = folds.heldOut(fold);
            double[][] own = ofFold.apply(fold);
            for (int i = 0; i < held.length; i++) {
                all[held[i]] = own[i];
            }
        }
        return all;
    }
}
