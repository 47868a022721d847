package io.multisplit.internal.ridge;

import io.multisplit.data.Dataset;
import io.multisplit.internal.numerics.Cholesky;
import io.multisplit.internal.numerics.Dense;
import io.multisplit.internal.numerics.Dot;
import java.util.Arrays;
import java.util.Optional;

/** Gives the residuals of ridge with one more row by a rank-one update, without refitting. Thread-safe. */
public final class Augmenter {
    private final Dataset data;
    private final Penalty penalty;
    private final ColumnScales scaling;
    private final double[][] gram;
    private final double[] products;
    /** The standardised active features, by column. */
    private final double[][] columns;
    /** The solution that serves every new row, where the penalty does not depend on it. */
    private final Optional<Solution> shared;

    @SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
    private record Solution(Cholesky factor, double[] weights, double[] residuals) {}

    Augmenter(Dataset data, Moments moments, Penalty penalty) {
        this.data = data;
        this.penalty = penalty;
        scaling = moments.scaling();
        gram = moments.standardGram(scaling);
        products = Arrays.stream(scaling.active)
                .mapToDouble(j -> moments.centred(scaling.target(), j) / scaling.deviation[j])
                .toArray();
        columns = Arrays.stream(scaling.active)
                .mapToObj(j -> Arrays.stream(data.rows().column(j))
                        .map(scaling.of(j)::standardise)
                        .toArray())
                .toArray(double[][]::new);
        shared = penalty.standardize() ? Optional.empty() : solve(penalty.fixedPerFeature(scaling));
    }

    /** Returns the lines for a new row, unless only a fresh fit can give them accurately. */
    public Optional<ResidualLines> lines(double[] x) {
        for (int j = 0; j < x.length; j++) {
            if (scaling.deviation[j] == 0 && x[j] != scaling.mean[j]) {
                // The new row makes a constant column vary.
                return Optional.empty();
            }
        }
        double[] z = Arrays.stream(scaling.active)
                .mapToDouble(j -> scaling.of(j).standardise(x[j]))
                .toArray();
        double n = data.size();
        // Standardising over all n + 1 rows changes each variance by this factor, and so each penalty.
        Optional<Solution> solution = penalty.standardize()
                ? solve(Arrays.stream(z)
                        .map(v -> penalty.fixed() * n / (n + 1) * (1 + v * v / (n + 1)))
                        .toArray())
                : shared;
        return solution.map(found -> {
            double[] direction = found.factor().solve(z);
            double ownSlope = 1 / (1 + 1 / n + Dot.SERIAL.of(z, direction));
            double[] slopes = Dense.combine(columns, direction, data.size());
            Arrays.setAll(slopes, i -> -(1 / n + slopes[i]) * ownSlope);
            return new ResidualLines(
                    scaling.mean[scaling.target()] + Dot.SERIAL.of(z, found.weights()),
                    ownSlope,
                    found.residuals(),
                    slopes);
        });
    }

    private Optional<Solution> solve(double[] penalties) {
        return Cholesky.ofSum(gram, penalties, Cholesky.SMALLEST_PIVOT).map(factor -> {
            double[] weights = factor.solve(products);
            double[] residuals = Dense.combine(columns, weights, data.size());
            Arrays.setAll(residuals, i -> (data.target(i) - scaling.mean[scaling.target()]) - residuals[i]);
            return new Solution(factor, weights, residuals);
        });
    }
}
