package io.multisplit.spi;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import java.util.List;
import java.util.Optional;

/** A learner of each class's probability, with the obligations of a {@link Learner}. A lambda will do. */
@FunctionalInterface
public interface ProbabilityLearner extends Learner {
    /**
     * Trains on rows whose targets are places in {@link Dataset#classes}. The list is the same for all splits, so some
     * classes may have no row. The bundled scores give those the probability 0, unless the learner is pretrained.
     */
    ProbabilityModel fitProbabilities(Dataset training, long seed);

    /** Returns how this learner's models of probabilities are saved, if they can be. */
    default Optional<Codec<ProbabilityModel>> probabilityCodec() {
        return Optional.empty();
    }

    /** Returns the classes that a pretrained model knows, given the features' names. They join those of the data. */
    default List<String> knownClasses(List<String> features) {
        return List.of();
    }

    /** Returns whether {@link #fit} is overridden, so that this learner serves regression too. */
    default boolean predictsNumbers() {
        return false;
    }

    /** @throws InputException always, unless it is overridden together with {@link #predictsNumbers} */
    @Override
    @SuppressWarnings("FunctionalInterfaceMethodChanged") // A classifier has no number to give.
    default Model fit(Dataset training, long seed) {
        throw new InputException(
                "the learner " + spec().orElse("of probabilities") + " needs labels, but the targets are numbers");
    }
}
