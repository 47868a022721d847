package io.multisplit;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Dataset;
import io.multisplit.internal.calibration.CalibrationScores;
import io.multisplit.internal.engine.FittedSplit;
import io.multisplit.internal.engine.Fitter;
import io.multisplit.internal.numerics.Select;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shortcuts that only large inputs take, against the plain way. */
class LargeFitsTest {
    @ParameterizedTest
    @ValueSource(strings = {"absolute", "signed"})
    void splitsThatAreCalibratedTogetherGetTheScoresThatEachGetsAlone(String score) {
        Random random = new Random(1);
        double[][] x = new double[24_000][];
        Arrays.setAll(x, row -> random.doubles(50).toArray());
        Dataset data = Dataset.of(
                x,
                Arrays.stream(x)
                        .mapToDouble(row -> row[0] + random.nextGaussian())
                        .toArray());
        DrawnSplits drawn = MultiSplit.builder()
                .learner(Learners.ridge(1, true))
                .score(score)
                .splits(Splits.random(3))
                .threads(1)
                .build()
                .draw(data);

        List<FittedSplit> together =
                Internals.ensemble(drawn.fit(Progress.NONE)).splits();

        for (int split = 0; split < 3; split++) {
            CalibrationScores alone =
                    new Fitter(Internals.layout(drawn)).fit(split).scores();
            CalibrationScores joined = together.get(split).scores();
            assertThat(joined.rows()).isEqualTo(alone.rows());
            assertThat(joined.scores()).isEqualTo(alone.scores());
            assertThat(joined.upperScores()).isEqualTo(alone.upperScores());
            assertThat(joined.belowCentre()).isEqualTo(alone.belowCentre());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 1_000_000})
    void selectingAmongManyValuesAgreesWithSorting(int distinct) {
        double[] values =
                new Random(2).ints(50_001, 0, distinct).asDoubleStream().toArray();
        double[] sorted = Arrays.stream(values).sorted().toArray();

        for (int index : new int[] {0, 1, 5000, 25_000, 49_999, 50_000}) {
            assertThat(Select.nthOfMany(values.clone(), index)).isEqualTo(sorted[index]);
        }
        assertThat(Select.medianOfMany(values.clone())).isEqualTo(sorted[25_000]);
    }
}
