package io.multisplit.spi;

import java.util.List;
import java.util.Set;

/** What a proof may rely on: all that is known before fitting. The engine implements this, and may add methods. */
public interface Design {
    /** Returns the number of rows, n. */
    int rows();

    /** Returns the number of splits, B. */
    int splits();

    /** Returns the number of calibration rows of one split. */
    int calibrationSize(int split);

    /** Returns whether each row calibrates exactly one of several splits, and trains all the others. */
    boolean isPartition();

    /** Returns whether the splits are bags in the sense of {@link SplitSequence#isBagged}. */
    boolean isBagged();

    /** Returns how the splits arose, as their strategy declares. */
    default SplitOrigin origin() {
        return SplitOrigin.OTHER;
    }

    /**
     * Returns whether all splits have one learner and one score. Over a partition the engine then hands out the
     * training rows in random order, so that even a learner that depends on their order treats them symmetrically.
     */
    boolean isHomogeneous();

    /** Returns the names of the scores in use, as in {@code cqr:gamma=0.1}. */
    Set<String> scores();

    /** Returns the refinements in use. */
    Set<Refinement> refinements();

    /** Returns a seed for a rule's own randomness, independent of the splits' seeds. */
    long seed();

    /** Returns the names of the classes in the order of their numbers, or an empty list if the targets are numbers. */
    default List<String> classes() {
        return List.of();
    }
}
