package io.multisplit.internal.provider;

import java.util.Optional;

/** A learner that can tell when a run will be long, and knows a quicker way. */
public interface KnowsItsCost {
    /** Returns the advice for a table of this size, if there is any. */
    Optional<String> advice(int rows, int features);
}
