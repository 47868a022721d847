package io.multisplit;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.internal.api.Internal;
import io.multisplit.internal.distribution.Pooling;
import io.multisplit.internal.engine.Fitter;
import io.multisplit.internal.engine.Layout;
import io.multisplit.internal.engine.PooledProbabilities;
import io.multisplit.internal.engine.Proofs;
import io.multisplit.spi.FitException;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Rule;

/**
 * A plan's splits on particular rows, drawn and checked but not yet fitted. It says what any rule would prove, so that a
 * bad choice is refused before a long fit, and then fits these same splits.
 *
 * <p>Immutable and thread-safe.
 */
public final class DrawnSplits {
    private final Layout layout;
    private final int threads;

    DrawnSplits(Layout layout, int threads) {
        this.layout = layout;
        this.threads = threads;
    }

    /**
     * Returns what a rule would prove on these splits.
     *
     * @throws InputException if {@code alpha} is not strictly between 0 and 1, or the rule has no proof for them
     */
    public Guarantee guarantee(Rule rule, Fraction alpha) {
        return Proofs.of(rule, layout.design(), alpha);
    }

    /**
     * Refuses, before any fitting, splits that would have no {@link Predictor#distributions}.
     *
     * @throws InputException for weights, clusters, several group columns, or a score that is no scaled residual
     */
    public void requireDistributions() {
        Distributions.refuse(Pooling.obstacle(layout.design()));
    }

    /**
     * Refuses, before any fitting, a rule that would give no {@link Predictor#pValues} on these splits.
     *
     * @throws InputException under a confidence, or unless the rule is {@code single}, {@code calibrated} or a vote without λ
     * @hidden
     */
    @Internal
    public void requirePValues(Rule rule) {
        Proofs.withPValues(rule, layout.design());
    }

    /**
     * Refuses, before any fitting, splits that would have no {@link Predictor#probabilities}.
     *
     * @throws InputException for numbers, weights or clusters
     * @hidden
     */
    @Internal
    public void requireProbabilities() {
        Distributions.refuse(PooledProbabilities.obstacle(layout.design()));
    }

    /**
     * Fits all splits, and reports after each.
     *
     * @throws InputException if a learner or score refuses its rows
     * @throws FitException if a learner or score fails
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public FittedSplits fit(Progress progress) {
        int total = layout.design().splits();
        progress.update(0, total);
        return new FittedSplits(new Fitter(layout).fitAll(threads, done -> progress.update(done, total)), threads);
    }

    Layout layout() {
        return layout;
    }
}
