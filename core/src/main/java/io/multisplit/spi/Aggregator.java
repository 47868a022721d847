package io.multisplit.spi;

import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import java.util.List;
import java.util.Optional;

/** A rule that is ready to predict. Several threads may call it at once. */
@FunctionalInterface
public interface Aggregator {
    /** Returns one set per row of a block, given each split's bands for that block. */
    List<PredictionSet> sets(Rows rows, List<Bands> bands);

    /**
     * Returns what the user should know, such as that the level needs more rows. The engine adds its own warnings
     * for the levels that were asked of {@link Calibration#at}.
     */
    default List<String> warnings() {
        return List.of();
    }

    /** Returns the terms of the vote, if this is one. */
    default Optional<Vote> vote() {
        return Optional.empty();
    }
}
