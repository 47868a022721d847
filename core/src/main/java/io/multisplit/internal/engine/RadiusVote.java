package io.multisplit.internal.engine;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Rows;
import io.multisplit.spi.SplitIntervals;
import java.util.List;

/**
 * A vote that finds one radius for all splits, as the calibrated vote does. In the other votes, each split finds its
 * own radius at a given level.
 */
public interface RadiusVote extends DiagnosingAggregator {
    /** Returns what gives each split's answer. */
    List<SplitIntervals> ballots();

    /** Returns how many ballots must hold a y. */
    int votesNeeded();

    /** Returns further warnings for particular rows. */
    List<Diagnostic> warnings(Rows rows);
}
