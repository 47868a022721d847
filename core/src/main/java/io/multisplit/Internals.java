package io.multisplit;

import io.multisplit.data.Dataset;
import io.multisplit.data.JointData;
import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.internal.checks.Findings;
import io.multisplit.internal.checks.Remarks;
import io.multisplit.internal.distribution.Pooling;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.engine.Layout;
import io.multisplit.internal.engine.PooledProbabilities;
import io.multisplit.internal.joint.JointEnsemble;
import io.multisplit.internal.joint.JointLayout;
import io.multisplit.internal.plan.Plan;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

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
     * Like {@link Predictor#predictAll}, for one batch of a longer table. {@code firstRow} rows came before the batch,
     * so that error messages can give row numbers of the whole table. Predictors from splits use at most
     * {@code maxThreads} threads.
     */
    public static List<List<Prediction>> predictAll(
            List<Predictor> predictors, Rows rows, long firstRow, int maxThreads) {
        return SplitPredictor.predictAll(predictors, rows, firstRow, maxThreads);
    }

    /** Returns the sources of a predictor's warnings and notes separately: its rule, and the checks on the data. */
    public static Remarks remarks(Predictor predictor) {
        return ((EnginePredictor) predictor).remarks();
    }

    /** Runs the checks on data in the order in which they were given, using a quick fit made for that purpose. */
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

    /** Returns a predictor's calibrated probabilities, if it has any. */
    public static Optional<PooledProbabilities> probabilities(Predictor predictor) {
        return predictor instanceof SplitPredictor splits
                ? Optional.of(splits.pooledProbabilities())
                        .filter(pooled -> pooled.obstacle().isEmpty())
                : Optional.empty();
    }

    /** Draws and checks the splits of several targets. */
    public static JointLayout layout(JointSplit plan, JointData data) {
        return plan.layout(data);
    }

    /** Returns the fits behind the facade. */
    public static JointEnsemble ensemble(JointFit fitted) {
        return fitted.ensemble();
    }

    /** Puts the facade on the fits of several targets. */
    public static JointFit fitted(JointEnsemble ensemble) {
        return new JointFit(ensemble, Runtime.getRuntime().availableProcessors());
    }

    /** Does {@link #predictAll} for boxes, and returns their predictions by predictor, target and row. */
    public static List<List<List<Prediction>>> predictBoxes(
            List<JointPredictor> predictors, Rows rows, long firstRow, int maxThreads) {
        List<Predictor> sides = predictors.stream()
                .flatMap(predictor -> predictor.sides().stream())
                .toList();
        Iterator<List<Prediction>> next =
                predictAll(sides, rows, firstRow, maxThreads).iterator();
        return predictors.stream()
                .map(predictor ->
                        predictor.sides().stream().map(side -> next.next()).toList())
                .toList();
    }
}
