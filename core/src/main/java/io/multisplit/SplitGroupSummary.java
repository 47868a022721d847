package io.multisplit;

/**
 * What one group of splits was, and how it did by itself.
 *
 * @param count the number of its splits
 * @param learner the name of its learner
 * @param score the name of its score
 * @param calibrationRows the mean number of calibration rows of its splits
 * @param meanWidth the mean width of its splits' own intervals; NaN for no rows
 */
public record SplitGroupSummary(int count, String learner, String score, double calibrationRows, double meanWidth) {}
