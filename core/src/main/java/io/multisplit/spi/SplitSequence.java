package io.multisplit.spi;

import java.util.Objects;
import java.util.function.IntFunction;

/** Splits that are made on demand, so that leave-one-out never holds n arrays of length n. */
public interface SplitSequence {
    /** Returns the number of splits. */
    int count();

    /** Returns one split: the same one on every call, in any order, from any thread. */
    Split get(int index);

    /**
     * Returns whether the splits train on independent bootstrap bags, calibrate on the rows out of the bag, and have
     * the binomial count that the proof of jackknife+-after-bootstrap needs.
     */
    default boolean isBagged() {
        return false;
    }

    /** Returns the sequence of {@code count} splits that a function makes. */
    static SplitSequence of(int count, IntFunction<Split> splits) {
        return new SplitSequence() {
            @Override
            public int count() {
                return count;
            }

            @Override
            public Split get(int index) {
                return splits.apply(Objects.checkIndex(index, count));
            }
        };
    }
}
