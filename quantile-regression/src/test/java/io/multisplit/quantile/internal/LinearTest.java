package io.multisplit.quantile.internal;

import static io.multisplit.quantile.internal.Fixtures.draw;
import static io.multisplit.quantile.internal.Fixtures.fitted;
import static io.multisplit.quantile.internal.Fixtures.loss;
import static io.multisplit.quantile.internal.Fixtures.noisy;
import static io.multisplit.quantile.internal.Fixtures.predict;
import static io.multisplit.quantile.internal.Fixtures.withRows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinearTest {
    private static final String LINEAR = "quantile-linear";
    private static final double[] LEVELS = {0.01, 0.05, 0.25, 0.5, 0.95};

    /** The losses of quantreg 5.94: rq.fit(cbind(1, x), y, level, method = "fn", eps = 1e-9). */
    @ParameterizedTest
    @CsvSource({
        "concrete, 0.05, 986.973367803898",
        "concrete, 0.5, 4144.48254964556",
        "concrete, 0.95, 960.531724686879",
        "protein, 0.05, 15136.0870811813",
        "protein, 0.5, 96499.5378214886",
        "protein, 0.95, 24559.8631840753"
    })
    void reachesTheLossOfQuantreg(String name, double level, double expected) throws IOException {
        Dataset data = Fixtures.publicData(name);
        assertThat(loss(data, fitted(LINEAR, data, level), level)).isCloseTo(expected, within(1e-10 * expected));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.002, 0.05})
    void reachesTheLossOfTheSimplexMethod(double penalty) {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int width = 1 + random.nextInt(7);
            Dataset data = trial % 2 == 0
                    ? noisy(1 + random.nextInt(30), width, trial)
                    : tied(1 + random.nextInt(30), width, trial);
            double level = LEVELS[random.nextInt(LEVELS.length)];
            assertThat(objective(data, level, penalty))
                    .as("trial %d", trial)
                    .isCloseTo(simplex(data, level, penalty), within(1e-8));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 0.01, 0.1})
    void aWorkingSetOfFeaturesReachesTheLossOfTheSimplexMethod(double penalty) {
        for (double level : LEVELS) {
            for (Dataset data : List.of(noisy(30, 120, 1), tied(30, 120, 1))) {
                assertThat(WorkingSet.suits(data.size(), data.rows().featureCount()))
                        .isTrue();
                assertThat(objective(data, level, penalty)).isCloseTo(simplex(data, level, penalty), within(1e-8));
            }
        }
    }

    private static Dataset tied(int size, int width, long seed) {
        return draw(
                size,
                seed,
                random -> random.ints(width, 0, 3).asDoubleStream().toArray(),
                (x, random) -> x[0] + random.nextInt(3));
    }

    /** Returns the loss plus the penalty, with the weights read from predictions at the unit vectors. */
    private static double objective(Dataset data, double level, double penalty) {
        int width = data.rows().featureCount();
        double[][] units = new double[width + 1][width];
        for (int j = 0; j < width; j++) {
            units[j][j] = 1;
        }
        String spec = LINEAR + ":penalty=" + penalty;
        double[] at = predict(spec, data, Rows.of(units), level)[0];
        double total = loss(data, fitted(spec, data, level), level);
        for (int j = 0; j < width; j++) {
            total += price(data, j, penalty) * Math.abs(at[j] - at[width]);
        }
        return total;
    }

    private static double price(Dataset data, int feature, double penalty) {
        return penalty
                * data.size()
                * new StandardDeviation(false).evaluate(data.rows().column(feature));
    }

    /**
     * Solves the dual programme, whose variables are the two signed parts of each row's multiplier. It needs no first
     * phase, after which Commons Math can stop short of the optimum on tied data.
     */
    private static double simplex(Dataset data, double level, double penalty) {
        int width = data.rows().featureCount();
        double[] ones = new double[data.size()];
        Arrays.fill(ones, 1);
        List<LinearConstraint> constraints = new ArrayList<>();
        for (int j = 0; j <= width; j++) {
            double[] column = j < width ? data.rows().column(j) : ones;
            double limit = j < width ? price(data, j, penalty) : 0;
            constraints.add(new LinearConstraint(signed(column, 1), Relationship.LEQ, limit));
            constraints.add(new LinearConstraint(signed(column, -1), Relationship.LEQ, limit));
        }
        for (int i = 0; i < 2 * data.size(); i++) {
            double[] unit = new double[2 * data.size()];
            unit[i] = 1;
            constraints.add(new LinearConstraint(unit, Relationship.LEQ, i % 2 == 0 ? level : 1 - level));
        }
        return new SimplexSolver(1e-9, 10, 1e-12)
                .optimize(
                        new LinearObjectiveFunction(signed(data.targets(), 1), 0),
                        GoalType.MAXIMIZE,
                        new LinearConstraintSet(constraints),
                        new NonNegativeConstraint(true),
                        PivotSelectionRule.BLAND)
                .getValue();
    }

    private static double[] signed(double[] column, int sign) {
        return Arrays.stream(column)
                .flatMap(value -> DoubleStream.of(sign * value, -sign * value))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0", "0.95, 0", "0.002, 0", "0.9, 0.01"})
    void screeningFindsThePlainOptimum(double level, double penalty) {
        Dataset plain = noisy(8000, 4, 1);
        for (Dataset data : List.of(
                plain,
                withRows(plain, x -> new double[] {x[0] + 1e6, x[1] * 1e-8, x[2] < 0.001 ? 1 : 0, x[3]}),
                draw(
                        8000,
                        2,
                        random -> new double[] {Math.exp(2 * random.nextGaussian())},
                        (x, random) -> x[0] + Math.tan(3.14 * random.nextDouble())))) {
            // Unlike solve, trySolve cannot pass by falling back on the plain path.
            assertOptimal(
                    data,
                    level,
                    penalty,
                    (x, y, rows, at) -> Objects.requireNonNull(Screening.trySolve(x, y, rows, at)));
        }
    }

    @Test
    void screeningCopesWithTies() {
        for (double level : LEVELS) {
            assertOptimal(tied(6000, 3, 1), level, 0, Screening::solve);
        }
    }

    /** Compares losses, with the penalty's rows, since the optimum need not be unique. */
    private static void assertOptimal(Dataset data, double level, double penalty, LinearProblem.Solver solver) {
        new LinearProblem(ScaledColumn.of(data.rows()), data.rows().featureCount(), data.targets(), penalty)
                .solve(level, (x, y, rows, at) -> {
                    double[] b = solver.solve(x, y, rows, at);
                    double least = lossAt(x, y, InteriorPoint.solve(x, y, at, InteriorPoint.EXACT), at);
                    assertThat(lossAt(x, y, b, at)).isCloseTo(least, within(1e-10 * least));
                    return b;
                });
    }

    private static double lossAt(double[][] x, double[] y, double[] b, double level) {
        double[] residuals = new double[y.length];
        ColumnKernels.residuals(y, x, b, residuals);
        return loss(Dataset.of(new double[y.length][0], residuals), new double[y.length], level);
    }

    /** Mehrotra's method cycles on these rows unless it keeps away from the boundary. */
    @Test
    void doesNotCycle() throws IOException {
        Dataset data = Fixtures.table(Fixtures.lines("cycling.csv"), false);
        assertThat(objective(data, 0.95, 0)).isCloseTo(simplex(data, 0.95, 0), within(1e-8));
    }

    /** Here the gap has to close below the rounding of the residuals. */
    @Test
    void fitsAnExactPlaneAtAnExtremeLevel() {
        for (int seed = 0; seed < 20; seed++) {
            Dataset data = draw(
                    3000,
                    seed,
                    random -> random.doubles(5).map(u -> Math.tan(3.14 * u)).toArray(),
                    (x, random) -> x[0]);
            assertThat(fitted(LINEAR, data, 1e-12)).containsExactly(data.targets(), within(1e-9));
        }
    }

    @Test
    void convergesOnDegenerateProblems() {
        Random choices = new Random(1);
        for (int trial = 0; trial < 3000; trial++) {
            int width = 1 + choices.nextInt(5);
            boolean exact = trial % 3 == 0;
            Dataset data = draw(
                    2 + choices.nextInt(80),
                    trial,
                    random -> random.doubles(width).map(u -> Math.tan(3.14 * u)).toArray(),
                    (x, random) -> exact ? x[0] : Math.max(0, random.nextDouble() - 0.9));
            double level = new double[] {1e-300, 1e-9, 0.5, 0.95, Math.nextDown(1.0)}[choices.nextInt(5)];
            double[] fit = fitted(LINEAR, data, level);
            // At an optimum, no more than the level's share of the rows lies on either side of the plane.
            Arrays.setAll(fit, i -> data.target(i) - fit[i]);
            assertThat((double) Arrays.stream(fit).filter(r -> r < -1e-6).count())
                    .isLessThanOrEqualTo(level * fit.length);
            assertThat((double) Arrays.stream(fit).filter(r -> r > 1e-6).count())
                    .isLessThanOrEqualTo((1 - level) * fit.length);
        }
    }

    @Test
    void ignoresScalesOffsetsAndRedundantColumns() {
        Dataset data = noisy(201, 3, 1);
        Dataset awkward = withRows(data, x ->
                new double[] {x[0] * 1e200, x[1] * 1e-200, x[2] + 1e6, 0.1, 0, x[0] - 2 * x[1], x[2], x[1] + 1e10});
        assertThat(fitted(LINEAR, awkward, 0.9)).containsExactly(fitted(LINEAR, data, 0.9), within(1e-7));
    }

    @Test
    void takesRoundingForNoInformation() {
        Dataset data = noisy(101, 2, 1);
        Dataset rounded = withRows(data, x -> new double[] {x[0], x[1] < 0.5 ? 0.3 : 0.1 + 0.2});
        assertThat(fitted(LINEAR, rounded, 0.9))
                .containsExactly(fitted(LINEAR, withRows(data, x -> new double[] {x[0]}), 0.9), within(1e-9));
    }

    @Test
    void sharesTheWeightAmongEqualColumns() {
        Dataset data = Dataset.of(new double[][] {{0, 0, 5}, {1, 1, 5}, {2, 2, 5}}, new double[] {1, 3, 5});
        assertThat(predict(LINEAR, data, Rows.of(new double[][] {{1, 0, 5}, {0, 1, -70}}), 0.3)[0])
                .containsExactly(new double[] {2, 2}, within(1e-9));
    }

    @Test
    void isUnmovedByHowFarAnOutlierLies() {
        Dataset data = noisy(101, 2, 1);
        double[] near = data.targets();
        double[] far = data.targets();
        near[0] = 100;
        far[0] = 1e15;
        assertThat(fitted(LINEAR, Dataset.of(data.rows(), far), 0.7))
                .containsExactly(fitted(LINEAR, Dataset.of(data.rows(), near), 0.7), within(1e-8));
    }

    @Test
    void interpolatesWithMoreColumnsThanRows() {
        Dataset data = noisy(20, 300, 1);
        assertThat(fitted(LINEAR, data, 0.9)).containsExactly(data.targets(), within(1e-9));
    }

    @Test
    void aHugePenaltyLeavesTheTargetsQuantile() {
        Dataset data = noisy(101, 3, 1);
        double median = Arrays.stream(data.targets()).sorted().toArray()[50];
        assertThat(fitted(LINEAR + ":penalty=1e300", data, 0.5)).containsOnly(new double[] {median}, within(1e-9));
    }

    @Test
    void refusesAWeightBeyondTheDoubles() {
        Dataset data = Dataset.of(new double[][] {{0}, {1e-200}}, new double[] {0, 1e200});
        assertThatThrownBy(() -> fitted(LINEAR, data, 0.5))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("overflows");
    }
}
