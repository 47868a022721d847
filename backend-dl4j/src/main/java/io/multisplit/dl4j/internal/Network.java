package io.multisplit.dl4j.internal;

/** A trained network whose weights are on the heap. Immutable. */
interface Network {
    /** Returns each row's outputs, which do not depend on the other rows, even in the last bit. */
    double[][] outputs(double[][] rows);
}
