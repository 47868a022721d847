package io.multisplit.internal.engine;

import java.util.Map;

/** A stack, or a model or fitted score that may hold one, so that the summary can say which learners carried weight. */
public interface HasWeights {
    /** Returns the weight of each learner that got some, or nothing if there is no stack. */
    Map<String, Double> weights();

    /** Returns the weights of a model or a fitted score. */
    static Map<String, Double> of(Object fitted) {
        return fitted instanceof HasWeights weighted ? weighted.weights() : Map.of();
    }
}
