package io.multisplit.internal.crossfit;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.internal.numerics.Standardiser;

/** Brings targets to a mean of 0 and a standard deviation of 1, so that no sum of squares overflows or loses its digits. */
public final class TargetScale {
    private TargetScale() {}

    /** Measures at least one target. */
    public static Standardiser of(Dataset training) {
        Standardiser target = Standardiser.of(training.targets());
        if (!Double.isFinite(target.centre() + target.unit())) {
            throw new InputException("the targets are too large to add up; rescale them");
        }
        return target;
    }
}
