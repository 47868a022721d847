package io.multisplit.internal.engine;

import io.multisplit.data.InputException;
import io.multisplit.internal.message.Figures;
import io.multisplit.spi.Bands;
import io.multisplit.spi.LabelBands;
import java.util.List;
import java.util.function.IntToLongFunction;

/** Refuses what are no probabilities. The proofs would hold for any numbers, but such ones show a mistake. */
final class LabelFaults {
    /** Probabilities in a file may be rounded to two decimals each. */
    private static final double ROUNDING = 0.00501;

    private static final double MOST_ROUNDING = 0.05;

    private LabelFaults() {}

    /** Checks the bands of {@code rows} rows, unless there are no classes. */
    static void check(Bands bands, List<String> classes, int rows, IntToLongFunction rowNumber) {
        if (classes.isEmpty()) {
            return;
        }
        if (!(bands instanceof LabelBands labels)) {
            throw new IllegalStateException("a score of labels must give LabelBands");
        }
        for (int row = 0; row < rows; row++) {
            checkRow(labels, row, classes, rowNumber.applyAsLong(row) + 1);
        }
    }

    private static void checkRow(LabelBands bands, int row, List<String> classes, long number) {
        if (bands.classCount(row) != classes.size()) {
            throw new IllegalStateException(
                    "the model gave " + bands.classCount(row) + " probabilities for " + classes.size() + " classes");
        }
        double sum = 0;
        for (int label = 0; label < classes.size(); label++) {
            double probability = bands.probability(row, label);
            if (!(probability >= 0)) {
                throw new InputException("the probability of '" + classes.get(label) + "' in row " + number + " is "
                        + (probability < 0 ? "negative, " + probability : "missing or NaN")
                        + "; probabilities must be at least 0 and add up to 1");
            }
            sum += probability;
        }
        if (!(Math.abs(sum - 1) <= Math.min(MOST_ROUNDING, ROUNDING * classes.size()))) {
            throw new InputException("the probabilities of row " + number + " add up to " + Figures.number(sum)
                    + ", not to 1; give one for each class, as a share and not as a percentage or a logit");
        }
        for (int label = 0; label < classes.size(); label++) {
            if (Double.isNaN(bands.score(row, label))) {
                throw new IllegalStateException(
                        "the score of '" + classes.get(label) + "' in row " + number + " is NaN");
            }
        }
    }
}
