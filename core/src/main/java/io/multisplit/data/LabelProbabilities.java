package io.multisplit.data;

import java.util.List;

/**
 * How likely each label is for one row. Each list is in the order of the predictor's classes.
 *
 * @param calibrated the Venn–Abers probabilities, which add up to 1 and are never 0
 * @param raw what the models themselves say, as a mean over the same splits
 * @param doubts how far each probability would move if this row joined the calibration rows. It is the mean over the
 *     splits of p₁ − p₀, the probabilities when the row joins with that label and without it. It is large where few
 *     calibration rows are like this one. For two classes, both are the same
 */
public record LabelProbabilities(List<Double> calibrated, List<Double> raw, List<Double> doubts) {
    /** Copies the lists. */
    public LabelProbabilities {
        calibrated = List.copyOf(calibrated);
        raw = List.copyOf(raw);
        doubts = List.copyOf(doubts);
    }
}
