package io.multisplit.dl4j.internal;

/** A trained network whose weights are on the heap. Immutable. */
interface Network {
    /** Returns each row's outputs, with the same bits in any company. */
    double[][] outputs(double[][] rows);
}
