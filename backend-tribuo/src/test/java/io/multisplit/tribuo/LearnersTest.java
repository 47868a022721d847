package io.multisplit.tribuo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.MultiSplit;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.testkit.internal.CodecBytes;
import io.multisplit.testkit.internal.Curved;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LearnersTest {
    private static final Dataset CURVED = Curved.draw(200, 1);

    static Learner learner(String name) {
        return Catalog.load().learner("tribuo-" + name);
    }

    /** Draws features that are 0 half of the time, and targets without noise. */
    static Dataset sparse(int size, int features, ToDoubleFunction<double[]> target) {
        Random random = new Random(1);
        double[][] x = new double[size][];
        Arrays.setAll(
                x, i -> random.doubles(features, -1, 1).map(v -> Math.max(0, v)).toArray());
        return Dataset.of(x, Arrays.stream(x).mapToDouble(target).toArray());
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"forest, 0.75", "svr, 0.75", "tree, 0.75", "elastic-net, 1.05", "lasso, 1.05", "sgd, 1.05"})
    void comparesWithRidgeOnCurvedRawData(String name, double most) {
        double ridge = Curved.width(MultiSplit.builder().learner("ridge"));
        assertThat(Curved.width(MultiSplit.builder().learner(learner(name)))).isLessThan(most * ridge);
    }

    @ParameterizedTest
    @ValueSource(strings = {"forest", "tree", "elastic-net", "lasso", "sgd", "svr"})
    void predictsTheMeanWhereNothingVaries(String name) {
        double[] constant = new double[CURVED.size()];
        Arrays.fill(constant, 0.1);
        assertThat(learner(name).fit(Dataset.of(CURVED.rows(), constant), 1).predict(CURVED.rows()))
                .containsOnly(0.1);
        Dataset flat = Dataset.of(new double[][] {{0.3}, {0.1 + 0.2}, {0.3}}, new double[] {1, 2, 6});
        assertThat(learner(name).fit(flat, 1).predict(Rows.of(new double[] {5}))[0])
                .isCloseTo(3, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"forest", "tree", "elastic-net", "lasso", "sgd", "svr"})
    void ignoresTheUnits(String name) {
        // Powers of two change no digit, and the squares of these would overflow and vanish.
        double[][] x = CURVED.rows().toArray();
        Arrays.setAll(x, i -> Arrays.stream(x[i]).map(v -> v * 0x1p-600).toArray());
        Dataset rescaled = Dataset.of(
                x, Arrays.stream(CURVED.targets()).map(y -> y * 0x1p600).toArray());
        assertThat(Arrays.stream(learner(name).fit(rescaled, 1).predict(rescaled.rows()))
                        .map(y -> y * 0x1p-600)
                        .toArray())
                .containsExactly(learner(name).fit(CURVED, 1).predict(CURVED.rows()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"elastic-net", "lasso", "sgd"})
    void recoversALineFromManyColumnsWithZeros(String name) {
        // Unpadded, the name of column 10 would sort before that of column 2.
        Dataset data = sparse(300, 12, x -> 100 + 5 * x[2] - 3 * x[10]);
        assertThat(learner(name).fit(data, 1).predict(data.rows())).containsExactly(data.targets(), within(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"elastic-net:penalty=100", "lasso:penalty=1"})
    void predictsTheMeanWhenAllWeightsAreZero(String spec) {
        double mean = Arrays.stream(CURVED.targets()).average().orElseThrow();
        assertThat(learner(spec).fit(CURVED, 1).predict(CURVED.rows())[0]).isCloseTo(mean, within(1e-8));
    }

    @Test
    void lassoShrinksOneWeightByThePenalty() {
        // Both are standardised already, and their correlation is 1, so the weight is 1 - 0.25.
        Dataset line = Dataset.of(new double[][] {{-1}, {1}}, new double[] {-1, 1});
        assertThat(learner("lasso:penalty=0.25").fit(line, 1).predict(line.rows()))
                .containsExactly(new double[] {-0.75, 0.75}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"forest:feature-share=1", "forest:feature-share=0.01", "tree"})
    void treesFindAStepAtAnyShareOfTheFeatures(String spec) {
        Dataset step = Dataset.of(
                Arrays.stream(new Random(1).ints(200, 0, 10).toArray())
                        .mapToObj(v -> new double[] {v == 9 ? 1e300 : v})
                        .toArray(double[][]::new),
                new Random(1)
                        .ints(200, 0, 10)
                        .mapToDouble(v -> v < 4 ? 1e9 : 1e9 + 1)
                        .toArray());
        assertThat(learner(spec).fit(step, 1).predict(Rows.of(new double[] {3.5}, new double[] {3.51})))
                .containsExactly(new double[] {1e9, 1e9 + 1}, within(1e-6));
    }

    @Test
    void refusesWhatTribuoWouldReject() {
        assertThatThrownBy(() -> learner("elastic-net:l1-ratio=0"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("l1-ratio must be");
        assertThatThrownBy(() -> learner("svr").fit(CURVED.slice(0, 0), 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("at least one training row");
        assertThatThrownBy(() -> learner("svr").fit(CURVED, 1).predict(Rows.of(new double[] {1})))
                .isInstanceOf(InputException.class)
                .hasMessage("expected 5 features, but got 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"forest:trees=2", "lasso", "svr"})
    void damagedBytesGiveAModelOrAnIoException(String spec) {
        Codec<Model> codec = learner(spec).codec().orElseThrow();
        Dataset data = CURVED.slice(0, 12);
        byte[] bytes = CodecBytes.write(codec, learner(spec).fit(data, 1));
        int refused = 0;
        for (int place = 0; place < bytes.length; place++) {
            byte[] damaged = bytes.clone();
            damaged[place] ^= 0x41;
            try {
                assertThat(CodecBytes.read(codec, damaged).predict(data.rows())).hasSize(data.size());
            } catch (IOException | InputException e) {
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    @Test
    void aSlowForestNamesAQuickerLearnerAsJavaSetsIt() {
        assertThat(MultiSplit.builder().learner("tribuo-forest").build().advice(2000, 100))
                .singleElement()
                .asString()
                .contains("MultiSplit.Builder.learner(\"extra-trees\") is a forest too");
    }
}
