package io.multisplit.internal.calibration;

/**
 * The rows that are calibrated together.
 *
 * @param group their group, which is empty where there are none
 * @param label the number of their class, or {@link #ANY_CLASS}
 */
record Stratum(String group, int label) {
    static final int ANY_CLASS = -1;

    /** Without groups or calibration per class, all rows are in this one. */
    static final Stratum ALL = new Stratum("", ANY_CLASS);
}
