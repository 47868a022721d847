package io.multisplit.spi;

import java.util.Optional;

/** Fits a model by taking rows out of what was computed from all of them. Several threads may call it at once. */
@FunctionalInterface
public interface Downdater {
    /**
     * Returns the model that a fresh fit without {@code rows} would give, up to rounding. Any trace of those rows,
     * in a scaling or a tuned penalty too, would void the guarantee. An empty result asks for a fresh fit.
     */
    Optional<Model> without(int[] rows);
}
