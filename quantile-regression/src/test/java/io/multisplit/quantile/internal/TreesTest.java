package io.multisplit.quantile.internal;

import static io.multisplit.quantile.internal.Fixtures.draw;
import static io.multisplit.quantile.internal.Fixtures.fitted;
import static io.multisplit.quantile.internal.Fixtures.loss;
import static io.multisplit.quantile.internal.Fixtures.noisy;
import static io.multisplit.quantile.internal.Fixtures.predict;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.spi.QuantileLearner;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreesTest {
    private static final String ONE_BOOSTED = "quantile-boosting:trees=1,median-trees=0,rate=1,leaves=2,min-leaf=1";

    private static Dataset line(double[] x, double... y) {
        return Dataset.of(Arrays.stream(x).mapToObj(v -> new double[] {v}).toArray(double[][]::new), y);
    }

    @Test
    void aBoostedLeafTakesItsRowsQuantile() {
        Dataset data = line(new double[] {1, 2, 3, 4, 5, 6}, 3, 1, 2, 30, 10, 20);
        assertThat(predict(ONE_BOOSTED, data, Rows.of(new double[][] {{-9}, {3.5}, {3.51}, {9}}), 0.5)[0])
                .containsExactly(2, 2, 20, 20);
    }

    @Test
    void aForestLeafKeepsItsRowsDistribution() {
        Dataset data = line(new double[] {1, 2, 3, 4, 5, 6, 7, 8}, 3, 1, 2, 4, 130, 110, 120, 140);
        assertThat(predict(
                        "quantile-forest:row-share=1,min-leaf=4",
                        data,
                        Rows.of(new double[][] {{0}, {9}}),
                        0.25,
                        0.26,
                        0.5,
                        0.99))
                .isDeepEqualTo(new double[][] {{1, 110}, {2, 120}, {2, 120}, {4, 140}});
    }

    @Test
    void theForestWeighsEachLeafEqually() {
        RankWeights weights = new RankWeights(1000);
        LeafTargets neighbours = new LeafTargets(1);
        neighbours.add(new char[] {999}, 0, 1);
        neighbours.add(new char[] {5, 0, 40, 80, 120, 160, 200, 240, 280}, 1, 9);
        neighbours.addTo(weights);
        assertThat(Arrays.stream(new double[] {0.1, 0.5, 1, 1.01}).mapToInt(weights::quantile))
                .containsExactly(0, 120, 280, 999);
    }

    /** There are more distinct targets than ranks, and far more in a leaf than it keeps. */
    @Test
    void aLargeLeafKeepsItsTails() {
        Dataset data = draw(70_000, 1, random -> new double[] {1}, (x, random) -> random.nextDouble());
        double[] levels = {0.002, 0.3, 0.999};
        double[][] quantiles = predict(
                "quantile-forest:trees=20,row-share=1", data, data.rows().slice(0, 1), levels);
        double[] sorted = Arrays.stream(data.targets()).sorted().toArray();
        for (int i = 0; i < levels.length; i++) {
            assertThat(quantiles[i][0]).isCloseTo(sorted[(int) (levels[i] * sorted.length)], within(1.0 / (20 * 32)));
        }
    }

    @Test
    void theForestDependsOnTheSeedButNotOnTheOtherLevels() {
        Dataset data = noisy(200, 3, 1);
        QuantileLearner forest = Fixtures.learner("quantile-forest");
        double[] alone = forest.fit(data, 1).predict(data.rows());
        assertThat(predict("quantile-forest", data, data.rows(), 0.1, 0.5, 0.9)[1])
                .isEqualTo(alone);
        assertThat(forest.fit(data, 2).predict(data.rows())).isNotEqualTo(alone);
    }

    @ParameterizedTest
    @ValueSource(strings = {"quantile-boosting", "quantile-forest"})
    void followsTheSpreadWithoutCrossing(String spec) {
        Rows rows = noisy(1500, 2, 2).rows();
        double[][] quantiles = predict(spec, noisy(4000, 2, 1), rows, 0.1, 0.49, 0.51, 0.9);
        double error = 0;
        for (int i = 0; i < rows.size(); i++) {
            int row = i;
            assertThat(Arrays.stream(quantiles).mapToDouble(level -> level[row]).toArray())
                    .isSorted();
            error += Math.abs(quantiles[3][i] - quantiles[0][i] - 2 * 1.2816 * (0.1 + rows.get(i, 1)));
        }
        // The best constant width is off by 0.64 on average.
        assertThat(error / rows.size()).isLessThan(0.64 * 2 / 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"quantile-boosting:median-trees=0", "quantile-forest"})
    void learnsBelowACeilingOfTies(String spec) {
        Dataset data = draw(
                600,
                1,
                random -> random.doubles(1).toArray(),
                (x, random) -> Math.min(5, 10 * x[0] + random.nextDouble()));
        assertThat(predict(spec, data, Rows.of(new double[][] {{0.1}, {0.9}}), 0.95)[0])
                .containsExactly(new double[] {1.95, 5}, within(0.3));
    }

    /** scikit-learn 1.2.1 reaches 0.43166 with as many trees, and no early stopping. */
    @Test
    void boostingMatchesThePinballLossOfScikitLearn() throws IOException {
        Dataset data = Fixtures.publicData("protein");
        assertThat(loss(data, fitted("quantile-boosting:median-trees=15,trees=85", data, 0.95), 0.95) / data.size())
                .isLessThan(1.01 * 0.43166);
    }
}
