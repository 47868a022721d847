package io.multisplit.quantile.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.MultiSplit;
import io.multisplit.Rules;
import io.multisplit.Scores;
import io.multisplit.Splits;
import io.multisplit.data.Dataset;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.spi.Split;
import io.multisplit.spi.SplitSequence;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The learners inside whole runs. */
@Tag("slow")
class ConformalTest {
    /** The expected sets come from an independent NumPy implementation. */
    @Test
    void matchesTheReferenceForMixedGammas() throws IOException {
        Dataset training = Fixtures.table(Fixtures.lines("mixed-cqr/train.csv"), false);
        List<Split> splits = Fixtures.lines("mixed-cqr/random.txt").stream()
                .map(line -> Arrays.stream(line.split(" ", -1))
                        .mapToInt(row -> Integer.parseInt(row) - 1)
                        .toArray())
                .map(calibration -> Split.holdingOut(training.size(), calibration))
                .toList();
        List<PredictionSet> sets = MultiSplit.builder()
                .learner("quantile-linear")
                .score(Scores.cqr(0.05))
                .score(Scores.cqr(0.2))
                .splits(request -> SplitSequence.of(splits.size(), splits::get))
                .build()
                .fit(training)
                .predictor(Rules.majority(), 0.2)
                .predict(Rows.of(Fixtures.numbers(Fixtures.lines("mixed-cqr/test.csv"))));
        List<String> expected = Fixtures.lines("mixed-cqr/expected.txt");
        assertThat(sets).hasSameSizeAs(expected);
        for (int row = 0; row < sets.size(); row++) {
            double[] ends = Pattern.compile("-?\\d[\\d.e-]*")
                    .matcher(expected.get(row))
                    .results()
                    .mapToDouble(end -> Double.parseDouble(end.group()))
                    .toArray();
            assertThat(sets.get(row).intervals().stream()
                            .flatMapToDouble(piece -> DoubleStream.of(piece.lower(), piece.upper()))
                            .toArray())
                    .as("row %d", row + 1)
                    .containsExactly(ends, within(1e-8));
        }
    }

    /** The widths to beat are those of scikit-learn's HistGradientBoostingRegressor. */
    @ParameterizedTest
    @CsvSource({"protein, 2, 13.4", "concrete, 20, 22.4"})
    void boostingIsAsNarrowAsScikitLearn(String name, int repeats, double peer) throws IOException {
        Dataset data = Fixtures.publicData(name);
        Outcome outcome = run("quantile-boosting", "cqr", data, (int) (0.8 * data.size()), repeats);
        assertThat(outcome.width()).isLessThan(1.03 * peer);
        assertThat(outcome.coverage()).isCloseTo(0.9, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({
        "quantile-boosting, cqr, 1000, 0.75",
        "quantile-boosting, absolute, 1000, 0.75",
        "quantile-boosting, cqr, 100, 0.75",
        "quantile-forest, cqr, 1000, 0.75",
        "quantile-forest, absolute, 1000, 0.75",
        "quantile-forest, cqr, 100, 0.75",
        "quantile-linear, cqr, 1000, 1.1"
    })
    void fitsRawCurvedData(String learner, String score, int size, double shareOfRidge) {
        Dataset data = Fixtures.draw(
                2000,
                1,
                random -> {
                    double[] u = random.doubles(3, -1, 1).toArray();
                    return new double[] {1e-3 * u[0], 1e3 * u[1], u[2], 7, 1e3 * u[1]};
                },
                (x, random) -> 50_000
                        + 3000 * Math.cos(3e3 * x[0])
                        + 3e-3 * x[1] * x[1]
                        + 500 * x[2]
                        + 300 * random.nextGaussian());
        Outcome outcome = run(learner, score, data, size, 10);
        assertThat(outcome.width())
                .isLessThan(
                        shareOfRidge * run("ridge", "absolute", data, size, 10).width());
        // Three standard errors of the mean of ten coverages.
        assertThat(outcome.coverage()).isCloseTo(0.9, within(3 * Math.sqrt(0.09 * (2.0 / size + 0.001) / 10)));
    }

    private record Outcome(double width, double coverage) {}

    /** Returns the means over some draws of {@code size} rows, which one split halves, at the level 0.1. */
    private static Outcome run(String learner, String score, Dataset data, int size, int repeats) {
        double width = 0;
        double covered = 0;
        for (int repeat = 0; repeat < repeats; repeat++) {
            Dataset shuffled = data.select(new Seeds(repeat).permutation(data.size()));
            Dataset test = shuffled.slice(size, data.size());
            List<PredictionSet> sets = MultiSplit.builder()
                    .learner(learner)
                    .score(score)
                    .splits(Splits.random(1))
                    .build()
                    .fit(shuffled.slice(0, size))
                    .predictor(Rules.majority(), 0.1)
                    .predict(test.rows());
            width += sets.stream().mapToDouble(PredictionSet::width).sum();
            covered += (double) IntStream.range(0, test.size())
                    .filter(i -> sets.get(i).contains(test.target(i)))
                    .count();
        }
        double count = (double) repeats * (data.size() - size);
        return new Outcome(width / count, covered / count);
    }
}
