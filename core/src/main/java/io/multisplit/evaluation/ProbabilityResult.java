package io.multisplit.evaluation;

import java.util.List;

/**
 * How well a method's probabilities fit the labels of the test rows.
 *
 * @param calibrated the figures of the calibrated probabilities
 * @param raw those of the models' own probabilities
 * @param guarantee what is proven of the calibrated ones, in plain words
 */
public record ProbabilityResult(Quality calibrated, Quality raw, String guarantee) {
    /**
     * The figures of one kind of probabilities. Lower is better for both scores.
     *
     * @param logLoss the mean of −ln p for the true label, where p counts as at least 10⁻¹⁵
     * @param brierScore the mean of the squared errors, summed over the labels. For two labels it is that of one of
     *     them
     * @param reliability the probabilities in ten equal bins from 0 to 1, without the empty bins. With two labels, only
     *     the probability of the second is counted
     */
    public record Quality(double logLoss, double brierScore, List<Bin> reliability) {}

    /**
     * Probabilities of about the same size. They are calibrated if their mean is near the share that came true.
     *
     * @param count how many there were
     */
    public record Bin(double meanProbability, double shareTrue, long count) {}
}
