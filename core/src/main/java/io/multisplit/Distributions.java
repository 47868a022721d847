package io.multisplit;

import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.api.Internal;
import io.multisplit.internal.distribution.Pooling;
import io.multisplit.spi.FitException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Gives each new row a whole predictive distribution, from the same fit as its sets. It is the mean of the splits'
 * conformal predictive systems (Vovk and others 2020).
 *
 * <pre>{@code
 * double risk = predictor.distributions().of(row).probabilityAbove(100);
 * }</pre>
 *
 * <p>Immutable and thread-safe.
 */
public final class Distributions {
    private final Pooling pooling;
    private final int threads;

    Distributions(Pooling pooling, int threads) {
        refuse(pooling.obstacle());
        this.pooling = pooling;
        this.threads = threads;
    }

    static void refuse(Optional<String> obstacle) {
        if (obstacle.isPresent()) {
            throw new InputException(obstacle.get());
        }
    }

    /**
     * Returns the distribution for one row of features.
     *
     * @throws InputException if the row does not match those of the fit, or the fit needs a group
     * @throws FitException if a model fails
     */
    public Distribution of(double... features) {
        return map(pooling.ensemble().expectedFeatures().rowOf(features), Function.identity())
                .get(0);
    }

    /**
     * Applies {@code question} to each row's distribution, and returns the answers in the order of the rows. It runs on
     * the fit's threads. A distribution stays in memory only if the answer refers to it.
     *
     * @throws InputException if the rows do not match those of the fit
     * @throws FitException if a model fails
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public <T> List<T> map(Rows rows, Function<Distribution, T> question) {
        return mapNumbered(rows, (row, distribution) -> question.apply(distribution));
    }

    /**
     * Like {@link #map}, but the function also gets the row's index, from 0, so that it can differ from row to row.
     *
     * @hidden
     */
    @Internal
    public <T> List<T> mapNumbered(Rows rows, BiFunction<Integer, Distribution, T> question) {
        return pooling.map(rows, threads, (row, distribution) -> question.apply(row, new Distribution(distribution)));
    }

    /** Says in plain words what is proven of these distributions, and what is not. */
    public String guarantee() {
        return pooling.guarantee();
    }
}
