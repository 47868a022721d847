package io.multisplit.tribuo.internal;

import io.multisplit.data.Dataset;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The part of a learner that works on what {@link Scaling} leaves: data in which the target and all columns vary. */
interface Algorithm {
    Fitted fit(Dataset scaled, long seed);

    Fitted read(DataInput in, int features) throws IOException;

    default boolean standardisesFeatures() {
        return true;
    }

    default boolean canSave() {
        return true;
    }

    /** A model that takes scaled rows and predicts the standardised target. Immutable. */
    interface Fitted {
        double[] predict(double[][] rows);

        void write(DataOutput out) throws IOException;
    }
}
