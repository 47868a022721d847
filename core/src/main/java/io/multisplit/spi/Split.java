package io.multisplit.spi;

import io.multisplit.data.InputException;

/** The rows, counted from 0, that one split trains on and calibrates on. Immutable. */
public final class Split {
    private final int[] training;
    private final int[] calibration;

    private Split(int[] training, int[] calibration) {
        this.training = training;
        this.calibration = calibration;
    }

    /** Returns a split with both parts given. They must not overlap; only a training row may repeat. */
    public static Split of(int[] training, int[] calibration) {
        return new Split(training.clone(), calibration.clone());
    }

    /** Returns the split of {@code rows} rows that calibrates on the given ones and trains on the rest. */
    public static Split holdingOut(int rows, int... calibration) {
        byte[] held = new byte[rows];
        int left = rows;
        for (int row : calibration) {
            if (row < 0 || row >= rows) {
                throw new InputException(
                        "a split calibrates on row " + (row + 1L) + ", but the rows go from 1 to " + rows);
            }
            left -= 1 - held[row];
            held[row] = 1;
        }
        int[] training = new int[left];
        // Writing first and advancing after avoids a branch that no processor could predict.
        for (int row = 0, next = 0; next < left; row++) {
            training[next] = row;
            next += 1 - held[row];
        }
        return new Split(training, calibration.clone());
    }

    /** Returns a copy of the training rows. */
    public int[] training() {
        return training.clone();
    }

    /** Returns a copy of the calibration rows. */
    public int[] calibration() {
        return calibration.clone();
    }
}
