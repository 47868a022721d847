package io.multisplit.series;

import io.multisplit.data.PredictionSet;
import java.util.List;

/**
 * The next steps of one series, as {@link Ahead} forecasts them. Drawn at several levels, their sets look like a fan.
 *
 * @param group the series, or the empty string if there is only one
 * @param history the indices of its rows that have an outcome, oldest first
 * @param steps one for each lead, from 1
 * @param check the same method's forecasts of the last known steps, made without them. A short series has none
 */
public record Fan(String group, List<Integer> history, List<Step> steps, List<Step> check) {
    /**
     * The forecast of one step.
     *
     * @param lead how many steps it lies after the last outcome that was used
     * @param time its time, in the units of {@link Series#time}
     * @param row its index among all rows, or −1 if there is no row for it
     * @param point the point forecast
     * @param sets one for each miss rate, in the order in which those were given
     * @param quantiles one for each level that was asked for, likewise
     * @param outcome its true value, or NaN
     */
    public record Step(
            int lead,
            double time,
            int row,
            double point,
            List<PredictionSet> sets,
            List<Double> quantiles,
            double outcome) {}
}
