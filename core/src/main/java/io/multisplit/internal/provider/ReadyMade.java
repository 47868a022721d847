package io.multisplit.internal.provider;

import io.multisplit.spi.Learner;
import java.util.Optional;

/** A learner whose model was trained elsewhere. */
public interface ReadyMade extends Learner {
    @Override
    default boolean isPretrained() {
        return true;
    }

    /** Returns a clause for the guarantee, if it must assume something about how rows are passed to this model. */
    default Optional<String> assumption() {
        return Optional.empty();
    }

    /** Returns the {@link #assumption} of any learner. */
    static Optional<String> assumptionOf(Learner learner) {
        return learner instanceof ReadyMade model ? model.assumption() : Optional.empty();
    }
}
