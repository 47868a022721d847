package io.multisplit.internal.calibration;

import io.multisplit.data.Rows;

/**
 * Gives a new row its radius on one side. It sees the whole row, so the radius may depend on the row's groups or
 * weight.
 */
@FunctionalInterface
interface Cutoff {
    /** Returns the radius against which a class of the row is judged. The class only matters under calibration per class. */
    double radius(Rows rows, int row, int label);
}
