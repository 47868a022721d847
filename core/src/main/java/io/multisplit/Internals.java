package io.multisplit;

import io.multisplit.data.Dataset;
import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.internal.checks.Checks;
import io.multisplit.internal.checks.Findings;
import io.multisplit.internal.distribution.Pooling;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.engine.Layout;
import io.multisplit.internal.plan.Plan;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;

/**
 * The door through which this project's other packages and modules reach the engine. Not API: it may change in any
 * release. Nothing in this package uses it.
 */
public final class Internals {
    private Internals() {}

    /** Returns the plan behind the facade. */
    public static Plan plan(MultiSplit multiSplit) {
        return multiSplit.plan();
    }

    /** Returns the ensemble behind the facade. */
    public static Ensemble ensemble(FittedSplits fitted) {
        return fitted.ensemble();
    }

    /** Returns the layout behind the facade. */
    public static Layout layout(DrawnSplits drawn) {
        return drawn.layout();
    }

    /** Puts the facade on an ensemble. */
    public static FittedSplits fitted(Ensemble ensemble) {
        return new FittedSplits(ensemble, Runtime.getRuntime().availableProcessors());
    }

    /**
     * Does {@link Predictor#predictAll} for rows that follow {@code firstRow} others, which messages then count. Fitted
     * splits use at most {@code maxThreads}.
     */
    public static List<List<Prediction>> predictAll(
            List<Predictor> predictors, Rows rows, long firstRow, int maxThreads) {
        return SplitPredictor.predictAll(predictors, rows, firstRow, maxThreads);
    }

    /** Returns what the checks on test rows need to know of a predictor, unless they are switched off. */
    public static Optional<Checks> checks(Predictor predictor) {
        return predictor instanceof FullPredictor full ? full.checks() : ((SplitPredictor) predictor).checks();
    }

    /**
     * Starts the checks on the training rows beside other work, if the fit may use several threads. They would otherwise run
     * last, on one core. Whoever asks for the warnings waits for them, and meets any failure again.
     */
    public static void startChecks(Predictor predictor) {
        if (predictor instanceof SplitPredictor split && split.splits().threads() > 1) {
            split.checks().ifPresent(checks -> {
                Thread thread = new Thread(new FutureTask<>(checks.findings()::get), "multisplit-checks");
                thread.setDaemon(true);
                thread.start();
            });
        }
    }

    /** Returns a predictor's warnings without those of the checks on the data. */
    public static List<String> ruleWarnings(Predictor predictor) {
        return predictor instanceof FullPredictor full
                ? full.ownWarnings()
                : ((SplitPredictor) predictor).rule().warnings();
    }

    /** Returns the warnings for particular rows without those of the checks, which should see all batches together. */
    public static List<String> ruleWarnings(Predictor predictor, Rows rows) {
        return predictor instanceof SplitPredictor splits ? splits.rule().warnings(rows) : List.of();
    }

    /** Checks data in their own order, with a quick fit of its own. */
    public static Optional<Findings> findings(Dataset data, boolean readyMade) {
        return StandInFit.findings(data, readyMade);
    }

    /** Returns a predictor's distributions, if it has any. */
    public static Optional<Pooling> distributions(Predictor predictor) {
        return predictor instanceof SplitPredictor splits
                ? Optional.of(splits.pooling())
                        .filter(pooling -> pooling.obstacle().isEmpty())
                : Optional.empty();
    }
}
