package io.multisplit.evaluation;

import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.numerics.Seeds;
import java.util.Arrays;
import java.util.List;

/**
 * A small random forest that learns from some test rows how likely others are to be missed. The rows to be rated are
 * passed down each tree while it grows, so no tree needs to be stored.
 */
final class MissForest {
    private static final int TREES = 40;

    /** The fewest rows in a leaf. A row that several repeats have tested counts only once. */
    private static final int MIN_LEAF_ROWS = 40;

    /** The share of the units that a tree learns from, which is about what a bootstrap sample holds. */
    private static final double BAG = 0.63;

    private final Outcomes outcomes;
    private final List<Trait> traits;
    private final Seeds random;
    private final double[] risks;

    private MissForest(Outcomes outcomes, List<Trait> traits, long seed) {
        this.outcomes = outcomes;
        this.traits = traits;
        random = new Seeds(seed);
        risks = new double[outcomes.size];
    }

    /**
     * Returns the chance of a miss for each {@code rated} row, as learned from the {@code known} rows alone. The array
     * is indexed by row, and is 0 for rows that were not rated.
     */
    static double[] risks(Outcomes outcomes, List<Trait> traits, int[] known, int[] rated, long seed) {
        MissForest forest = new MissForest(outcomes, traits, seed);
        boolean[] isInBag = new boolean[outcomes.unitCount];
        for (int tree = 0; tree < TREES; tree++) {
            Parallel.checkInterrupt();
            for (int unit = 0; unit < isInBag.length; unit++) {
                isInBag[unit] = forest.random.nextDouble() < BAG;
            }
            forest.grow(
                    Arrays.stream(known)
                            .filter(row -> isInBag[outcomes.units[row]])
                            .toArray(),
                    rated);
        }
        return forest.risks;
    }

    /** Rows in the bins up to {@code last} go to one side. The gain is the fall in the squared error. */
    private record Cut(Trait trait, int last, double gain) {
        int[] side(int[] rows, boolean isLow) {
            int[] side = new int[rows.length];
            int size = 0;
            for (int row : rows) {
                side[size] = row;
                size += (trait.bins[row] <= last) == isLow ? 1 : 0;
            }
            return Arrays.copyOf(side, size);
        }
    }

    private record Totals(double count, double weight, double missed) {}

    private void grow(int[] known, int[] rated) {
        double count = 0;
        double weight = 0;
        double missed = 0;
        for (int row : known) {
            count += outcomes.counts[row];
            weight += outcomes.weights[row];
            missed += outcomes.weights[row] * outcomes.misses[row];
        }
        Cut best = null;
        if (count >= 2 * MIN_LEAF_ROWS && missed > 0 && rated.length > 0 && !traits.isEmpty()) {
            Totals node = new Totals(count, weight, missed);
            // Each node tries only some of the traits, so that the trees differ and a wide table stays quick.
            int tried = (int) Math.ceil(Math.min(traits.size() / 2.0, 1.5 * Math.sqrt(traits.size())));
            for (int trait : random.sample(traits.size(), tried)) {
                Cut cut = bestCut(traits.get(trait), known, node);
                best = cut.gain > (best == null ? 0 : best.gain) ? cut : best;
            }
        }
        if (best != null) {
            grow(best.side(known, true), best.side(rated, true));
            grow(best.side(known, false), best.side(rated, false));
        } else if (missed > 0) {
            for (int row : rated) {
                risks[row] += missed / weight / TREES;
            }
        }
    }

    private Cut bestCut(Trait trait, int[] known, Totals node) {
        double[] counts = new double[trait.lastBin() + 1];
        double[] weights = new double[counts.length];
        double[] misses = new double[counts.length];
        for (int row : known) {
            int bin = trait.bins[row];
            counts[bin] += outcomes.counts[row];
            weights[bin] += outcomes.weights[row];
            misses[bin] += outcomes.weights[row] * outcomes.misses[row];
        }
        int bestBin = 0;
        double bestGain = 0;
        double count = 0;
        double weight = 0;
        double missed = 0;
        for (int bin = 0; bin < trait.lastBin(); bin++) {
            count += counts[bin];
            weight += weights[bin];
            missed += misses[bin];
            if (count >= MIN_LEAF_ROWS && node.count - count >= MIN_LEAF_ROWS && weight < node.weight) {
                double excess = missed - weight * node.missed / node.weight;
                double gain = excess * excess * node.weight / (weight * (node.weight - weight));
                if (gain > bestGain) {
                    bestGain = gain;
                    bestBin = bin;
                }
            }
        }
        return new Cut(trait, bestBin, bestGain);
    }
}
