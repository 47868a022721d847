package io.multisplit.internal.track;

import io.multisplit.data.Dataset;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.engine.Fitter;
import io.multisplit.internal.engine.Layout;
import io.multisplit.internal.plan.Plan;
import java.util.stream.IntStream;

/** Fits a plan on rows in time order. */
public final class SeriesFits {
    private static final int STRETCHES = 40;

    private SeriesFits() {}

    /** Fits without the checks on the data, which are about exchangeable rows. */
    public static Ensemble fit(Plan plan, Dataset data, int threads) {
        return new Fitter(new Layout(plan.withoutChecks(), data, threads)).fitAll(threads, done -> {});
    }

    /**
     * Marks stretches of neighbouring rows as clusters. Neighbours in time are alike, so a learner that tunes itself on
     * folds must keep them in one fold.
     */
    public static Dataset inStretches(Dataset data) {
        String[] stretches = IntStream.range(0, data.size())
                .mapToObj(i -> Long.toString((long) i * STRETCHES / data.size()))
                .toArray(String[]::new);
        return data.withRows(data.rows().withClusters(stretches));
    }
}
