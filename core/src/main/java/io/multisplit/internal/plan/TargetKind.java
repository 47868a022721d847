package io.multisplit.internal.plan;

import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Setting;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Downdater;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Learner;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;

/**
 * What is predicted: a number, or a label. The kind is chosen once, from the data. The engine and the evaluation then
 * ask it for all that differs between the kinds, and do not ask which one it is. Immutable and thread-safe.
 */
public sealed interface TargetKind permits NumberTarget, LabelTarget {
    /** Returns the kind for labels of these classes, or if there are none, for numbers under the map. */
    static TargetKind of(List<String> classes, TargetMap map) {
        return classes.isEmpty() ? new NumberTarget(map) : new LabelTarget(List.copyOf(classes));
    }

    /** Returns the names of the classes in the order of their numbers. Numbers have none. */
    default List<String> classes() {
        return List.of();
    }

    /** Returns the map between the target's own units and the scale of the fit. */
    default TargetMap map() {
        return TargetMap.NONE;
    }

    /** Returns what is wrong with a plan for this kind, such as a learner that is for the other. */
    Set<String> objections(Plan plan);

    /** Returns training rows with all classes that the fit will know, and refuses those that make no sense. */
    default Dataset training(Plan plan, Dataset data) {
        return data;
    }

    /** Returns signs that the training rows' targets are not what the user has in mind. */
    default List<Diagnostic> doubts(Dataset data) {
        return List.of();
    }

    /** Returns test rows with their targets numbered as in the fit, and refuses those of another kind. */
    default Dataset test(Dataset labelled) {
        if (classes().isEmpty() != labelled.classes().isEmpty()) {
            throw new InputException(
                    classes().isEmpty()
                            ? "the fit is on numbers, but the test rows have labels"
                            : "the fit is on labels, but the test rows have numbers; give them with " + Setting.LABELS);
        }
        return labelled;
    }

    /** Returns the learner's quick way to fit folds, if it has one that serves this kind. */
    default Optional<Downdater> downdater(Learner learner, Dataset data) {
        return Optional.empty();
    }

    /** Refuses a split's bands for so many rows, if they cannot be of this kind. */
    default void check(Bands bands, int rows, IntToLongFunction rowNumber) {}

    /** Returns each row's point prediction in the target's own units, given every split's bands. */
    double[] points(List<Bands> bands, int rows);

    /** Returns how far a split's model is off the target {@code y}, which is on the scale of the fit. */
    double error(Bands bands, int row, double y);

    /**
     * Returns a guarantee with what it must assume of a new row's target.
     *
     * @param amongKnown whether the proof also holds among only those new rows whose label the fit knows
     */
    default Guarantee ofNewRows(Guarantee guarantee, boolean amongKnown) {
        return guarantee;
    }

    /** Returns the number of each training row's class. Numbers have none. */
    default int[] classNumbers(Dataset data) {
        return new int[0];
    }

    /** Says why this kind has no predictive distribution, or nothing if it can have one. */
    default Optional<String> obstacleToDistributions() {
        return Optional.empty();
    }

    /** Says why this kind has no calibrated probabilities, or nothing if it can have them. */
    default Optional<String> obstacleToProbabilities() {
        return Optional.of(
                "calibrated probabilities are for labels, but the targets are numbers; if they stand for classes, use "
                        + Setting.LABELS);
    }

    /** Returns the target of one of the {@link #test} rows on the scale of the fit, or NaN if no set can hold it. */
    default double onScale(double y) {
        double scaled = map().forward(y);
        return Double.isFinite(scaled) ? scaled : Double.NaN;
    }

    /** Returns the values of a rule's set that a target can have, in its own units. */
    PredictionSet set(PredictionSet fitted);

    /** Returns what a split answers where its radius is infinite. */
    PredictionSet everything();

    /** Returns that answer in words. */
    String everythingInWords();

    /** Returns the size of a {@link #set}. */
    double size(PredictionSet set);

    /** Returns the upper ends of the bins by which an evaluation reports set sizes, given the sizes' quartiles. */
    double[] sizeBands(double[] quartiles);

    /** Names such a bin by the smallest and the largest size in it. */
    String sizeBand(double smallest, double largest);

    /** Returns the sizes of one fit's sets in a form that compares with those of other fits. */
    default double[] comparableSizes(double[] sizes) {
        return sizes;
    }

    /** Names a set whose {@linkplain #comparableSizes comparable size} is among the larger ones, from {@code least} up. */
    String largeSet(double least);

    /** Names a set whose {@linkplain #comparableSizes comparable size} is among the smaller ones, up to {@code most}. */
    String smallSet(double most);

    /** Returns the size of what is in one of two sets, and not in the other. */
    double difference(PredictionSet one, PredictionSet other);

    /** Returns the interval score, in which a miss costs {@code missCost} times its distance; NaN without distances. */
    default double intervalScore(Prediction prediction, double y, double missCost) {
        return Double.NaN;
    }

    /** Returns the amount by which predictions are sorted from low to high; NaN if they have no order. */
    default double amount(Prediction prediction) {
        return Double.NaN;
    }

    /** Returns the class of one of the {@link #test} rows. A number has none. */
    default Optional<String> classOf(Dataset labelled, int row) {
        return Optional.empty();
    }
}
