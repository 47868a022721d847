package io.multisplit.evaluation;

import java.util.List;

/**
 * How well a method's predictive distributions fit the test rows.
 *
 * @param crps the mean continuous ranked probability score; lower is better
 * @param calibration the share of targets below the quantile at 0, 0.05 and so on up to 1, which ideally is that level.
 *     A target may equal the quantile over a range of levels, as counts do. It is then spread evenly over that range
 * @param sharesBelow for each quantile that was asked for, the share of targets that lie strictly below it
 * @param brierScores for each threshold that was asked for, the mean squared error of the probability of exceeding it
 * @param guarantee what is proven of the distributions, in plain words
 */
public record DistributionResult(
        double crps, List<Double> calibration, List<Double> sharesBelow, List<Double> brierScores, String guarantee) {}
