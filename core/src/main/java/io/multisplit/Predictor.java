package io.multisplit;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.spi.FitException;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Vote;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Gives prediction sets at one level, and says what is proven of them. Only this library implements it. Fitted on
 * labels, its sets hold indices into {@link #classes}; {@link LabelPredictor} gives the labels themselves.
 *
 * <p>Immutable and thread-safe. A row gets the same set alone and in any batch; no rows give an empty list.
 */
public sealed interface Predictor permits EnginePredictor {
    /**
     * Returns the set for one row of features, in which NaN is missing if the fit allowed that.
     *
     * @throws InputException if the row does not match those of the fit, or the fit needs a group or a weight
     * @throws FitException if a model fails
     */
    PredictionSet predict(double... features);

    /**
     * Returns one set per row, using the fit's threads.
     *
     * @throws InputException if the rows do not match those of the fit
     * @throws FitException if a model fails
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    List<PredictionSet> predict(Rows rows);

    /**
     * Returns one set and one point prediction per row.
     *
     * @throws InputException if the rows do not match those of the fit
     * @throws FitException if a model fails
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    default List<Prediction> predictWithPoints(Rows rows) {
        return predictAll(List.of(this), rows).get(0);
    }

    /**
     * Returns each predictor's predictions. Those from one fit run its models only once.
     *
     * @throws InputException if the rows do not match those of the fit
     * @throws FitException if a model fails
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    static List<List<Prediction>> predictAll(List<Predictor> predictors, Rows rows) {
        return SplitPredictor.predictAll(predictors, rows, 0, Integer.MAX_VALUE);
    }

    /**
     * Returns the names of the classes, or an empty list if the targets are numbers. Sets hold indices into this list.
     */
    default List<String> classes() {
        return fitted().map(splits -> splits.design().classes()).orElse(List.of());
    }

    /** Returns the splits behind this predictor, which serve other rules and levels too. Full conformal has none. */
    default Optional<FittedSplits> fitted() {
        return Optional.empty();
    }

    /**
     * Returns the predictive distributions from the same splits as the sets. The rule {@code single} uses only the
     * first split, and other rules pool all of them.
     *
     * @throws InputException for full conformal, weights, clusters, several group columns, a score such as {@code cqr}
     *     that is no scaled residual, or a model file that lacks the signs of its errors
     */
    default Distributions distributions() {
        throw new InputException("full conformal has no distribution; use multi split");
    }

    /**
     * Returns the p-values that match this predictor's sets, at any level.
     *
     * @throws InputException under a confidence, or unless the rule is {@code single}, {@code calibrated} or a vote without λ
     */
    default PValues pValues() {
        throw new InputException("full conformal gives no p-values; use multi split");
    }

    /**
     * Returns the calibrated probabilities from the same splits as the sets. The rule {@code single} uses only the
     * first split, and other rules pool all of them.
     *
     * @throws InputException for numbers, weights, clusters, or a model file that is too old to have them
     */
    default Probabilities probabilities() {
        throw new InputException("full conformal gives no probabilities; use multi split on labels");
    }

    /** Returns the miss rate that was asked for. What is proven is in {@link #guarantee}. */
    Fraction alpha();

    /** Returns the proven coverage and its assumptions. */
    Guarantee guarantee();

    /**
     * Returns the {@link Vote} with its τ and λ, if the rule is one of Solari and Djordjilović's votes, such as
     * {@code majority}. It is empty for other rules, the calibrated vote included.
     */
    Optional<Vote> vote();

    /** Returns how many of the {@link #ballots} must hold a value, if the sets come from any vote. */
    default OptionalInt votesNeeded() {
        return OptionalInt.empty();
    }

    /** Returns what the rule has chosen from the data, such as the calibrated vote's radius, and other remarks. */
    default List<String> notes() {
        return Diagnostic.texts(diagnostics(), false);
    }

    /** Returns the {@link #warnings()} and the {@link #notes} as values with a stable code, to which a program can react. */
    default List<Diagnostic> diagnostics() {
        return List.of();
    }

    /**
     * Returns the {@link #warnings(Rows)} as values with a stable code.
     *
     * @throws InputException if the rows do not match those of the fit
     */
    default List<Diagnostic> diagnostics(Rows rows) {
        return List.of();
    }

    /** Returns the name under which results are reported: that of the rule, or else {@code full}. */
    default String name() {
        return "full";
    }

    /**
     * Returns the intervals that vote on one row, one for each split. The list is empty if the rule is no vote.
     * {@code row} is an index into {@code rows}, from 0.
     *
     * @throws InputException if the rows do not match those of the fit
     * @throws IndexOutOfBoundsException if there is no such row
     */
    List<PredictionSet> ballots(Rows rows, int row);

    /** Returns what the user should know, such as that the level needs more calibration rows, or that the training
     * rows repeat. The first call runs the checks on the data, and the fit keeps its rows until then.
     */
    List<String> warnings();

    /** Returns further warnings for particular rows, such as that their group was never seen, or that they differ from
     * the training rows.
     *
     * @throws InputException if the rows do not match those of the fit
     */
    List<String> warnings(Rows rows);
}
