package io.multisplit.internal.engine;

import io.multisplit.data.Fraction;
import io.multisplit.internal.util.Ranks;
import io.multisplit.internal.util.Select;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The radius that some scores give at one level, as a function of the new row's weight. */
final class Cutoff {
    static final Cutoff INFINITE = new Cutoff(new double[0], new double[0]);

    /** In descending order. */
    private final double[] radii;
    /** The largest weight that each radius serves, also descending. */
    private final double[] limits;

    private Cutoff(double[] radii, double[] limits) {
        this.radii = radii;
        this.limits = limits;
    }

    /** Returns the order statistic of split conformal prediction, and reorders the scores. */
    static Cutoff plain(double[] scores, Fraction level) {
        long rank = Ranks.of(level, scores.length);
        return rank > scores.length
                ? INFINITE
                : new Cutoff(
                        new double[] {Select.nth(scores, scores.length, (int) rank - 1)},
                        new double[] {Double.MAX_VALUE});
    }

    /**
     * Returns the weighted quantile, with the new row's weight at infinity (Tibshirani, Barber, Candès and Ramdas
     * 2019). A radius serves a weight w if w and the weights of the scores above it are at most {@code level} of the
     * total with w. That is solved for w exactly, once, so that equal weights give the plain rank at any level.
     *
     * @param unit the weight that a new row's weight of 1 stands for
     */
    static Cutoff weighted(double[] scores, BigDecimal[] weights, BigDecimal unit, Fraction level) {
        BigDecimal numerator = new BigDecimal(level.numerator());
        BigDecimal denominator = new BigDecimal(level.denominator());
        BigDecimal room =
                Arrays.stream(weights).reduce(BigDecimal.ZERO, BigDecimal::add).multiply(numerator);
        if (room.signum() == 0) {
            return INFINITE;
        }
        BigDecimal perWeight = denominator.subtract(numerator).multiply(unit);
        List<Integer> order = IntStream.range(0, scores.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -scores[i]))
                .toList();
        DoubleStream.Builder radii = DoubleStream.builder();
        DoubleStream.Builder limits = DoubleStream.builder();
        for (int place = 0; room.signum() >= 0; place++) {
            radii.add(scores[order.get(place)]);
            limits.add(quotientDown(room, perWeight));
            room = room.subtract(weights[order.get(place)].multiply(denominator));
        }
        return new Cutoff(radii.build().toArray(), limits.build().toArray());
    }

    /** Returns the largest double that is at most {@code a / b}. */
    private static double quotientDown(BigDecimal a, BigDecimal b) {
        double nearest =
                Math.min(Double.MAX_VALUE, a.divide(b, MathContext.DECIMAL128).doubleValue());
        return new BigDecimal(nearest).multiply(b).compareTo(a) > 0 ? Math.nextDown(nearest) : nearest;
    }

    double radius(double weight) {
        int served = 0;
        for (int unserved = limits.length; served < unserved; ) {
            int middle = (served + unserved) >>> 1;
            if (weight <= limits[middle]) {
                served = middle + 1;
            } else {
                unserved = middle;
            }
        }
        return served == 0 ? Double.POSITIVE_INFINITY : radii[served - 1];
    }

    /** Returns the largest weight that gets a finite radius, or a negative number if none does. */
    double heaviest() {
        return limits.length == 0 ? -1 : limits[0];
    }
}
