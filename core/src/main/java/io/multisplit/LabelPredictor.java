package io.multisplit;

import io.multisplit.data.InputException;
import io.multisplit.data.LabelPrediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.spi.FitException;
import io.multisplit.spi.Guarantee;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Gives sets of labels at one level. Immutable and thread-safe.
 *
 * @param <L> the type of the labels
 */
public final class LabelPredictor<L> {
    private final Predictor numbered;
    private final List<L> labels;

    LabelPredictor(Predictor numbered, Function<String, L> labelOfClass) {
        if (numbered.classes().isEmpty()) {
            throw new InputException("the predictor was fitted on numbers, so it has no labels");
        }
        this.numbered = numbered;
        labels = numbered.classes().stream().map(labelOfClass).toList();
    }

    /**
     * Wraps a predictor so that its sets hold the names of the classes. Use it where you have no label objects of your
     * own, as with a saved model.
     *
     * @throws InputException if it was fitted on numbers
     */
    public static LabelPredictor<String> of(Predictor numbered) {
        return new LabelPredictor<>(numbered, name -> name);
    }

    /**
     * Returns the set for one row of features.
     *
     * @throws InputException if the row does not match those of the fit, or the fit needs a group or a weight
     * @throws FitException if a model fails
     */
    public Set<L> predict(double... features) {
        return labels(numbered.predict(features));
    }

    /**
     * Returns each row's set, with its most likely label.
     *
     * @throws InputException if the rows do not match those of the fit
     * @throws FitException if a model fails
     */
    public List<LabelPrediction<L>> predict(Rows rows) {
        return numbered.predictWithPoints(rows).stream()
                .map(made -> new LabelPrediction<>(labels.get((int) made.point()), labels(made.set())))
                .toList();
    }

    private Set<L> labels(PredictionSet set) {
        Set<L> held = new LinkedHashSet<>();
        set.intervals().forEach(point -> held.add(labels.get((int) point.lower())));
        return Collections.unmodifiableSet(held);
    }

    /** Returns all labels that a set can hold. */
    public List<L> labels() {
        return labels;
    }

    /** Returns the proven coverage and its assumptions. */
    public Guarantee guarantee() {
        return numbered.guarantee();
    }

    /** Returns what the user should know, such as that a class has too few rows. */
    public List<String> warnings() {
        return numbered.warnings();
    }

    /** Returns the same predictor with each label as its index in {@link #labels}. Scorecards, diagnostics and results use that form. */
    public Predictor numbered() {
        return numbered;
    }
}
