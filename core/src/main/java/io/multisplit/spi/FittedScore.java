package io.multisplit.spi;

import io.multisplit.data.Rows;

/** A score with its trained models. It is immutable, and several threads may call it at once. */
@FunctionalInterface
public interface FittedScore {
    /** Runs the models on a batch of rows. */
    Bands bands(Rows rows);
}
