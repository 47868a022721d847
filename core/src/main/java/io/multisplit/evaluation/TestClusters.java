package io.multisplit.evaluation;

import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.spi.Refinement;
import java.util.Optional;

/**
 * Decides whether test rows count by row or by cluster. They count by cluster only if the fit has clusters too, since only
 * then is its guarantee for a typical cluster. Not thread-safe.
 */
final class TestClusters {
    private final boolean fitHasClusters;
    private Optional<Boolean> byCluster = Optional.empty();

    TestClusters(Predictor predictor) {
        fitHasClusters = predictor.fitted().stream()
                .anyMatch(fitted -> fitted.design().refinements().contains(Refinement.CLUSTERS));
    }

    /** Returns the next batch, ready to be counted in the same way as all earlier ones. */
    TestRows next(Dataset labelled) {
        boolean hasClusters = fitHasClusters && labelled.rows().hasClusters();
        if (byCluster.orElse(hasClusters) != hasClusters) {
            throw new InputException("some batches have clusters and others have none; give all rows their cluster");
        }
        byCluster = Optional.of(hasClusters);
        return TestRows.of(labelled, hasClusters);
    }

    /** Returns a warning if the rows could not be counted as the guarantee counts them. */
    Optional<Diagnostic> warning() {
        return fitHasClusters && byCluster.equals(Optional.of(false))
                ? Optional.of(Diagnostic.warning(
                        "no-test-clusters",
                        "the test rows have no clusters, so their coverage is counted by row, but the guaranteed coverage is for a typical cluster",
                        "add the cluster column"))
                : Optional.empty();
    }
}
