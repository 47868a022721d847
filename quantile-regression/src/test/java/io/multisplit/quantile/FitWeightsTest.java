package io.multisplit.quantile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.Auto;
import io.multisplit.FullConformal;
import io.multisplit.Learners;
import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.Rules;
import io.multisplit.Splits;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.evaluation.Scorecard;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Learner;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fitting weights, for each learner that takes them. */
class FitWeightsTest {
    /** Half of the rows, with the weight 1, lie on y = x. The others, with the given weight, lie 10 above. */
    private static Dataset twoSources(int size, double weight, long seed) {
        Random random = new Random(seed);
        double[][] x = new double[size][2];
        double[] y = new double[size];
        double[] weights = new double[size];
        for (int i = 0; i < size; i++) {
            Arrays.setAll(x[i], j -> 5 * random.nextDouble());
            weights[i] = random.nextBoolean() ? 1 : weight;
            y[i] = x[i][0] + (weights[i] == 1 ? 0 : 10) + 0.1 * random.nextGaussian();
        }
        return Dataset.of(Rows.of(x).withFitWeights(weights), y);
    }

    @ParameterizedTest
    @CsvSource({
        "'ridge:penalty=7', 30",
        "'ridge:penalty=7,standardize=false', 30",
        "'ridge:penalty=0.5', 2",
        "'ridge:penalty=0', 30"
    })
    void ridgeCountsAWholeWeightAsSoManyRows(String spec, int size) {
        Dataset weighted = twoSources(size, 3, 4);
        Dataset copies = weighted.select(IntStream.range(0, size)
                .flatMap(i ->
                        IntStream.range(0, (int) weighted.rows().fitWeight(i)).map(copy -> i))
                .toArray());
        Learner ridge = Catalog.load().learner(spec);
        assertThat(ridge.fit(weighted, 1).predict(weighted.rows()))
                .containsExactly(
                        ridge.fit(Dataset.of(copies.rows().toArray(), copies.targets()), 1)
                                .predict(weighted.rows()),
                        within(1e-9));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "ridge",
                "ridge:penalty=spectral",
                "boosting",
                "extra-trees",
                "stack:of=[ridge][boosting]",
                "auto"
            })
    void theFitFollowsTheHeavyRowsAndTheSetsCoverAll(String learner) {
        for (double weight : new double[] {0, 0.001}) {
            Dataset data = twoSources(600, weight, 1);
            MultiSplit plan = learner.equals("auto")
                    ? Auto.of(data).withSplits("random:count=1").plan()
                    : MultiSplit.builder()
                            .learner(learner)
                            .splits(Splits.random(1))
                            .build();
            Predictor predictor = plan.fit(data).predictor(Rules.single(), 0.1);
            assertThat(predictor
                            .predictWithPoints(Rows.of(new double[] {2.5, 2.5}))
                            .get(0)
                            .point())
                    .isCloseTo(2.5, within(0.5));
            // 300 calibration rows and 2,000 test rows leave a standard error of 0.019.
            assertThat(Scorecard.of("", predictor)
                            .add(twoSources(2000, weight, 2))
                            .result()
                            .coverage()
                            .mean())
                    .isCloseTo(0.9, within(0.06));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "quantile-linear",
                "quantile-boosting",
                "quantile-forest",
                "kernel-ridge",
                "stack:of=[ridge][kernel-ridge]"
            })
    void otherLearnersRefuse(String learner) {
        assertThatThrownBy(() -> MultiSplit.builder().learner(learner).build().draw(twoSources(30, 2, 1)))
                .hasMessageContaining("cannot use fitting weights");
    }

    @Test
    void fullConformalAndWeightsOfZeroAloneAreRefused() {
        Dataset data = twoSources(30, 2, 1);
        assertThatThrownBy(() -> FullConformal.of(Learners.ridge()).predictor(data, 0.1))
                .hasMessageContaining("no proof for fitting weights");
        assertThatThrownBy(() -> MultiSplit.builder()
                        .build()
                        .fit(Dataset.of(data.rows().withFitWeights(new double[30]), data.targets())))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("fitting weight 0");
    }
}
