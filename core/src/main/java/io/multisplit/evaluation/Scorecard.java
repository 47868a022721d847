package io.multisplit.evaluation;

import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.spi.FitException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Measures one predictor on labelled rows that it has not seen. They may arrive in batches, and each counts equally.
 *
 * <p>Not thread-safe.
 */
public final class Scorecard {
    private final String name;
    private final Predictor predictor;
    private final Optional<MissCounter> counter;
    private final Tally tally;

    private Scorecard(String name, Predictor predictor, Optional<MissCounter> counter) {
        this.name = name;
        this.predictor = predictor;
        this.counter = counter;
        tally = new Tally(predictor, 1, Long.MAX_VALUE);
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
            throw new InputException(
                    "there are " + labelled.size() + " rows but " + predictions.size() + " predictions");
        }
        double[] weights = new double[labelled.size()];
        Arrays.fill(weights, 1);
        tally.add(labelled, weights, predictions, predictor.warnings(labelled.rows()));
        counter.ifPresent(misses -> tally.addMisses(misses.count(labelled, weights)));
        return this;
    }

    /**
     * Returns the figures so far.
     *
     * @throws InputException if no rows were added
     */
    public Result result() {
        if (tally.all.rows == 0) {
            throw new InputException("there are no labelled rows to evaluate on");
        }
        return MeasuredResult.of(name, List.of(tally));
    }

    Predictor predictor() {
        return predictor;
    }
}
