package io.multisplit.quantile.internal;

import io.multisplit.internal.numerics.Dot;
import io.multisplit.internal.provider.Plane;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * Solves an L1-penalised problem with many features by solving it on a changing subset of them. This pays because few
 * weights survive the penalty, and the solver's work is cubic in the number of features. The subset's optimum is also
 * that of all features once no other feature could lower the loss. That is so if none has a dot product with the rows'
 * multipliers that exceeds its {@linkplain ScaledColumn#price penalty}.
 */
final class WorkingSet {
    private static final int MIN_ADDED = 24;

    /** After so many rounds the subset only grows, which makes the search end. */
    private static final int PRUNING_ROUNDS = 50;

    private WorkingSet() {}

    /**
     * Returns whether this method pays. With few features or many rows, most features end up in the subset, so solving
     * with all of them at once is quicker.
     */
    static boolean suits(int rows, int width) {
        return width > 2 * MIN_ADDED && width > rows / 2;
    }

    static Plane solve(List<ScaledColumn> features, double[] targets, double penalty, double level) {
        List<ScaledColumn> chosen = new ArrayList<>();
        List<ScaledColumn> outside = new ArrayList<>(features);
        double[] multipliers = new double[targets.length];
        double[] excess = new double[features.size()];
        for (int round = 0; ; round++) {
            Plane plane = new LinearProblem(chosen, features.size(), targets, penalty)
                    .solve(level, (x, y, rows, at) -> InteriorPoint.solveWithMultipliers(x, y, at, multipliers));
            for (ScaledColumn feature : features) {
                excess[feature.index] = Math.abs(Dot.PAIRED.of(feature.values, multipliers)) - feature.price(penalty);
            }
            outside.sort(Comparator.comparingDouble(feature -> -excess[feature.index]));
            long wanted = outside.stream()
                    .filter(feature -> excess[feature.index] > 0)
                    .count();
            if (wanted == 0) {
                return plane;
            }
            if (round < PRUNING_ROUNDS) {
                // A feature whose dot product is well below its penalty has the weight 0, so dropping it leaves the
                // optimum unchanged.
                Predicate<ScaledColumn> idle = feature -> excess[feature.index] < -0.1 * feature.price(penalty);
                chosen.stream().filter(idle).forEach(outside::add);
                chosen.removeIf(idle);
            }
            List<ScaledColumn> added =
                    outside.subList(0, (int) Math.min(wanted, Math.max(MIN_ADDED, chosen.size() / 2)));
            chosen.addAll(added);
            added.clear();
        }
    }
}
