package io.multisplit.evaluation;

/**
 * The centre and spread of a figure. Quartiles are order statistics, taken from an even sample of up to 262,144
 * values where there are more.
 *
 * @param mean the mean, which is infinite if any value is
 * @param standardError the standard error of the mean; NaN if there is one value or an infinite one
 * @param min the smallest value
 * @param lowerQuartile the first quartile
 * @param median the median
 * @param upperQuartile the third quartile
 * @param max the largest value
 */
public record Summary(
        double mean,
        double standardError,
        double min,
        double lowerQuartile,
        double median,
        double upperQuartile,
        double max) {}
