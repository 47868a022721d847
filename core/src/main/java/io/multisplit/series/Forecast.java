package io.multisplit.series;

import io.multisplit.data.PredictionSet;

/**
 * What is predicted for one step of a time series.
 *
 * @param step its number, from 0, under which its outcome is observed
 * @param point the point forecast
 * @param set the prediction set
 */
public record Forecast(long step, double point, PredictionSet set) {}
