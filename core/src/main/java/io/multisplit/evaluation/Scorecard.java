package io.multisplit.evaluation;

import io.multisplit.Internals;
import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.internal.checks.Remarks;
import io.multisplit.internal.checks.ShiftCheck;
import io.multisplit.internal.message.Figures;
import io.multisplit.spi.FitException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Measures one predictor on labelled rows that it has not seen. They may arrive in batches, and each counts equally.
 * If the fit has clusters, each cluster counts equally instead, as its guarantee does.
 *
 * <p>Not thread-safe.
 */
public final class Scorecard {

    private final String name;
    private final Predictor predictor;
    private final Optional<MissCounter> counter;
    private final Remarks remarks;
    private final Tally tally;
    private final Optional<ShiftCheck> shift;
    private final TestClusters clusters;

    private Scorecard(String name, Predictor predictor, Optional<MissCounter> counter) {
        this.name = name;
        this.predictor = predictor;
        this.counter = counter;
        tally = new Tally(predictor, 1, Long.MAX_VALUE);
        remarks = Internals.remarks(predictor);
        shift = remarks.checks().map(ShiftCheck::new);
        clusters = new TestClusters(predictor);
    }

    /** Starts an empty card, to be reported under {@code name}. */
    public static Scorecard of(String name, Predictor predictor) {
        return new Scorecard(name, predictor, Optional.empty());
    }

    /** Starts an empty card that also runs the {@link LambdaCheck}, if the predictor is a vote. */
    public static Scorecard withLambdaCheck(String name, Predictor predictor) {
        return new Scorecard(name, predictor, MissCounter.of(predictor));
    }

    /**
     * Predicts some rows and counts them.
     *
     * @throws InputException if the rows do not match those of the fit
     * @throws FitException if a model fails
     */
    public Scorecard add(Dataset labelled) {
        return add(labelled, predictor.predictWithPoints(labelled.rows()));
    }

    /**
     * Counts some rows whose predictions, by this card's predictor, are already at hand.
     *
     * @throws InputException unless there is one prediction per row
     */
    public Scorecard add(Dataset labelled, List<Prediction> predictions) {
        if (predictions.size() != labelled.size()) {
            throw new InputException("got " + Figures.count(labelled.size(), "row") + " but "
                    + Figures.count(predictions.size(), "prediction"));
        }
        observe(labelled.rows(), predictions);
        count(labelled, predictions);
        return this;
    }

    /** Shows rows to the checks that need no target. */
    void observe(Rows rows, List<Prediction> predictions) {
        tally.warn(remarks.ofRuleFor().apply(rows));
        shift.ifPresent(check -> check.add(rows));
        tally.sets.ifPresent(check -> check.add(predictions));
    }

    /** Counts rows toward the figures. They must already have been given to {@link #observe}. */
    void count(Dataset labelled, List<Prediction> predictions) {
        if (labelled.size() == 0) {
            return;
        }
        tally.add(clusters.next(labelled), predictions, counter);
    }

    /**
     * Returns the predictor's warnings, and what the checks found in the rows. Low coverage is checked later, in the
     * result.
     */
    List<Diagnostic> diagnostics() {
        List<Diagnostic> found = new ArrayList<>(
                predictor.diagnostics().stream().filter(Diagnostic::isWarning).toList());
        found.addAll(tally.diagnostics());
        shift.ifPresent(check -> found.addAll(check.warnings()));
        remarks.checks()
                .ifPresent(
                        checks -> found.addAll(tally.sets.orElseThrow().diagnostics(tally.alpha, checks.findings())));
        clusters.warning().ifPresent(found::add);
        return found;
    }

    /**
     * Returns the figures so far.
     *
     * @throws InputException if no rows were added
     */
    public Result result() {
        if (tally.isEmpty()) {
            throw new InputException("there are no labelled rows to evaluate on");
        }
        return MeasuredResult.of(name, List.of(tally), 0, diagnostics());
    }

    Predictor predictor() {
        return predictor;
    }

    Tally tally() {
        return tally;
    }
}
