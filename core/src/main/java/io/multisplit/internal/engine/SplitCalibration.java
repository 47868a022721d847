package io.multisplit.internal.engine;

import io.multisplit.data.Fraction;
import io.multisplit.internal.util.Limits;
import io.multisplit.spi.Calibration;
import io.multisplit.spi.Tails;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Turns one split's scores into radii. Groups, weights, clusters and tails each change one step, so they combine. */
final class SplitCalibration implements Calibration {
    private final SplitScores scores;
    private final Tails tails;
    private final Strata strata;
    private final Consumer<Radii> onUse;

    /** Tells {@code onUse} of all radii that are asked for, so that the engine can warn of infinite ones. */
    SplitCalibration(SplitScores scores, Tails tails, Strata strata, Consumer<Radii> onUse) {
        this.scores = scores;
        this.tails = tails;
        this.strata = strata;
        this.onUse = onUse;
    }

    @Override
    public Radii at(Fraction level) {
        Fraction tailLevel =
                tails == Tails.SEPARATE ? Limits.alpha(level).times(Fraction.of(1, 2)) : Limits.alpha(level);
        Map<String, Radii.Pair> byGroup = new HashMap<>();
        if (strata.hasGroups()) {
            int[][] places = Strata.members(
                    Arrays.stream(scores.rows())
                            .map(row -> strata.groupOf()[row])
                            .toArray(),
                    strata.groups().size());
            for (int group = 0; group < places.length; group++) {
                byGroup.put(strata.groups().get(group), pair(scores.select(places[group]), tailLevel));
            }
        } else {
            byGroup.put(Radii.ALL, pair(scores, tailLevel));
        }
        Radii radii = new Radii(strata, byGroup, tailLevel);
        onUse.accept(radii);
        return radii;
    }

    private Radii.Pair pair(SplitScores part, Fraction level) {
        int units = units(part.rows());
        Cutoff lower = tails == Tails.UPPER ? Cutoff.INFINITE : cutoff(part.rows(), part.first(), level);
        Cutoff upper =
                switch (tails) {
                    case JOINT -> lower;
                    case LOWER -> Cutoff.INFINITE;
                    case SEPARATE, UPPER -> cutoff(part.rows(), part.second(), level);
                };
        return new Radii.Pair(lower, upper, units, Math.max(lower.heaviest(), upper.heaviest()));
    }

    private int units(int[] rows) {
        if (strata.hasWeights()) {
            return (int)
                    Arrays.stream(rows).filter(row -> strata.weights()[row] > 0).count();
        }
        return strata.hasClusters() ? clusterSizes(rows).size() : rows.length;
    }

    private Cutoff cutoff(int[] rows, double[] values, Fraction level) {
        if (strata.hasWeights()) {
            return Cutoff.weighted(
                    values,
                    Arrays.stream(rows)
                            .mapToObj(row -> new BigDecimal(strata.weights()[row]))
                            .toArray(BigDecimal[]::new),
                    BigDecimal.ONE,
                    level);
        }
        if (strata.hasClusters()) {
            // Each cluster's rows share a weight of 1, as does the new cluster (Lee, Barber and Willett 2023).
            Map<Integer, Integer> sizes = clusterSizes(rows);
            BigInteger unit = sizes.values().stream()
                    .distinct()
                    .map(BigInteger::valueOf)
                    .reduce(BigInteger.ONE, (a, b) -> a.divide(a.gcd(b)).multiply(b));
            BigDecimal[] shares = Arrays.stream(rows)
                    .mapToObj(row -> new BigDecimal(
                            unit.divide(BigInteger.valueOf(sizes.getOrDefault(strata.clusterOf()[row], 1)))))
                    .toArray(BigDecimal[]::new);
            return Cutoff.weighted(values, shares, new BigDecimal(unit), level);
        }
        return Cutoff.plain(values.clone(), level);
    }

    private Map<Integer, Integer> clusterSizes(int[] rows) {
        Map<Integer, Integer> sizes = new HashMap<>();
        Arrays.stream(rows).forEach(row -> sizes.merge(strata.clusterOf()[row], 1, Integer::sum));
        return sizes;
    }

    @Override
    public int size() {
        return scores.rows().length;
    }

    @Override
    public double[] sortedScores() {
        if (tails != Tails.JOINT || strata.hasGroups() || strata.hasWeights() || strata.hasClusters()) {
            throw new IllegalStateException("a design with refinements has no pooled scores; use Calibration.at");
        }
        double[] sorted = scores.first().clone();
        Arrays.sort(sorted);
        return sorted;
    }

    @Override
    public int[] rows() {
        return scores.rows().clone();
    }

    @Override
    public double[] centres() {
        return ofBag(scores.centres());
    }

    @Override
    public double[] targets() {
        return ofBag(scores.targets());
    }

    private double[] ofBag(double[] values) {
        if (values.length != size()) {
            throw new IllegalStateException("only a bagged design keeps centres and targets");
        }
        return values.clone();
    }
}
