package io.multisplit.internal.engine;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Rows;
import io.multisplit.spi.SplitIntervals;
import java.util.List;

/** A vote that sets its own radius, where the paper's votes give each split a level. */
public interface RadiusVote extends DiagnosingAggregator {
    /** Returns what gives each split's answer. */
    List<SplitIntervals> ballots();

    /** Returns how many ballots must hold a y. */
    int votesNeeded();

    /** Returns further warnings for particular rows. */
    List<Diagnostic> warnings(Rows rows);
}
