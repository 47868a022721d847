package io.multisplit.internal.provider;

import io.multisplit.spi.Model;
import java.util.Optional;

/** A ready-made learner that brings more than its score asks a learner for. */
public interface GivenParts {
    /** Returns the point prediction that goes with its quantiles, if it has one of its own. */
    default Optional<Model> point() {
        return Optional.empty();
    }

    /** Returns the scale of its errors, if it has one. */
    default Optional<Model> scale() {
        return Optional.empty();
    }
}
