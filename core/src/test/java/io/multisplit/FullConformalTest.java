package io.multisplit;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.spi.Learner;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FullConformalTest {
    /** Refits with the new row added, as the definition says. */
    private static boolean keeps(Learner learner, Dataset data, double[] x, double y, int percent) {
        int n = data.size();
        double[][] features = Arrays.copyOf(data.rows().toArray(), n + 1);
        double[] targets = Arrays.copyOf(data.targets(), n + 1);
        features[n] = x;
        targets[n] = y;
        double[] fitted = learner.fit(Dataset.of(features, targets), 0).predict(Rows.of(features));
        return 100
                        * IntStream.rangeClosed(0, n)
                                .filter(i -> Math.abs(targets[i] - fitted[i]) >= Math.abs(y - fitted[n]))
                                .count()
                > percent * (n + 1L);
    }

    @Property(tries = 150, seed = "9")
    void exactSetsFollowTheDefinition(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 16) int features,
            @ForAll boolean standardize,
            @ForAll @IntRange(min = 1, max = 8) int reach,
            @ForAll @IntRange(min = 5, max = 60) int percent) {
        Dataset all = Fixtures.linear(13, features, seed);
        Dataset data = all.slice(0, 12);
        // A far row has a high leverage, which gives sets in pieces and unbounded ones.
        double[] x =
                Arrays.stream(all.rows().row(12)).map(value -> value * reach).toArray();
        Learner ridge = Learners.ridge(0.5, standardize);
        PredictionSet set = FullConformal.of(ridge)
                .predictor(data, Fraction.of(percent, 100))
                .predict(x);
        DoubleStream nearEnds = set.intervals().stream()
                .flatMapToDouble(piece -> DoubleStream.of(piece.lower(), piece.upper()))
                .filter(Double::isFinite)
                .flatMap(end -> DoubleStream.of(end - 1e-6 * (1 + Math.abs(end)), end + 1e-6 * (1 + Math.abs(end))));
        DoubleStream.concat(nearEnds, new Random(seed).doubles(20, -30, 30)).forEach(y -> assertThat(set.contains(y))
                .as("y = %s in %s", y, set)
                .isEqualTo(keeps(ridge, data, x, y, percent)));
    }

    @Test
    void aTieWithATrainingRowIsInside() {
        double[] y = IntStream.range(0, 29).mapToDouble(i -> 0.1 * (i % 3)).toArray();
        PredictionSet set = FullConformal.of(Learners.ridge(1, false))
                .predictor(Dataset.of(new double[29][1], y), 0.1)
                .predict(0);
        assertThat(DoubleStream.of(y)).allMatch(set::contains);
        assertThat(set.width()).isLessThan(0.25);
    }

    @Test
    void aFitThatInterpolatesGivesTheWholeLine() {
        Dataset data = Fixtures.linear(11, 20, 1);
        assertThat(FullConformal.of(Learners.ridge(0, true))
                        .predictor(data.slice(0, 10), 0.2)
                        .predict(data.rows().row(10)))
                .isEqualTo(PredictionSet.wholeLine());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theGridEnclosesTheExactSetClosely(boolean missing) {
        Dataset complete = Fixtures.linear(45, 3, 2);
        double[][] x = complete.rows().toArray();
        x[3][1] = missing ? Double.NaN : 0;
        x[42][0] = Double.NaN;
        Dataset data = Dataset.of(Rows.allowingMissing(x), complete.targets());
        Learner ridge = Learners.ridge(1, true);
        Predictor exact = FullConformal.of(ridge).predictor(data.slice(0, 40), 0.1);
        Predictor grid = FullConformal.of(Fixtures.plain(ridge)).predictor(data.slice(0, 40), 0.1);
        for (int row = 40; row < 45; row++) {
            assertThat(exact.predict(x[row]).lower() - grid.predict(x[row]).lower())
                    .isBetween(-1e-9, 1e-3);
            assertThat(grid.predict(x[row]).upper() - exact.predict(x[row]).upper())
                    .isBetween(-1e-9, 1e-3);
        }
        assertThat(exact.guarantee().toString()).doesNotContain("approximate");
        assertThat(grid.guarantee().toString()).contains("approximate");
    }

    @Test
    void aSetFinerThanTheGridIsNotLost() {
        Dataset noisy = Fixtures.linear(40, 1, 3);
        double[] y = IntStream.range(0, 40)
                .mapToDouble(i -> 1e4 * noisy.rows().get(i, 0) + noisy.target(i))
                .toArray();
        PredictionSet set = FullConformal.of(Learners.ridge())
                .withGrid(10)
                .predictor(Dataset.of(noisy.rows(), y), 0.1)
                .predict(0.123);
        assertThat(set.contains(1230.1)).isTrue();
        assertThat(set.width()).isLessThan(100);
    }

    @Test
    void tooFewRowsGiveTheWholeLineWithAWarning() {
        Predictor predictor = FullConformal.of(Learners.ridge(1, true)).predictor(Fixtures.linear(8, 1, 1), 0.1);
        assertThat(predictor.predict(0)).isEqualTo(PredictionSet.wholeLine());
        assertThat(predictor.warnings()).singleElement().asString().contains("at least 9 rows");
    }
}
