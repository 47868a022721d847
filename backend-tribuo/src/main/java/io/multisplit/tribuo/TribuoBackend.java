package io.multisplit.tribuo;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.spi.Learner;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.tribuo.internal.AnyLabelTrainer;
import io.multisplit.tribuo.internal.AnyTrainer;
import io.multisplit.tribuo.internal.Examples;
import io.multisplit.tribuo.internal.LabelExamples;
import io.multisplit.tribuo.internal.TrainedLabelModel;
import io.multisplit.tribuo.internal.TrainedModel;
import java.util.List;
import java.util.function.LongFunction;
import org.tribuo.Example;
import org.tribuo.Model;
import org.tribuo.Trainer;
import org.tribuo.classification.Label;
import org.tribuo.regression.Regressor;

/**
 * Brings your own Tribuo trainers, models and data into multisplit. The learners are immutable and thread-safe.
 *
 * <p>They have no name of their own. To save their models, return them from a {@link
 * io.multisplit.spi.LearnerProvider}; the models are then stored as Tribuo's protocol buffers. LibLinear's models
 * cannot be saved, since Tribuo uses Java serialisation for them, nor can hashed ones, whose salt it leaves out.
 *
 * <p>Many Tribuo models distinguish a feature that an example lacks from one that is 0. So {@link #dataset} and
 * {@link #rows} write an absent feature as {@code -0.0} and a real zero as {@code 0.0}, and {@link #pretrained} leaves
 * out each {@code -0.0} again. To every other learner both are 0.
 */
public final class TribuoBackend {
    private TribuoBackend() {}

    /**
     * Returns a learner that trains with any regression trainer.
     *
     * <p>The trainer sees standardised features and a standardised target, without the columns that are constant or
     * repeat another, so choose its penalties for that scale. If nothing varies, it is not called, and the model
     * predicts the mean.
     *
     * @param trainers makes a new trainer from a seed, once per fit and on several threads at once. A trainer keeps
     *     random state between calls, so a fit throws an {@link InputException} if it has been used before. A trainer
     *     inside it, such as a forest's tree trainer, may be shared: fits then run one at a time, and each restores
     *     that trainer's state.
     */
    public static Learner learner(LongFunction<? extends Trainer<Regressor>> trainers) {
        return AnyTrainer.learner(trainers);
    }

    /**
     * Returns a learner that only calibrates a trained model, which must not have seen the calibration rows.
     *
     * <p>Features are matched by name, in any order, and further columns are ignored. A value of {@code -0.0}
     * is an absent feature. Fitting and predicting throw an {@link InputException} for rows without names, or without a
     * column for one of the model's features. A category, named {@code field@value}, may lack its column as long as
     * each row has another category of that field, unless the model is hashed.
     *
     * @throws InputException if the model has several outputs
     */
    public static Learner pretrained(Model<Regressor> model) {
        return new TrainedModel(model);
    }

    /**
     * Copies a data set, with its features in order of name. A feature that an example lacks is {@code -0.0}. The
     * examples' training weights are not copied. An empty data set gives an empty one.
     *
     * @throws InputException if an example has several outputs or none, or a number is not finite
     */
    public static Dataset dataset(org.tribuo.Dataset<Regressor> data) {
        return dataset(data, Examples.sortedNames(data.getFeatureMap()));
    }

    /**
     * Copies a data set with the listed features, in that order. To calibrate a trained model, list those that it was
     * trained on: new examples may then have features that no calibration example has.
     *
     * @throws InputException if an example has several outputs or none, or has features but none of the listed ones,
     *     if a number is not finite, or if a name is listed twice
     */
    public static Dataset dataset(org.tribuo.Dataset<Regressor> data, List<String> features) {
        return Examples.fromTribuo(data, features);
    }

    /**
     * Copies examples to predict, whose outputs may be unknown. Pass the training rows' {@link Rows#names} as {@code
     * features}. A feature that an example lacks is {@code -0.0}, and one that is not listed is ignored.
     *
     * @throws InputException if an example has features but none of the listed ones, if a number is not finite, or if
     *     a name is listed twice
     */
    public static Rows rows(Iterable<? extends Example<?>> examples, List<String> features) {
        return Examples.rows(examples, features);
    }

    /**
     * Does {@link #learner} for a trainer of labels, which sees each class as its number. A fit throws an {@link
     * InputException} if its model gives no probabilities.
     */
    public static ProbabilityLearner classifier(LongFunction<? extends Trainer<Label>> trainers) {
        return AnyLabelTrainer.learner(trainers);
    }

    /**
     * Does {@link #pretrained} for a model that gives the probabilities of labels. The model's labels are matched to
     * the data's classes by name.
     */
    public static ProbabilityLearner pretrainedClassifier(Model<Label> model) {
        return new TrainedLabelModel(model);
    }

    /**
     * Does {@link #dataset(org.tribuo.Dataset)} for examples of labels.
     *
     * @throws InputException if a number is not finite
     */
    public static Dataset labelled(org.tribuo.Dataset<Label> data) {
        return labelled(data, Examples.sortedNames(data.getFeatureMap()));
    }

    /**
     * Does {@link #dataset(org.tribuo.Dataset, List)} for examples of labels.
     *
     * @throws InputException if an example has features but none of the listed ones, a number is not finite, or a name
     *     is listed twice
     */
    public static Dataset labelled(org.tribuo.Dataset<Label> data, List<String> features) {
        return LabelExamples.fromTribuo(data, features);
    }
}
