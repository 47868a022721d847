package io.multisplit.evaluation;

import io.multisplit.Internals;
import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.Interval;
import io.multisplit.internal.distribution.Pooling;
import io.multisplit.internal.distribution.RowDistribution;
import io.multisplit.internal.message.Limits;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The running totals of one fit's distributions on some test rows. Not thread-safe. */
final class DistributionTally {
    private static final int STEPS = 20;

    /**
     * The exact CRPS (continuous ranked probability score) sorts all atoms of a row, which are the values that its
     * distribution puts weight on. Once a run has sorted this many, further rows get an estimate from a few atoms.
     */
    private static final long EXACT_ATOMS = 1 << 22;

    private static final int FEW_ATOMS = 128;

    /** Sorting this many atoms per split costs no more than running the split's model. */
    private static final int ATOMS_PER_SPLIT = 2;

    /** What is measured beyond the CRPS and the calibration. */
    record Questions(List<Fraction> quantiles, List<Double> thresholds) {
        boolean areAsked() {
            return !quantiles.isEmpty() || !thresholds.isEmpty();
        }

        Questions {
            quantiles = quantiles.stream().map(Limits::quantile).toList();
            thresholds = List.copyOf(thresholds);
        }
    }

    /**
     * Passes test rows to the tallies of some predictors. Predictors with the same distributions share one tally. The
     * tallies do not refer to the fits, so the fits can be freed along with this object.
     */
    static final class Feed {
        private final Map<Pooling, DistributionTally> tallies = new LinkedHashMap<>();
        private final Questions questions;
        private final int repeats;

        Feed(Questions questions, int repeats) {
            this.questions = questions;
            this.repeats = repeats;
        }

        /**
         * Returns a predictor's tally, or nothing if it has no distributions. If quantiles or thresholds were asked
         * for, such a predictor is refused.
         */
        Optional<DistributionTally> tally(Predictor predictor) {
            if (questions.areAsked()) {
                predictor.distributions();
            }
            return Internals.distributions(predictor)
                    .map(pooling -> tallies.computeIfAbsent(
                            pooling, key -> new DistributionTally(questions, pooling.guarantee())));
        }

        void add(Dataset labelled, int threads) {
            tallies.forEach((pooling, tally) -> tally.add(pooling, labelled, EXACT_ATOMS / repeats, threads));
        }
    }

    private final List<Fraction> quantiles;
    private final List<Double> thresholds;
    private final String guarantee;

    /** The CRPS, then a figure for each step of the calibration and for each quantile, then one for each threshold. */
    private final double[] sums;

    private long rows;

    private DistributionTally(Questions questions, String guarantee) {
        this.guarantee = guarantee;
        thresholds = questions.thresholds;
        quantiles = questions.quantiles;
        sums = new double[2 + STEPS + quantiles.size() + thresholds.size()];
    }

    private void add(Pooling pooling, Dataset labelled, long exactAtoms, int threads) {
        long exactRows = exactAtoms / Math.max(1, pooling.atoms()) - rows;
        int few = Math.max(FEW_ATOMS, ATOMS_PER_SPLIT * pooling.splits());
        for (double[] figures : pooling.map(
                labelled.rows(),
                threads,
                (row, distribution) ->
                        figures(distribution, labelled.target(row), row < exactRows ? Integer.MAX_VALUE : few))) {
            Arrays.setAll(sums, i -> sums[i] + figures[i]);
        }
        rows += labelled.size();
    }

    private double[] figures(RowDistribution distribution, double y, int mostAtoms) {
        double[] figures = new double[sums.length];
        int next = 0;
        figures[next++] = distribution.crps(y, mostAtoms);
        Interval tied = distribution.levelsOf(y);
        for (int step = 0; step <= STEPS; step++) {
            double level = (double) step / STEPS;
            figures[next++] = level <= tied.lower() ? 0 : Math.min(1, (level - tied.lower()) / tied.width());
        }
        for (Fraction level : quantiles) {
            figures[next++] = y < distribution.quantile(level) ? 1 : 0;
        }
        for (double threshold : thresholds) {
            double error = distribution.cdf(threshold) - (y <= threshold ? 1 : 0);
            figures[next++] = error * error;
        }
        return figures;
    }

    /** Sums up the tallies of all repeats. */
    static DistributionResult result(List<DistributionTally> repeats) {
        DistributionTally first = repeats.get(0);
        long rows = repeats.stream().mapToLong(tally -> tally.rows).sum();
        List<Double> means = IntStream.range(0, first.sums.length)
                .mapToObj(i ->
                        repeats.stream().mapToDouble(tally -> tally.sums[i]).sum() / rows)
                .toList();
        int afterLevels = 2 + STEPS + first.quantiles.size();
        return new DistributionResult(
                means.get(0),
                means.subList(1, STEPS + 2),
                means.subList(STEPS + 2, afterLevels),
                means.subList(afterLevels, means.size()),
                first.guarantee);
    }
}
