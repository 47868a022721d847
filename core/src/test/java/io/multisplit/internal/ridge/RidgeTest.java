package io.multisplit.internal.ridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.Fixtures;
import io.multisplit.Internals;
import io.multisplit.MultiSplit;
import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.engine.FittedSplit;
import io.multisplit.internal.engine.Fitter;
import io.multisplit.internal.engine.Layout;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Downdater;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.Split;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RidgeTest {
    private static final String FORMS =
            "ridge; ridge:standardize=false; ridge:penalty=0.5; ridge:penalty=0.5,standardize=false; ridge:penalty=spectral; ridge:penalty=0";

    static Stream<String> forms() {
        return Arrays.stream(FORMS.split("; "));
    }

    private static double[] fitAndPredict(String spec, Dataset training, Rows test) {
        return Catalog.load().learner(spec).fit(training, 0).predict(test);
    }

    private static Dataset mapRows(Dataset data, UnaryOperator<double[]> change) {
        return Dataset.of(Arrays.stream(data.rows().toArray()).map(change).toArray(double[][]::new), data.targets());
    }

    private static double deviation(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Math.sqrt(Arrays.stream(values)
                .map(v -> (v - mean) * (v - mean))
                .average()
                .orElseThrow());
    }

    /** Solves the definition as least squares with one more row per weight, by Commons Math's QR. */
    private static double[] byDefinition(Dataset data, double penalty, boolean standardize, Rows test) {
        int n = data.size();
        int d = data.rows().featureCount();
        RealMatrix design = new Array2DRowRealMatrix(n + d, d + 1);
        design.setSubMatrix(data.rows().toArray(), 0, 0);
        IntStream.range(0, n).forEach(i -> design.setEntry(i, d, 1));
        IntStream.range(0, d)
                .forEach(j -> design.setEntry(
                        n + j,
                        j,
                        Math.sqrt(penalty)
                                * (standardize ? deviation(data.rows().column(j)) : 1)));
        RealVector weights = new QRDecomposition(design)
                .getSolver()
                .solve(new ArrayRealVector(Arrays.copyOf(data.targets(), n + d)));
        return Arrays.stream(test.toArray())
                .mapToDouble(x -> weights.dotProduct(new ArrayRealVector(x).append(1)))
                .toArray();
    }

    @Property(tries = 100, seed = "15")
    void fixedAndSpectralPenaltiesFollowTheirDefinitions(
            @ForAll long seed,
            @ForAll @IntRange(min = 3, max = 60) int n,
            @ForAll @IntRange(min = 1, max = 70) int d,
            @ForAll boolean centred) {
        Dataset all = mapRows(Fixtures.linear(n + 20, d, seed), x -> IntStream.range(0, d)
                .mapToDouble(j -> (x[j] + (centred ? 0 : 3)) * Math.pow(10, j % 5 - 2))
                .toArray());
        Dataset data = all.slice(0, n);
        Rows test = all.rows();
        assertThat(fitAndPredict("ridge:penalty=0.5", data, test))
                .containsExactly(byDefinition(data, 0.5, true, test), within(1e-8));
        assertThat(fitAndPredict("ridge:penalty=0.5,standardize=false", data, test))
                .containsExactly(byDefinition(data, 0.5, false, test), within(1e-7));
        double largest = new SingularValueDecomposition(
                        new Array2DRowRealMatrix(data.rows().toArray()))
                .getNorm();
        assertThat(fitAndPredict("ridge:penalty=spectral", data, test))
                .containsExactly(
                        byDefinition(data, 0.001 * largest * largest * n / deviation(data.targets()), true, test),
                        within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"15, 4", "12, 30"})
    void crossValidationPicksThePenaltyWithTheLeastLeaveOneOutError(int n, int d) {
        Dataset raw = Fixtures.linear(n, d, 1);
        Dataset data = mapRows(raw, x -> IntStream.range(0, d)
                .mapToDouble(j -> x[j] / deviation(raw.rows().column(j)))
                .toArray());
        ToDoubleFunction<Double> error = penalty -> IntStream.range(0, n)
                .mapToDouble(i -> Math.pow(
                        data.target(i)
                                - byDefinition(
                                        data.select(Split.holdingOut(n, i).training()), penalty, false, data.rows())[i],
                        2))
                .sum();
        double best = IntStream.rangeClosed(-32, 16)
                .mapToObj(step -> n * Math.pow(10, step / 4.0))
                .min(Comparator.comparingDouble(error))
                .orElseThrow();
        assertThat(fitAndPredict("ridge", data, data.rows()))
                .containsExactly(byDefinition(data, best, true, data.rows()), within(1e-6));
    }

    @Test
    void generalizedCrossValidationPicksThePenaltyOfItsDefinition() {
        int n = 80;
        Dataset data = mapRows(Fixtures.linear(n, 6, 2), x -> new double[] {x[0], x[3], x[3] + 0.1 * x[4], x[5]});
        // The trace of the smoother is the sum of each row's response to a unit target of its own.
        ToDoubleFunction<Double> error = penalty -> {
            double[] fitted = byDefinition(data, penalty, true, data.rows());
            double trace = IntStream.range(0, n)
                    .mapToDouble(i -> byDefinition(
                            Dataset.of(
                                    data.rows(),
                                    IntStream.range(0, n)
                                            .mapToDouble(k -> k == i ? 1 : 0)
                                            .toArray()),
                            penalty,
                            true,
                            data.rows())[i])
                    .sum();
            return IntStream.range(0, n)
                    .mapToDouble(i -> Math.pow((data.target(i) - fitted[i]) / (n - trace), 2))
                    .sum();
        };
        double best = IntStream.rangeClosed(-32, 16)
                .mapToObj(step -> n * Math.pow(10, step / 4.0))
                .min(Comparator.comparingDouble(error))
                .orElseThrow();
        assertThat(best).as("inside the grid").isStrictlyBetween(n * 1e-8, n * 1e4);
        assertThat(fitAndPredict("ridge", data, data.rows()))
                .containsExactly(byDefinition(data, best, true, data.rows()), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ridge", "ridge:penalty=0.5", "ridge:penalty=0"})
    void standardisedRidgeIgnoresScaleOffsetAndConstantColumns(String spec) {
        for (int rows : new int[] {20, 300}) {
            Dataset data = Fixtures.linear(rows, 3, 3);
            double[] expected = fitAndPredict(spec, data, data.rows());
            for (double scale : new double[] {1e8, 1e200}) {
                Dataset awkward = mapRows(
                        data, x -> new double[] {x[0] * scale, x[1] / scale, x[2] + 1e9, x[0] > 0 ? 0.1 + 0.2 : 0.3});
                assertThat(fitAndPredict(
                                spec,
                                awkward,
                                mapRows(awkward, x -> new double[] {x[0], x[1], x[2], 1e6})
                                        .rows()))
                        .containsExactly(expected, within(1e-6));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ridge:penalty=0", "ridge:penalty=1e-12", "ridge:penalty=1e-9,standardize=false"})
    void duplicatedColumnsShareTheirWeightAtATinyPenalty(String spec) {
        Dataset data = Fixtures.linear(50, 2, 4);
        Dataset doubled = mapRows(data, x -> new double[] {x[0] * 1e6, x[0] * 1e6, x[1]});
        Model model = Catalog.load().learner(spec).fit(doubled, 0);
        assertThat(model.predict(doubled.rows()))
                .containsExactly(byDefinition(data, 0, false, data.rows()), within(1e-7));
        double[] apart = model.predict(Rows.of(new double[] {1e6, 0, 0}, new double[] {0, 1e6, 0}));
        assertThat(apart[0]).isCloseTo(apart[1], within(1e-3));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void oneRowAConstantTargetAndNoFeaturesGiveTheMean(String spec) {
        Rows rows = Fixtures.linear(40, 2, 5).rows();
        assertThat(fitAndPredict(spec, Dataset.of(rows.slice(0, 1), new double[] {7}), rows))
                .containsOnly(7);
        assertThat(fitAndPredict(
                        spec,
                        Dataset.of(
                                rows, DoubleStream.generate(() -> 0.1).limit(40).toArray()),
                        rows))
                .containsOnly(0.1);
        assertThat(fitAndPredict(spec, Dataset.of(new double[2][0], new double[] {1, 3}), Rows.of(new double[0])))
                .containsOnly(2);
    }

    @ParameterizedTest
    @MethodSource("forms")
    void sharedSumsEqualRefittingAndKeepNoTraceOfCalibrationRows(String spec) {
        Dataset plain = Fixtures.linear(2500, 4, 7);
        double[][] x = plain.rows().toArray();
        Arrays.setAll(x, i -> new double[] {x[i][0] + 1e7, x[i][1] * 1e-5, x[i][2], i == 0 ? 1 : 0, 0.1});
        Dataset data = Dataset.of(Rows.allowingMissing(x), plain.targets());
        Learner ridge = Catalog.load().learner(spec);
        BiFunction<Learner, Dataset, List<FittedSplit>> fit = (learner, rows) -> Internals.ensemble(MultiSplit.builder()
                        .learner(learner)
                        .splits("random:count=9")
                        .build()
                        .fit(rows))
                .splits();
        List<FittedSplit> quick = fit.apply(ridge, data);
        List<FittedSplit> refitted = fit.apply(Fixtures.plain(ridge), data);
        assertThat(quick.get(0).scores().scores())
                .as("another path was taken")
                .isNotEqualTo(refitted.get(0).scores().scores());
        Fitter alone = new Fitter(new Layout(
                Internals.plan(MultiSplit.builder()
                        .learner(ridge)
                        .splits("random:count=9")
                        .build()),
                data,
                1));
        for (int b = 8; b >= 0; b--) {
            assertThat(quick.get(b).scores().scores())
                    .containsExactly(refitted.get(b).scores().scores(), within(1e-6))
                    .isEqualTo(alone.fit(b).scores().scores());
            Rows training = data.rows()
                    .select(Split.holdingOut(2500, quick.get(b).scores().rows()).training());
            assertThat(quick.get(b).fill()[2])
                    .isCloseTo(Arrays.stream(training.column(2)).average().orElseThrow(), within(1e-12));
        }

        Arrays.stream(quick.get(3).scores().rows()).forEach(row -> x[row][2] *= 1e9);
        FittedSplit changed = fit.apply(ridge, Dataset.of(Rows.allowingMissing(x), plain.targets()))
                .get(3);
        assertThat(changed.score().bands(data.rows()).centre(0))
                .isEqualTo(quick.get(3).score().bands(data.rows()).centre(0));
        assertThat(changed.fill()).isEqualTo(quick.get(3).fill());
    }

    @ParameterizedTest
    @MethodSource("forms")
    void downdatingEqualsRefitting(String spec) {
        Dataset plain = Fixtures.linear(120, 4, 6);
        double[][] x = plain.rows().toArray();
        double[] y = plain.targets();
        // A large offset; a column that only row 0 varies; and outliers that would cancel every digit of the rest.
        IntStream.range(0, 120).forEach(i -> x[i] = new double[] {x[i][0] + 1e7, x[i][1], x[i][2], i == 0 ? 1 : 0});
        Dataset mild = Dataset.of(x, y);
        x[1][1] = 1e9;
        y[2] = 1e9;
        Learner ridge = Catalog.load().learner(spec);
        Downdater downdater = ridge.downdater(mild).orElseThrow();
        assertThat(downdater.without(new int[] {5, 6})).isPresent();
        assertThat(downdater.without(new int[] {0})).isEmpty();
        for (Dataset data : List.of(mild, Dataset.of(x, y))) {
            for (String splits : List.of("loo", "kfold")) {
                Function<Learner, List<double[]>> scores =
                        learner -> Internals.ensemble(MultiSplit.builder()
                                        .learner(learner)
                                        .splits(splits)
                                        .build()
                                        .fit(data))
                                .splits()
                                .stream()
                                .map(split -> split.scores().scores())
                                .toList();
                double[] quick = scores.apply(ridge).stream()
                        .flatMapToDouble(Arrays::stream)
                        .toArray();
                double[] refitted = scores.apply(Fixtures.plain(ridge)).stream()
                        .flatMapToDouble(Arrays::stream)
                        .toArray();
                IntStream.range(0, 120)
                        .forEach(i -> assertThat(quick[i]).isCloseTo(refitted[i], within(1e-6 * (1 + refitted[i]))));
            }
        }
    }
}
