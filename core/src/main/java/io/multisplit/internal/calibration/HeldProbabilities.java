package io.multisplit.internal.calibration;

import io.multisplit.spi.LabelBands;
import java.util.function.IntToDoubleFunction;

/**
 * What one split's model said of its calibration rows, and what their labels were. Calibrated probabilities need that,
 * since a score tells only of a row's true label.
 *
 * @param byClass indexed by the class, and then by the place of the row
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
public record HeldProbabilities(int[] labels, double[][] byClass) {
    /** Makes room for some rows. */
    public HeldProbabilities(int rows, int classes) {
        this(new int[rows], new double[classes][rows]);
    }

    /** Stores the rows from the place {@code from} on, given the bands of just those rows. */
    public void fill(LabelBands bands, int[] rows, IntToDoubleFunction target, int from) {
        for (int i = 0; i < rows.length; i++) {
            labels[from + i] = (int) target.applyAsDouble(rows[i]);
            for (int label = 0; label < byClass.length; label++) {
                byClass[label][from + i] = bands.probability(i, label);
            }
        }
    }

    /** Returns the predictor of one class against the rest. */
    public VennAbers calibrate(int label) {
        return new VennAbers(byClass[label], place -> labels[place] == label);
    }
}
