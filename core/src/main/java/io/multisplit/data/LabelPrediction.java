package io.multisplit.data;

import java.util.Set;

/**
 * What is predicted for one row of a classification.
 *
 * @param label the label with the highest mean probability over the splits
 * @param set the labels in order of their names. It can be empty, and need not hold {@code label}
 * @param <L> the type of the labels
 */
public record LabelPrediction<L>(L label, Set<L> set) {}
