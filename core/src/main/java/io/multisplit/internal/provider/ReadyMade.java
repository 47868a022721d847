package io.multisplit.internal.provider;

import io.multisplit.spi.Learner;

/** A learner whose model was trained elsewhere. */
public interface ReadyMade extends Learner {
    @Override
    default boolean isPretrained() {
        return true;
    }
}
