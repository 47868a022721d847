package io.multisplit.internal.calibration;

import io.multisplit.data.Fraction;
import io.multisplit.internal.concurrent.Lazy;
import io.multisplit.internal.numerics.Ranks;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Gives the weighted quantile, with the new row's weight at infinity (Tibshirani, Barber, Candès and Ramdas 2019). A
 * radius is large enough for a new row of weight w if w + (weights of the scores above it) ≤ level · (w + all weights).
 * That is solved for w exactly, so that equal weights give the plain rank at any level.
 */
final class WeightedScores implements RankedScores {
    private final double[] scores;
    private final IntFunction<BigDecimal> weights;
    private final BigDecimal unit;
    private final BigDecimal total;
    private final int[] descending;

    /** The weight of the i largest scores, for each i. Only p-values need it. */
    private final Lazy<BigDecimal[]> ofLargest = new Lazy<>(this::runningTotals);

    /**
     * Sorts the scores.
     *
     * @param weights gives the weight of the score at a place
     * @param unit the weight that a new row's weight of 1 stands for
     */
    WeightedScores(double[] scores, IntFunction<BigDecimal> weights, BigDecimal unit) {
        this.scores = scores;
        this.weights = weights;
        this.unit = unit;
        total = IntStream.range(0, scores.length).mapToObj(weights).reduce(BigDecimal.ZERO, BigDecimal::add);
        descending = IntStream.range(0, scores.length)
                .boxed()
                .sorted(Comparator.comparingDouble(place -> -scores[place]))
                .mapToInt(place -> place)
                .toArray();
    }

    @Override
    public RadiusByWeight radius(Fraction level) {
        if (total.signum() == 0) {
            return RadiusByWeight.INFINITE;
        }
        BigDecimal numerator = new BigDecimal(level.numerator());
        BigDecimal denominator = new BigDecimal(level.denominator());
        BigDecimal perWeight = denominator.subtract(numerator).multiply(unit);
        BigDecimal room = total.multiply(numerator);
        DoubleStream.Builder radii = DoubleStream.builder();
        DoubleStream.Builder limits = DoubleStream.builder();
        for (int next = 0; room.signum() >= 0; next++) {
            radii.add(scores[descending[next]]);
            limits.add(quotientDown(room, perWeight));
            room = room.subtract(weights.apply(descending[next]).multiply(denominator));
        }
        return new RadiusByWeight(radii.build().toArray(), limits.build().toArray());
    }

    @Override
    public double pValue(DoublePredicate holds, double weight, Fraction share) {
        if (total.signum() == 0) {
            return 1;
        }
        int holding = (int) Ranks.firstWhere(0, scores.length, i -> !holds.test(scores[descending[(int) i]]));
        BigDecimal own = unit.multiply(new BigDecimal(weight));
        return ofLargest
                .get()[holding]
                .add(own)
                .multiply(new BigDecimal(share.denominator()))
                .divide(total.add(own).multiply(new BigDecimal(share.numerator())), MathContext.DECIMAL128)
                .doubleValue();
    }

    private BigDecimal[] runningTotals() {
        BigDecimal[] sums = new BigDecimal[scores.length + 1];
        Arrays.setAll(sums, i -> i == 0 ? BigDecimal.ZERO : sums[i - 1].add(weights.apply(descending[i - 1])));
        return sums;
    }

    /** Returns the largest double that is at most {@code a / b}. */
    private static double quotientDown(BigDecimal a, BigDecimal b) {
        double nearest =
                Math.min(Double.MAX_VALUE, a.divide(b, MathContext.DECIMAL128).doubleValue());
        return new BigDecimal(nearest).multiply(b).compareTo(a) > 0 ? Math.nextDown(nearest) : nearest;
    }
}
