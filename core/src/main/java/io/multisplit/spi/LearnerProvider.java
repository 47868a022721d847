package io.multisplit.spi;

/** Provides a learner. List the class in {@code META-INF/services/io.multisplit.spi.LearnerProvider}. */
public interface LearnerProvider extends Provider<Learner> {
    /** Returns whether this provider can make a {@link QuantileLearner}. */
    default boolean hasQuantiles() {
        return false;
    }

    /** Returns whether this provider can make a {@link ProbabilityLearner}. */
    default boolean hasProbabilities() {
        return false;
    }
}
