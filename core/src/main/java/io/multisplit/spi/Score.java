package io.multisplit.spi;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import java.util.Optional;

/** A conformity score: it fits what it needs with a learner, and then says how strange a target is for a row. */
@FunctionalInterface
public interface Score extends Part {
    /**
     * Learns from one split's training part alone, and gives the order of the rows no meaning. The learner is the very
     * object that the user gave, under every split strategy.
     */
    FittedScore fit(Learner learner, Dataset training, long seed);

    /** Returns whether this score needs a {@link QuantileLearner}. Any other is then refused before fitting. */
    default boolean needsQuantiles() {
        return false;
    }

    /** Returns whether this is a score of labels, which needs a {@link ProbabilityLearner} and gives {@link LabelBands}. */
    default boolean needsProbabilities() {
        return false;
    }

    /**
     * Checks the learner and the data, before any fitting.
     *
     * @throws InputException if this score cannot serve this learner or these data
     */
    default void check(Learner learner, Dataset data) {}

    /** Returns how the two tails are calibrated. Any but {@link Tails#JOINT} needs {@link TailBands}. */
    default Tails tails() {
        return Tails.JOINT;
    }

    /**
     * Returns whether the score is the distance from the centre over a scale, which may differ between the sides. Its
     * {@link TailBands}, such as those of {@link Bands#scaled}, then give predictive distributions too.
     */
    default boolean hasDistribution() {
        return false;
    }

    /** Returns how this score is saved once it is fitted with {@code learner}, if it can be. */
    default Optional<Codec<FittedScore>> codec(Learner learner) {
        return Optional.empty();
    }
}
