package io.multisplit.trained.internal;

import java.util.List;
import java.util.Optional;

/**
 * What a trained model gives for each row.
 *
 * @param width how many numbers that is
 * @param classes the labels of a classifier's outputs, if its file has them
 * @param levels the levels of a quantile model's outputs, if its file has them
 */
public record ModelOutput(Meaning meaning, int width, Optional<List<String>> classes, List<Double> levels) {
    /** What the numbers mean. If a classifier has one output, that is for the second of two classes. */
    public enum Meaning {
        /** Predictions of a numeric target. */
        NUMBERS,
        /** The probability of each class. */
        PROBABILITIES,
        /** Scores that a softmax turns into probabilities. */
        LOGITS,
        /** The file does not say, so the target decides between numbers and probabilities. */
        UNSTATED
    }
}
