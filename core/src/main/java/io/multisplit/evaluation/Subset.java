package io.multisplit.evaluation;

/**
 * How some of the test rows were served.
 *
 * @param name the group or category, or the range of widths, predictions or a feature
 * @param share their share of all test rows
 * @param coverage the share of them whose set holds the target
 * @param width their mean width
 */
public record Subset(String name, double share, double coverage, double width) {}
