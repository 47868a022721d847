package io.multisplit.tribuo.internal;

import io.multisplit.data.Dataset;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.UnaryOperator;

/** The part of a classifier that works on what {@link Scaling} leaves: columns that vary, and at least two classes with rows. */
interface ClassAlgorithm {
    /** Takes the numbers of the classes as targets. */
    FittedClasses fit(Dataset scaled, int classes, long seed);

    FittedClasses read(DataInput in, int features, int classes) throws IOException;

    default boolean standardisesFeatures() {
        return true;
    }

    default boolean canSave() {
        return true;
    }

    /**
     * A trained classifier. Immutable.
     *
     * @param predictor takes scaled rows to probabilities
     */
    record FittedClasses(UnaryOperator<double[][]> predictor, Saver saver) {}

    /** Writes a model. */
    @FunctionalInterface
    interface Saver {
        void write(DataOutput out) throws IOException;
    }
}
