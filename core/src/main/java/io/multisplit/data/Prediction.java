package io.multisplit.data;

/**
 * What is predicted for one row.
 *
 * @param point the median, over the splits, of the centre of each split's band; for labels, the number of the class with the highest mean probability
 * @param set the prediction set, which need not hold the point
 */
public record Prediction(double point, PredictionSet set) {}
