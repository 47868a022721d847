package io.multisplit.internal.ridge;

import io.multisplit.internal.numerics.Cholesky;
import io.multisplit.spi.Model;
import java.util.Optional;

/** Solves ridge from moments alone: the fast path, for more rows than columns that are not nearly collinear. */
final class MomentSolver implements Penalty.Evidence {
    private final Moments moments;
    private final ColumnScales scaling;
    private final double[][] gram;
    private final double[] products;

    private MomentSolver(Moments moments, ColumnScales scaling) {
        this.moments = moments;
        this.scaling = scaling;
        this.gram = moments.standardGram(scaling);
        this.products = moments.standardProducts(scaling, scaling.target());
    }

    static boolean suits(Penalty penalty, int rows, int features) {
        return penalty.kind() == Penalty.Kind.CROSS_VALIDATED
                ? !CrossValidation.needsRows(rows, features)
                : features < rows;
    }

    static Optional<Model> solve(Moments moments, Penalty penalty, double smallestPivot) {
        ColumnScales scaling = moments.scaling();
        if (scaling.hasNothingToFit()) {
            return Optional.of(scaling.meanModel());
        }
        MomentSolver solver = new MomentSolver(moments, scaling);
        return Cholesky.ofSum(solver.gram, penalty.perFeature(scaling, solver), smallestPivot)
                .map(factor -> scaling.model(factor.solve(solver.products)));
    }

    @Override
    public double largestSquare() {
        return Spectrum.largest(moments.rawGram(scaling));
    }

    @Override
    public double crossValidated(double[] factors) {
        double[][] scaled = new double[factors.length][factors.length];
        double[] scaledProducts = new double[factors.length];
        for (int a = 0; a < factors.length; a++) {
            scaledProducts[a] = products[a] * factors[a];
            for (int b = 0; b < factors.length; b++) {
                scaled[a][b] = gram[a][b] * (factors[a] * factors[b]);
            }
        }
        return CrossValidation.generalized(scaled, scaledProducts, scaling.rows);
    }
}
