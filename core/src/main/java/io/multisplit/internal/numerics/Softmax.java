package io.multisplit.internal.numerics;

import java.util.Arrays;

/** Turns scores of classes into probabilities, with the same bits on every processor. */
public final class Softmax {
    private Softmax() {}

    /** Replaces each value by its share of all exponentials, and returns the array. */
    public static double[] inPlace(double[] logits) {
        double largest = logits[Select.largest(logits)];
        double sum = 0;
        for (int label = 0; label < logits.length; label++) {
            logits[label] = StrictMath.exp(logits[label] - largest);
            sum += logits[label];
        }
        for (int label = 0; label < logits.length; label++) {
            logits[label] /= sum;
        }
        return logits;
    }

    /** Takes logits indexed {@code [class][row]}, and returns probabilities indexed {@code [row][class]}. */
    public static double[][] ofColumns(double[][] logits) {
        double[][] probabilities = Dense.transposed(logits);
        Arrays.stream(probabilities).forEach(Softmax::inPlace);
        return probabilities;
    }

    /** Returns what a model gave, once its shape is checked. */
    public static double[][] checked(double[][] probabilities, int rows, int classes) {
        if (probabilities.length != rows) {
            throw new IllegalStateException(
                    "the model returned " + probabilities.length + " arrays of probabilities for " + rows + " rows");
        }
        for (double[] row : probabilities) {
            if (row.length != classes) {
                throw new IllegalStateException("the model gave " + row.length + " probabilities for " + classes
                        + " classes; give one for each of Dataset.classes");
            }
        }
        return probabilities;
    }
}
