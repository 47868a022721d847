package io.multisplit.spi;

import io.multisplit.data.InputException;
import org.jspecify.annotations.Nullable;

/** The rows, counted from 0, that one split trains on and calibrates on. Immutable. */
public final class Split {
    /** Absent for a complement, so that the n splits of leave-one-out take room in proportion to n. */
    private final int @Nullable [] training;

    private final int[] calibration;
    private final int complementIn;

    private Split(int @Nullable [] training, int[] calibration, int complementIn) {
        this.training = training;
        this.calibration = calibration;
        this.complementIn = complementIn;
    }

    /** Returns a split with both parts given. They must not overlap; only a training row may repeat. */
    public static Split of(int[] training, int[] calibration) {
        return new Split(training.clone(), calibration.clone(), -1);
    }

    /**
     * Returns the split of {@code rows} rows that calibrates on the given ones and trains on the rest.
     *
     * @throws InputException if a calibration row does not exist
     */
    public static Split holdingOut(int rows, int... calibration) {
        for (int row : calibration) {
            if (row < 0 || row >= rows) {
                throw new InputException(
                        "a split calibrates on row " + (row + 1L) + ", but the rows go from 1 to " + rows);
            }
        }
        return new Split(null, calibration.clone(), rows);
    }

    /** Returns whether this split came from {@link #holdingOut} with that number of rows. */
    public boolean isComplementIn(int rows) {
        return training == null && complementIn == rows;
    }

    /** Returns a copy of the training rows. */
    public int[] training() {
        if (training != null) {
            return training.clone();
        }
        byte[] held = new byte[complementIn];
        int left = complementIn;
        for (int row : calibration) {
            left -= 1 - held[row];
            held[row] = 1;
        }
        int[] rest = new int[left];
        // Writing first and advancing after avoids a branch that no processor could predict.
        for (int row = 0, next = 0; next < left; row++) {
            rest[next] = row;
            next += 1 - held[row];
        }
        return rest;
    }

    /** Returns a copy of the calibration rows. */
    public int[] calibration() {
        return calibration.clone();
    }
}
