package io.multisplit.internal.ridge;

import java.util.Arrays;

/**
 * How ridge finds its penalty, and on what.
 *
 * @param kind how the strength is found
 * @param fixed the strength, if it is fixed
 * @param standardize whether the penalty is on the weights of standardised features
 */
record Penalty(Kind kind, double fixed, boolean standardize) {
    /** Large enough to force a weight to 0, and small enough to be squared. */
    private static final double LARGEST = 1e150;

    enum Kind {
        FIXED,
        CROSS_VALIDATED,
        SPECTRAL
    }

    /** What the strength may be found from. */
    interface Evidence {
        /** Returns the square of the largest singular value of the raw features. */
        double largestSquare();

        /** Returns the best strength for the standardised features, each times its factor. */
        double crossValidated(double[] factors);
    }

    /** Returns the penalty on each active feature's weight in standard units. */
    double[] perFeature(ColumnScales scaling, Evidence evidence) {
        return switch (kind) {
            case FIXED -> fixedPerFeature(scaling);
            case SPECTRAL ->
                spread(
                        0.001 * evidence.largestSquare() * scaling.rows / scaling.deviation[scaling.target()],
                        factors(scaling, 1));
            case CROSS_VALIDATED -> {
                double[] factors = factors(
                        scaling,
                        Arrays.stream(scaling.deviation, 0, scaling.target())
                                .max()
                                .orElseThrow());
                yield spread(evidence.crossValidated(factors), factors);
            }
        };
    }

    double[] fixedPerFeature(ColumnScales scaling) {
        return spread(fixed, factors(scaling, 1));
    }

    /** Returns what turns each standardised feature into the penalised one, counted in {@code unit}. */
    private double[] factors(ColumnScales scaling, double unit) {
        return Arrays.stream(scaling.active)
                .mapToDouble(j -> standardize ? 1 : scaling.deviation[j] / unit)
                .toArray();
    }

    private static double[] spread(double strength, double[] factors) {
        return Arrays.stream(factors)
                .map(factor -> strength == 0 ? 0 : Math.min(LARGEST, strength / factor / factor))
                .toArray();
    }
}
