package io.multisplit;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.checks.Findings;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.spi.Learner;
import java.util.Optional;
import java.util.stream.IntStream;

/** Checks data for which no split has measured errors in their own order, by fitting one that costs little. */
final class StandInFit {
    /** Ridge's cost grows with the cube of the features, and the checks must stay cheap. */
    private static final int MAX_RIDGE_FEATURES = 300;

    private static final Learner ZERO = (training, seed) -> rows -> new double[rows.size()];

    private StandInFit() {}

    static Optional<Findings> findings(Dataset data, boolean readyMade) {
        Rows rows = data.rows();
        if (IntStream.range(0, data.size())
                .allMatch(row ->
                        row == 0 || (rows.hasClusters() && rows.cluster(row).equals(rows.cluster(0))))) {
            return Optional.empty();
        }
        MultiSplit plan = MultiSplit.builder()
                .learner(rows.featureCount() <= MAX_RIDGE_FEATURES ? Learners.ridge(1, true) : ZERO)
                .splits(Splits.random(4))
                .threads(1)
                .build();
        Ensemble fit = plan.fit(data).ensemble();
        return Optional.of(Findings.of(data, readyMade, wanted -> fit.errors(data, wanted)));
    }
}
