package io.multisplit.evaluation;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What one predictor did on one set of test rows, with each row at its final weight.
 *
 * @param sample many rows, for quartiles and bands of width
 * @param detail fewer rows, with their predictions and features
 * @param units how many independent rows of equal weight would tell as much
 * @param clusters each cluster's sums, if one fit's errors are to be estimated from them
 */
record WeighedRows(
        Sums all,
        Map<String, Sums> byGroup,
        Map<String, Sums> byClass,
        List<RowSample.Row> sample,
        List<Breakdown.Row> detail,
        Optional<MissCounts> misses,
        double units,
        List<Sums> clusters) {}
