package io.multisplit.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.Fixtures;
import io.multisplit.data.Dataset;
import io.multisplit.internal.crossfit.Folds;
import io.multisplit.internal.numerics.Cholesky;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The hand-written algebra against a library's, and the shortcuts against plain refits. */
class KernelRidgeTest {
    private static final Dataset DATA = Fixtures.linear(70, 3, 1);
    private static final double[][] POINTS = DATA.rows().toArray();

    private static RealMatrix symmetric(double[][] upper) {
        RealMatrix whole = MatrixUtils.createRealMatrix(upper);
        for (int i = 0; i < upper.length; i++) {
            for (int j = 0; j < i; j++) {
                whole.setEntry(i, j, upper[j][i]);
            }
        }
        return whole;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 16, 17, 37, 70})
    void theInverseIsThatOfALibrary(int size) {
        double[][] matrix = Matern.THREE_HALVES.matrix(Arrays.copyOf(POINTS, size), 0.1);
        RealMatrix expected = MatrixUtils.inverse(symmetric(matrix));

        Optional<Cholesky> factor = Cholesky.inPlace(matrix);
        assertThat(factor).isPresent();

        double[][] inverse = factor.orElseThrow().inverse();
        double[] right = Arrays.copyOf(DATA.targets(), size);
        for (int row = 0; row < size; row++) {
            assertThat(inverse[row]).containsExactly(expected.getRow(row), within(1e-10));
        }
        assertThat(factor.orElseThrow().solve(right)).containsExactly(expected.operate(right), within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 2, 9, 1e6})
    void theKernelsAndTheirSlopesFollowTheirFormulas(double r) {
        Map<Matern, DoubleUnaryOperator> formulas = Map.of(
                Matern.ONE_HALF, d -> Math.exp(-d),
                Matern.THREE_HALVES, d -> (1 + Math.sqrt(3) * d) * Math.exp(-Math.sqrt(3) * d),
                Matern.FIVE_HALVES, d -> (1 + Math.sqrt(5) * d + 5 * d * d / 3) * Math.exp(-Math.sqrt(5) * d));
        formulas.forEach((kernel, formula) -> {
            double[] distance = new double[1];
            double[] value = new double[1];

            kernel.between(new double[] {r}, new double[1][1], distance, value);

            assertThat(value[0]).isCloseTo(formula.applyAsDouble(r), within(1e-12));
            if (r > 0) {
                double slope = (formula.applyAsDouble(r - 1e-5) - formula.applyAsDouble(r + 1e-5)) / 2e-5 / r;
                assertThat(kernel.slope(distance[0], value[0])).isCloseTo(slope, within(1e-7));
            }
        });
    }

    @Test
    void aFoldsPredictionsAreThoseOfAFitWithoutIt() {
        Folds folds = Folds.of(DATA.rows(), 5, 1);
        Matern kernel = Matern.ONE_HALF;

        Solution exact = Solution.exact(kernel, POINTS, new double[][] {DATA.targets()}, 0.2, folds);
        Solution allCentres = Solution.approximate(kernel, POINTS, new double[][] {DATA.targets()}, 0.2, folds, POINTS);

        RealMatrix all = symmetric(kernel.matrix(POINTS, 0.2));
        for (int fold = 0; fold < 5; fold++) {
            int[] rest = folds.training(fold);
            double[] refit = all.getSubMatrix(folds.heldOut(fold), rest)
                    .operate(MatrixUtils.inverse(all.getSubMatrix(rest, rest))
                            .operate(Solution.at(DATA.targets(), rest)));
            assertThat(Solution.at(exact.outOfSample()[0], folds.heldOut(fold))).containsExactly(refit, within(1e-9));
        }
        assertThat(allCentres.outOfSample()[0]).containsExactly(exact.outOfSample()[0], within(1e-4));
    }

    @Test
    void aFeatureThatDoesNotMatterIsScaledAway() {
        double[][] points = Fixtures.linear(200, 3, 2).rows().toArray();

        Tuning.Result tuned = Tuning.of(points, new double[][] {
            Arrays.stream(points).mapToDouble(x -> Math.sin(2 * x[1])).toArray()
        });

        assertThat(tuned.scales()[1]).isGreaterThan(20 * Math.max(tuned.scales()[0], tuned.scales()[2]));
    }
}
