package io.multisplit.spi;

/** How a strategy's splits arise, as far as a proof can rely on it. */
public enum SplitOrigin {
    /**
     * Each split is drawn independently of the others and of the data, and calibrates on any set of rows of its size
     * with the same chance. The rule {@code calibrated} needs this.
     */
    UNIFORM,
    /** The user lists the splits, so each guarantee states what it assumes of them. */
    LISTED,
    /** Anything else that ignores the data, such as folds, bags or stratified draws. */
    OTHER
}
