package io.multisplit.internal.calibration;

import io.multisplit.data.Fraction;
import io.multisplit.spi.Tails;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The ranked scores of both tails in one stratum. Weights and clusters only change how the scores are ranked, so
 * they combine with groups and tails.
 *
 * @param units the number of its calibration rows of positive weight, or of its clusters where rows have them
 */
record RankedGroup(Tails tails, RankedScores lower, RankedScores upper, long units) {
    /** Ranks only the tails that are calibrated. */
    static RankedGroup of(Tails tails, Supplier<RankedScores> lower, Supplier<RankedScores> upper, long units) {
        return new RankedGroup(
                tails,
                tails == Tails.UPPER ? RankedScores.OPEN : lower.get(),
                tails == Tails.JOINT || tails == Tails.LOWER ? RankedScores.OPEN : upper.get(),
                units);
    }

    static RankedGroup rank(CalibrationScores scores, Tails tails, Strata strata) {
        int[] rows = scores.rows();
        Function<double[], RankedScores> ranking;
        long units;
        if (strata.hasWeights()) {
            units = Arrays.stream(rows).filter(row -> strata.weights()[row] > 0).count();
            ranking = values ->
                    new WeightedScores(values, place -> new BigDecimal(strata.weights()[rows[place]]), BigDecimal.ONE);
        } else if (strata.hasClusters()) {
            Map<Integer, Integer> sizes = new HashMap<>();
            Arrays.stream(rows).forEach(row -> sizes.merge(strata.clusterOf()[row], 1, Integer::sum));
            units = sizes.size();
            int[] sizeOf = Arrays.stream(rows)
                    .map(row -> sizes.getOrDefault(strata.clusterOf()[row], 1))
                    .toArray();
            ranking = values -> byCluster(values, sizeOf);
        } else {
            units = rows.length;
            ranking = RankedScores::plain;
        }
        return of(tails, () -> ranking.apply(scores.scores()), () -> ranking.apply(scores.upperScores()), units);
    }

    /**
     * Weights the scores so that each cluster's rows add up to 1, as the new row's cluster does (Lee, Barber and
     * Willett 2023).
     */
    private static RankedScores byCluster(double[] scores, int[] clusterSizes) {
        BigInteger unit = Arrays.stream(clusterSizes)
                .distinct()
                .mapToObj(BigInteger::valueOf)
                .reduce(BigInteger.ONE, (a, b) -> a.divide(a.gcd(b)).multiply(b));
        return new WeightedScores(
                scores,
                place -> new BigDecimal(unit.divide(BigInteger.valueOf(clusterSizes[place]))),
                new BigDecimal(unit));
    }

    Radii.OfGroup at(Fraction tailLevel) {
        RadiusByWeight below = lower.radius(tailLevel);
        return new Radii.OfGroup(below, tails == Tails.JOINT ? below : upper.radius(tailLevel), units);
    }
}
