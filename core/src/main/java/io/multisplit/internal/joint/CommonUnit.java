package io.multisplit.internal.joint;

import io.multisplit.data.PredictionSet;
import io.multisplit.spi.Bands;
import io.multisplit.spi.FittedScore;
import io.multisplit.spi.PiecewiseBands;
import java.util.Arrays;
import java.util.List;

/**
 * Converts one target's score in one split to a unit that all targets share: (score − shift) / scale. Any positive scale
 * keeps the guarantee. A good one keeps a target with large numbers from deciding the radius of all the others.
 */
public record CommonUnit(double shift, double scale) {
    /**
     * The miss rate at which the targets' scales are matched. α is not known when fitting, so this is the usual one.
     * Targets that match at this rate nearly match at others too.
     */
    private static final double MISS_RATE = 0.1;

    private static final int FEWEST_AVERAGED = 30;

    /**
     * Learns a unit from scores that were measured out of sample. The scale is the mean of the scores around the radius
     * that the target would have if all targets shared the miss rate equally. The very largest scores are left out,
     * since under heavy tails they are erratic.
     */
    static CommonUnit learn(double[] scores, int targets) {
        double[] sorted =
                Arrays.stream(scores).filter(Double::isFinite).sorted().toArray();
        int size = sorted.length;
        if (size == 0) {
            return new CommonUnit(0, 1);
        }
        // A score that can be negative, such as cqr, has no natural zero, so it is measured from its median.
        double shift = sorted[0] < 0 ? sorted[(size - 1) / 2] : 0;
        double misses = size * MISS_RATE / targets;
        int end = size - (int) (misses / 2);
        int start = Math.max(size / 2, Math.min(end - FEWEST_AVERAGED, size - (int) (3 * misses)));
        double tail = Arrays.stream(sorted, start, end).average().orElseThrow() - shift;
        double scale = tail > 0 ? tail : sorted[size - 1] - shift;
        return new CommonUnit(shift, scale > 0 && Double.isFinite(scale) ? scale : 1);
    }

    /**
     * Divides one split's scales by their geometric mean. Only their ratios shape the box, while their common size is mostly
     * chance, which would widen a vote whose splits share one radius.
     */
    static List<CommonUnit> relative(List<CommonUnit> ofTargets) {
        double mean = StrictMath.exp(ofTargets.stream()
                .mapToDouble(unit -> StrictMath.log(unit.scale))
                .average()
                .orElseThrow());
        return ofTargets.stream()
                .map(unit -> new CommonUnit(unit.shift, unit.scale / mean))
                .toList();
    }

    /**
     * Returns a score in the common unit. It is rounded up, so that converting it back never gives less than the score.
     */
    double common(double score) {
        if (Double.isInfinite(score)) {
            return score;
        }
        double radius = Math.max((score - shift) / scale, -Double.MAX_VALUE);
        for (double step = Math.ulp(radius); own(radius) < score; step *= 2) {
            radius += step;
        }
        return radius;
    }

    /** Returns a common radius in the unit of the target's own score. Bands take only finite ones. */
    double own(double radius) {
        return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, shift + radius * scale));
    }

    /** Returns a fitted score whose scores and radii are in the common unit. */
    FittedScore convert(FittedScore score) {
        return rows -> {
            Bands own = score.bands(rows);
            return own instanceof PiecewiseBands pieces ? new InPieces(pieces, this) : new Whole(own, this);
        };
    }

    private interface Converted extends Bands {
        Bands own();

        CommonUnit unit();

        @Override
        default double centre(int row) {
            return own().centre(row);
        }

        @Override
        default double score(int row, double y) {
            return unit().common(own().score(row, y));
        }
    }

    private record Whole(Bands own, CommonUnit unit) implements Converted {
        @Override
        public double lower(int row, double radius) {
            return own.lower(row, unit.own(radius));
        }

        @Override
        public double upper(int row, double radius) {
            return own.upper(row, unit.own(radius));
        }
    }

    private record InPieces(PiecewiseBands own, CommonUnit unit) implements Converted, PiecewiseBands {
        @Override
        public PredictionSet set(int row, double radius) {
            return own.set(row, unit.own(radius));
        }
    }
}
