package io.multisplit.quantile.internal;

import io.multisplit.internal.numerics.Dot;
import io.multisplit.internal.provider.Plane;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * Solves a penalised problem of many features through a subset of them. A subset's optimum is that of all
 * features once none outside it has a product with the rows' multipliers above its price. Few weights survive an L1
 * penalty, and the solver's work is cubic in the number of features.
 */
final class WorkingSet {
    private static final int MIN_ADDED = 24;

    /** After so many rounds the subset only grows, which makes the search end. */
    private static final int PRUNING_ROUNDS = 50;

    private WorkingSet() {}

    /** On narrow or long data most features end up in the subset, so one solve of them all is quicker. */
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
                // A feature well below its price has the weight 0, so the optimum stays without it.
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
