package io.multisplit;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.checks.Findings;
import io.multisplit.internal.engine.Ensemble;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Makes a cheap fit only for the checks on the data. The checks need a model's errors in the rows' original order,
 * which full conformal and evaluations do not provide.
 */
final class StandInFit {
    /** Ridge's cost grows with the cube of the features, and the checks must stay cheap. */
    private static final int MAX_RIDGE_FEATURES = 300;

    private static final int MAX_LOGISTIC_CLASSES = 30;

    private StandInFit() {}

    static Optional<Findings> findings(Dataset data, boolean readyMade) {
        Rows rows = data.rows();
        if (data.classes().size() == 1
                || IntStream.range(0, data.size())
                        .allMatch(row -> row == 0
                                || (rows.hasClusters() && rows.cluster(row).equals(rows.cluster(0))))) {
            return Optional.empty();
        }
        boolean isCheap =
                rows.featureCount() <= MAX_RIDGE_FEATURES && data.classes().size() <= MAX_LOGISTIC_CLASSES;
        MultiSplit plan = MultiSplit.builder()
                .learner(DefaultParts.of(data).standIn(isCheap, readyMade))
                .splits(Splits.random(4))
                .threads(1)
                .build();
        Ensemble fit = plan.fit(data).ensemble();
        return Optional.of(Findings.of(data, readyMade, wanted -> fit.errors(data, wanted)));
    }
}
