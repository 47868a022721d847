package io.multisplit.internal.engine;

import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.calibration.CalibrationScores;
import io.multisplit.internal.calibration.HeldProbabilities;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.internal.plan.TargetKind;
import io.multisplit.spi.Bands;
import io.multisplit.spi.FitException;
import io.multisplit.spi.FittedScore;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;

/**
 * One fitted split.
 *
 * @param fill the value that stands in for each missing feature, or empty if none may be missing
 * @param probabilities absent unless this split serves calibrated probabilities
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
public record FittedSplit(
        FittedScore score, double[] fill, CalibrationScores scores, Optional<HeldProbabilities> probabilities) {
    /** Creates a split that serves no calibrated probabilities. */
    public FittedSplit(FittedScore score, double[] fill, CalibrationScores scores) {
        this(score, fill, scores, Optional.empty());
    }

    /** Runs the models, and refuses a prediction that is not finite or does not suit the kind of target. */
    public static Bands bands(
            FittedScore score, Preparation preparation, TargetKind kind, Rows rows, IntToLongFunction rowNumber) {
        Rows complete = preparation.apply(rows);
        Bands bands = score.bands(complete);
        for (int row = 0; row < rows.size(); row++) {
            if (!Double.isFinite(bands.centre(row))) {
                String fault =
                        "the prediction for row " + (rowNumber.applyAsLong(row) + 1) + " is " + bands.centre(row);
                if (complete.slice(row, row + 1).hasMissing()) {
                    throw new InputException(fault
                            + ", since a value is missing and there is no training part to impute it from; fill it in");
                }
                throw new IllegalStateException(fault + "; predictions must be finite");
            }
        }
        kind.check(bands, rows.size(), rowNumber);
        return bands;
    }

    /** Runs a step of a learner or a score, and names them and the split if it fails. */
    static <T> T blaming(int index, int count, Recipe recipe, Supplier<T> step) {
        return blaming(() -> "split " + (index + 1) + " of " + count, recipe, step);
    }

    /** Runs a step of a learner or a score, and names them and the place if it fails. */
    public static <T> T blaming(Supplier<String> place, Recipe recipe, Supplier<T> step) {
        try {
            return step.get();
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            String where = place.get() + " (" + recipe.describe() + ")";
            if (e instanceof InputException) {
                throw new InputException(where + ": " + e.getMessage(), e);
            }
            throw new FitException(
                    where + " failed: "
                            + (e instanceof IllegalStateException && e.getMessage() != null ? e.getMessage() : e),
                    e);
        }
    }
}
