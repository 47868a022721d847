package io.multisplit.spi;

import io.multisplit.data.PredictionSet;
import io.multisplit.internal.numerics.Select;
import java.util.stream.IntStream;

/**
 * A fitted score for labels, applied to a batch of rows. The class with index c is treated as the number c, so a set of
 * labels is a set of isolated points, and rules handle it like any other set in pieces.
 */
public final class LabelBands implements PiecewiseBands {
    private final double[][] probabilities;
    private final double[][] scores;

    /**
     * Takes each class's probability and its score, both indexed {@code [row][class]}. The arrays are kept.
     *
     * @throws IllegalArgumentException if they differ in shape
     */
    public LabelBands(double[][] probabilities, double[][] scores) {
        if (probabilities.length != scores.length
                || IntStream.range(0, scores.length).anyMatch(row -> probabilities[row].length != scores[row].length)) {
            throw new IllegalArgumentException("there must be one score for each probability");
        }
        this.probabilities = probabilities;
        this.scores = scores;
    }

    /** Returns the number of a row's classes. */
    public int classCount(int row) {
        return scores[row].length;
    }

    /** Returns the model's probability that a row has the class with the index {@code label}. */
    public double probability(int row, int label) {
        return probabilities[row][label];
    }

    /** Returns the index of the most likely class. Of several that tie, it is the first. */
    @Override
    public double centre(int row) {
        return Select.largest(probabilities[row]);
    }

    /** Returns infinity for a {@code y} that is no class. */
    @Override
    public double score(int row, double y) {
        int label = (int) y;
        return label == y && label >= 0 && label < classCount(row) ? scores[row][label] : Double.POSITIVE_INFINITY;
    }

    @Override
    public PredictionSet set(int row, double radius) {
        return PredictionSet.ofClasses(classCount(row), label -> scores[row][label] <= radius);
    }
}
