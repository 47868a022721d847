package io.multisplit.evaluation;

import io.multisplit.Internals;
import io.multisplit.JointPredictor;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.JointData;
import io.multisplit.data.Prediction;
import io.multisplit.internal.api.Internal;
import io.multisplit.internal.checks.ShiftCheck;
import io.multisplit.spi.FitException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Measures a joint predictor on rows that it has not seen, as a {@link Scorecard} does for one target. Only rows that have
 * all targets are counted. The others are still looked at for warnings.
 *
 * <p>Not thread-safe.
 */
public final class JointScorecard {
    private final JointPredictor predictor;
    private final JointTally tally;
    private final Optional<ShiftCheck> shift;
    private final TestClusters clusters;

    private JointScorecard(JointPredictor predictor) {
        this.predictor = predictor;
        tally = new JointTally(predictor, 1, Long.MAX_VALUE);
        shift = Internals.remarks(predictor.sides().get(0)).checks().map(ShiftCheck::new);
        clusters = new TestClusters(predictor.sides().get(0));
    }

    /** Starts an empty card. */
    public static JointScorecard of(JointPredictor predictor) {
        return new JointScorecard(predictor);
    }

    /**
     * Predicts some rows and counts them.
     *
     * @throws InputException if the rows or their targets do not match those of the fit
     * @throws FitException if a model fails
     */
    public JointScorecard add(JointData test) {
        return add(test, predictor.predict(test.rows()));
    }

    /**
     * Counts some rows, given what {@link JointPredictor#predict} gave for them.
     *
     * @throws InputException unless the targets are those of the fit, in its order
     * @hidden
     */
    @Internal
    public JointScorecard add(JointData test, List<List<Prediction>> predictions) {
        if (!test.names().equals(predictor.targets())) {
            throw new InputException(
                    "the fit has the targets " + predictor.targets() + ", but the test rows have " + test.names());
        }
        tally.observe(predictor, test.rows());
        shift.ifPresent(check -> check.add(test.rows()));
        int[] complete = test.completeRows();
        if (complete.length > 0) {
            tally.count(clusters.next(test.dataset(0, complete)), test, predictions);
        }
        return this;
    }

    /** Returns the predictor's warnings and notes, and what was found in the rows so far, such as low coverage. */
    public List<Diagnostic> diagnostics() {
        List<Diagnostic> found = new ArrayList<>(predictor.diagnostics());
        found.addAll(result().map(JointResult::diagnostics).orElseGet(tally::diagnostics));
        shift.ifPresent(check -> found.addAll(check.warnings()));
        clusters.warning().ifPresent(found::add);
        return Diagnostic.merged(found.stream());
    }

    /** Returns the figures so far, or nothing if no row has had all targets. */
    public Optional<JointResult> result() {
        return tally.isEmpty() ? Optional.empty() : Optional.of(JointTally.result(List.of(tally), 0, List.of()));
    }
}
