package io.multisplit.spi;

/** A way in which calibration departs from one pooled, unweighted radius per split. */
public enum Refinement {
    /** Each group of rows is calibrated by itself. */
    GROUPS,
    /** Scores are weighted by likelihood ratios. */
    WEIGHTS,
    /** Rows come in clusters, and each cluster counts once. */
    CLUSTERS,
    /** Some score calibrates its tails apart. */
    TAILS,
    /** Each class is calibrated on its own rows. */
    CLASSES
}
