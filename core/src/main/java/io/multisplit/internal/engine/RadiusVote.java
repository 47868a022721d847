package io.multisplit.internal.engine;

import io.multisplit.data.Rows;
import io.multisplit.spi.Aggregator;
import io.multisplit.spi.SplitIntervals;
import java.util.List;

/** A vote that sets its own radius, where the paper's votes give each split a level. */
public interface RadiusVote extends Aggregator {
    /** Returns what gives each split's answer. */
    List<SplitIntervals> ballots();

    /** Returns how many ballots must hold a y. */
    int votesNeeded();

    /** Returns what the rule has chosen from the data, in one line. */
    String summary();

    /** Returns further warnings for particular rows. */
    List<String> warnings(Rows rows);
}
