package io.multisplit.internal.engine;

import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.spi.Bands;
import io.multisplit.spi.SplitIntervals;
import java.util.List;

/**
 * Some rows with every split's bands for them.
 *
 * @param from the place of the first of these rows among all that are being predicted
 */
public record BandBlock(int from, Rows rows, List<Bands> bands) {

    /** Returns one split's own answer for each row. */
    public List<PredictionSet> sets(int split, SplitIntervals intervals) {
        return intervals.sets(rows, bands.get(split));
    }
}
