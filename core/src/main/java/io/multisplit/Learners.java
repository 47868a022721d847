package io.multisplit;

import io.multisplit.data.InputException;
import io.multisplit.internal.learner.Pretrained;
import io.multisplit.internal.provider.PretrainedClassifier;
import io.multisplit.internal.ridge.Ridge;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import io.multisplit.spi.QuantileLearner;
import java.util.List;

/** The learners of this module. Those of other modules and of plug-ins are chosen by name. */
public final class Learners {
    private Learners() {}

    /** Returns ridge on standardised features, with the penalty cross-validated on each training part. */
    public static Learner ridge() {
        return new Ridge.Entry().create("");
    }

    /**
     * Returns ridge with a fixed penalty on the weights of the standardised features, or of the raw ones.
     *
     * @throws InputException if the penalty is negative or not finite
     */
    public static Learner ridge(double penalty, boolean standardize) {
        return new Ridge.Entry().create("penalty=" + penalty + ",standardize=" + standardize);
    }

    /** Wraps a trained model, to be calibrated with {@link Splits#all} on rows that it has not seen. */
    public static Learner pretrained(Model model) {
        return new Pretrained(model);
    }

    /** Wraps trained models of a lower and an upper quantile, to be calibrated with {@link Scores#cqr}. */
    public static QuantileLearner pretrained(Model lower, Model upper) {
        return new Pretrained.Band(lower, upper);
    }

    /** Wraps a trained model and a positive scale of its errors, to be calibrated with {@link Scores#normalized}. */
    public static Learner pretrainedWithScale(Model model, Model scale) {
        return new Pretrained.Scaled(model, scale);
    }

    /** Wraps a trained classifier that gives the probabilities of these classes, in this order, to be calibrated with {@link Splits#all}. */
    public static ProbabilityLearner pretrained(List<String> classes, ProbabilityModel model) {
        return PretrainedClassifier.of(classes, model);
    }
}
