package io.multisplit.internal.ridge;

import io.multisplit.data.Dataset;
import io.multisplit.internal.numerics.Cholesky;
import io.multisplit.internal.numerics.Dense;
import io.multisplit.internal.numerics.Spread;
import io.multisplit.internal.rows.Features;
import io.multisplit.spi.Model;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Solves ridge from the rows: for few rows, for collinear columns with little penalty, and for extreme scales. */
final class RowSolver implements Penalty.Evidence {
    private static final double SMALLEST_SINGULAR_SHARE = 1e-11;

    private final Dataset data;
    private final ColumnScales scaling;
    private final double[][] z;
    private final double[] y;
    private final double[] rowWeights;

    /**
     * Takes fitting weights whose mean is 1. Each row is multiplied by the square root of its weight, which gives it
     * that weight in a sum of squares.
     */
    private RowSolver(Dataset data, ColumnScales scaling, double[] weights) {
        this.rowWeights = weights;
        this.data = data;
        this.scaling = scaling;
        z = new double[data.size()][scaling.active.length];
        y = new double[data.size()];
        for (int i = 0; i < y.length; i++) {
            for (int a = 0; a < scaling.active.length; a++) {
                z[i][a] = standard(i, scaling.active[a]);
            }
            y[i] = standard(i, scaling.target());
        }
    }

    static Model solve(Dataset data, Penalty penalty) {
        double[] weights = Features.relativeFitWeights(data.rows());
        ColumnScales scaling = scalingOf(data, weights);
        if (scaling.hasNothingToFit()) {
            return scaling.meanModel();
        }
        RowSolver solver = new RowSolver(data, scaling, weights);
        double[] penalties = new Penalty(
                        penalty.kind(), penalty.fixed() / Features.meanFitWeight(data.rows()), penalty.standardize())
                .perFeature(scaling, solver);
        Optional<double[]> quick = penalties.length < data.size() ? solver.primal(penalties) : solver.dual(penalties);
        return scaling.model(quick.orElseGet(() -> solver.bySingularValues(penalties)));
    }

    private double standard(int row, int column) {
        return Math.sqrt(rowWeights[row])
                * (Moments.value(data, row, column) - scaling.mean[column])
                / scaling.deviation[column];
    }

    private static ColumnScales scalingOf(Dataset data, double[] weights) {
        Stream<double[]> features =
                IntStream.range(0, data.rows().featureCount()).mapToObj(data.rows()::column);
        return new ColumnScales(
                data.size(),
                Stream.concat(features, Stream.of(data.targets()))
                        .map(column -> Spread.of(column, row -> weights[row]))
                        .toList());
    }

    private Optional<double[]> primal(double[] penalties) {
        return Cholesky.ofSum(Gram.of(z, penalties.length), penalties, Cholesky.SMALLEST_PIVOT)
                .map(factor -> factor.solve(Dense.combine(z, y, penalties.length)));
    }

    /** Solves a system with one equation per row, which is the smaller one when columns outnumber rows. */
    private Optional<double[]> dual(double[] penalties) {
        double[] factors =
                Arrays.stream(penalties).map(penalty -> 1 / Math.sqrt(penalty)).toArray();
        double[] ones = new double[y.length];
        Arrays.fill(ones, 1);
        return Cholesky.ofSum(Gram.of(Dense.transposed(times(factors)), y.length), ones, Cholesky.SMALLEST_PIVOT)
                .map(factor -> {
                    double[] weights = Dense.combine(z, factor.solve(y), penalties.length);
                    Arrays.setAll(weights, a -> weights[a] / penalties[a]);
                    return weights;
                });
    }

    /**
     * Solves by the singular value decomposition. It ignores directions that rounding cannot tell from zero, so
     * duplicated columns share their weight.
     */
    private double[] bySingularValues(double[] penalties) {
        if (Arrays.stream(penalties).allMatch(penalty -> penalty == penalties[0])) {
            return shrunk(z, y, penalties[0]);
        }
        // Unequal penalties become extra rows, and each column is brought to length 1.
        double[] factors = Arrays.stream(penalties)
                .map(penalty -> 1 / Math.sqrt(y.length + penalty))
                .toArray();
        double[][] stacked = Arrays.copyOf(times(factors), y.length + penalties.length);
        for (int a = 0; a < penalties.length; a++) {
            stacked[y.length + a] = new double[penalties.length];
            stacked[y.length + a][a] = Math.sqrt(penalties[a]) * factors[a];
        }
        double[] weights = shrunk(stacked, Arrays.copyOf(y, stacked.length), 0);
        Arrays.setAll(weights, a -> weights[a] * factors[a]);
        return weights;
    }

    private static double[] shrunk(double[][] matrix, double[] target, double penalty) {
        SingularValueDecomposition svd = new SingularValueDecomposition(new Array2DRowRealMatrix(matrix, false));
        double[] singular = svd.getSingularValues();
        double[] along = svd.getU().preMultiply(target);
        Arrays.setAll(
                along,
                j -> singular[j] > SMALLEST_SINGULAR_SHARE * singular[0]
                        ? along[j] * singular[j] / (singular[j] * singular[j] + penalty)
                        : 0);
        return svd.getV().operate(along);
    }

    private double[][] times(double[] factors) {
        double[][] scaled = new double[z.length][factors.length];
        for (int i = 0; i < z.length; i++) {
            for (int a = 0; a < factors.length; a++) {
                scaled[i][a] = z[i][a] * factors[a];
            }
        }
        return scaled;
    }

    @Override
    public double largestSquare() {
        double[][] raw = data.rows().toArray();
        Arrays.setAll(raw, row -> Arrays.stream(raw[row])
                .map(value -> Math.sqrt(rowWeights[row]) * value)
                .toArray());
        return Spectrum.largest(
                raw[0].length < raw.length ? Gram.of(raw, raw[0].length) : Gram.of(Dense.transposed(raw), raw.length));
    }

    @Override
    public double crossValidated(double[] factors) {
        return CrossValidation.leaveOneOut(times(factors), y, rowWeights);
    }
}
