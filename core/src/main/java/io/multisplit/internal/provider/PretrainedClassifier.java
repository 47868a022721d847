package io.multisplit.internal.provider;

import io.multisplit.data.Dataset;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import java.util.List;
import java.util.function.Function;

/**
 * A classifier that was trained elsewhere, in the place of a learner.
 *
 * @param known the classes that it was trained on
 * @param forClasses gives its model for the classes of a fit, which include those
 */
public record PretrainedClassifier(List<String> known, Function<List<String>, ProbabilityModel> forClasses)
        implements ProbabilityLearner, ReadyMade {
    /** Wraps a model that gives the probabilities of the {@code known} classes, in their order. */
    public static ProbabilityLearner of(List<String> known, ProbabilityModel model) {
        List<String> own = ClassOrder.distinct(known);
        return new PretrainedClassifier(own, classes -> {
            ClassOrder order = ClassOrder.of(own, classes);
            return rows -> order.apply(model.predict(rows), rows.size());
        });
    }

    @Override
    public ProbabilityModel fitProbabilities(Dataset training, long seed) {
        return forClasses.apply(training.classes());
    }

    @Override
    public List<String> knownClasses(List<String> features) {
        return known;
    }
}
