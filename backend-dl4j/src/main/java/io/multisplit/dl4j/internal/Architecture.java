package io.multisplit.dl4j.internal;

import io.multisplit.data.Rows;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;

/** The layers of a network that is yet to be trained. */
interface Architecture {
    /** Returns a new configuration, whose last layers are a valid {@link Head}. */
    MultiLayerConfiguration configure(int features);

    /** Returns whether a trained network becomes a {@link DenseNetwork}. */
    boolean isDense();

    /** Refuses rows that do not suit the first layer. */
    default void check(Rows rows) {}
}
