package io.multisplit.evaluation;

import io.multisplit.Internals;
import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.LabelProbabilities;
import io.multisplit.internal.engine.PooledProbabilities;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The running totals of one fit's probabilities on some test rows. Not thread-safe. */
final class ProbabilityTally {
    private static final int BINS = 10;

    /** A model may give the true label 0, and one such row would make its log loss infinite. */
    private static final double LEAST = 1e-15;

    /**
     * Passes test rows to the tallies of some predictors. Predictors with the same probabilities share one tally. The
     * tallies do not refer to the fits, so the fits can be freed along with this object.
     */
    static final class Feed {
        private final Map<PooledProbabilities, ProbabilityTally> tallies = new LinkedHashMap<>();

        /** Returns a predictor's tally, if it has probabilities. */
        Optional<ProbabilityTally> tally(Predictor predictor) {
            return Internals.probabilities(predictor)
                    .map(pooled -> tallies.computeIfAbsent(pooled, key -> new ProbabilityTally(pooled.guarantee())));
        }

        void add(Dataset labelled, int threads) {
            tallies.forEach((pooled, tally) -> {
                Dataset test = pooled.ensemble().design().plan().kind().test(labelled);
                List<LabelProbabilities> rows = pooled.of(test.rows(), threads);
                for (int row = 0; row < rows.size(); row++) {
                    tally.calibrated.add(rows.get(row).calibrated(), (int) test.target(row));
                    tally.raw.add(rows.get(row).raw(), (int) test.target(row));
                }
            });
        }
    }

    private static final class Losses {
        long rows;
        double logLoss;
        double squares;
        final long[] counts = new long[BINS];
        final long[] cameTrue = new long[BINS];
        final double[] sums = new double[BINS];

        /**
         * A label that the fit does not know has an index beyond its classes, and counts as having the probability 0.
         */
        void add(List<Double> probabilities, int truth) {
            boolean isKnown = truth < probabilities.size();
            boolean isBinary = probabilities.size() == 2;
            double squared = isKnown ? 0 : 1;
            for (int label = 0; label < probabilities.size(); label++) {
                double p = probabilities.get(label);
                int outcome = label == truth ? 1 : 0;
                squared += (p - outcome) * (p - outcome);
                // With two labels the probabilities are p and 1 − p. Counting both would cancel out a bias toward one
                // label.
                if (!isBinary || label == 1) {
                    int bin = Math.min(BINS - 1, (int) (p * BINS));
                    counts[bin]++;
                    cameTrue[bin] += outcome;
                    sums[bin] += p;
                }
            }
            rows++;
            squares += isBinary ? squared / 2 : squared;
            logLoss -= StrictMath.log(Math.max(LEAST, isKnown ? probabilities.get(truth) : 0));
        }
    }

    private final Losses calibrated = new Losses();
    private final Losses raw = new Losses();
    private final String guarantee;

    private ProbabilityTally(String guarantee) {
        this.guarantee = guarantee;
    }

    /** Sums up the tallies of all repeats. */
    static ProbabilityResult result(List<ProbabilityTally> repeats) {
        return new ProbabilityResult(
                quality(repeats.stream().map(tally -> tally.calibrated).toList()),
                quality(repeats.stream().map(tally -> tally.raw).toList()),
                repeats.get(0).guarantee);
    }

    private static ProbabilityResult.Quality quality(List<Losses> repeats) {
        ToDoubleFunction<ToDoubleFunction<Losses>> total =
                figure -> repeats.stream().mapToDouble(figure).sum();
        List<ProbabilityResult.Bin> bins = IntStream.range(0, BINS)
                .mapToObj(bin -> {
                    long count =
                            repeats.stream().mapToLong(one -> one.counts[bin]).sum();
                    return new ProbabilityResult.Bin(
                            total.applyAsDouble(one -> one.sums[bin]) / count,
                            total.applyAsDouble(one -> (double) one.cameTrue[bin]) / count,
                            count);
                })
                .filter(bin -> bin.count() > 0)
                .toList();
        long rows = repeats.stream().mapToLong(one -> one.rows).sum();
        return new ProbabilityResult.Quality(
                total.applyAsDouble(one -> one.logLoss) / rows, total.applyAsDouble(one -> one.squares) / rows, bins);
    }
}
