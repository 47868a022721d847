package io.multisplit.internal.engine;

import io.multisplit.data.Dataset;
import io.multisplit.spi.Model;
import java.util.Optional;

/**
 * A learner that fits from sums over its rows, so that splits can share the sums of the rows they have in common. Such
 * a learner ignores the seed and the order of its rows.
 *
 * @param <S> the sums, which are immutable
 */
public interface FitsFromSums<S> {
    /** Returns whether training parts of this size can be fitted from sums. */
    boolean fitsFromSums(int rows, int features);

    /** Returns the sums of at least one row, unless they would be inaccurate. */
    Optional<S> sum(Dataset rows);

    /** Returns the sums of two disjoint sets of rows, unless they would be inaccurate. */
    Optional<S> add(S one, S other);

    /** Returns what a fresh fit on the summed rows would give, up to rounding. An empty result asks for a fresh fit. */
    Optional<Model> fit(S sums);
}
