package io.multisplit;

import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.engine.Plan;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The door through which this project's other packages and modules reach the engine. Not API: it may change in any
 * release.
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

    /** Returns the ensemble behind a predictor, unless it is full conformal. */
    public static Optional<Ensemble> ensemble(Predictor predictor) {
        return predictor instanceof SplitPredictor splits ? Optional.of(splits.ensemble()) : Optional.empty();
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
        IdentityHashMap<Predictor, List<Prediction>> results = new IdentityHashMap<>();
        Map<Ensemble, List<SplitPredictor>> byFit = new LinkedHashMap<>();
        for (Predictor predictor : predictors) {
            if (predictor instanceof SplitPredictor splits) {
                byFit.computeIfAbsent(splits.ensemble(), fit -> new ArrayList<>())
                        .add(splits);
            } else {
                results.put(predictor, predictor.predictWithPoints(rows));
            }
        }
        for (List<SplitPredictor> sharing : byFit.values()) {
            List<List<Prediction>> shared = SplitPredictor.predictAll(sharing, rows, firstRow, maxThreads);
            for (int p = 0; p < sharing.size(); p++) {
                results.put(sharing.get(p), shared.get(p));
            }
        }
        return predictors.stream()
                .map(predictor -> Objects.requireNonNull(results.get(predictor)))
                .toList();
    }
}
