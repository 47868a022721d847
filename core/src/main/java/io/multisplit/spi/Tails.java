package io.multisplit.spi;

/** How a split spends its miss rate on the two sides of its interval. */
public enum Tails {
    /** One radius serves both sides. */
    JOINT,
    /** Each side has its own radius, at half of the miss rate. */
    SEPARATE,
    /** A lower bound at the whole miss rate, and no upper bound. */
    LOWER,
    /** An upper bound at the whole miss rate, and no lower bound. */
    UPPER
}
