package io.multisplit.quantile.internal;

import static io.multisplit.quantile.internal.Fixtures.fitted;
import static io.multisplit.quantile.internal.Fixtures.noisy;
import static io.multisplit.quantile.internal.Fixtures.predict;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.spi.Codec;
import io.multisplit.spi.QuantileLearner;
import io.multisplit.spi.QuantileModel;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** What all three learners do, beyond the contract of a learner. */
@ParameterizedClass
@ValueSource(strings = {"quantile-linear", "quantile-boosting:trees=3,median-trees=2", "quantile-forest:trees=3"})
class CommonTest {
    private static final Dataset DATA = noisy(31, 2, 1);

    private final String spec;
    private final QuantileLearner learner;

    CommonTest(String spec) {
        this.spec = spec;
        learner = Fixtures.learner(spec);
    }

    @Test
    void predictsAConstantTargetExactly() {
        double[] targets = new double[DATA.size()];
        Arrays.fill(targets, 0.1);
        for (Dataset data : List.of(
                Dataset.of(DATA.rows(), targets),
                Dataset.of(DATA.rows(), targets).slice(0, 1))) {
            assertThat(predict(spec, data, DATA.rows(), 0.05, 0.95)).isDeepEqualTo(new double[][] {targets, targets});
        }
    }

    @Test
    void fitsWithoutFeatures() {
        Dataset data = Dataset.of(new double[9][0], new double[] {7, 7, 7, 7, 1, 7, 7, 9, 7});
        assertThat(fitted(spec, data, 0.5)).containsOnly(new double[] {7}, within(1e-9));
    }

    @Test
    void followsTheTargetsUnitToBothEndsOfTheDoubles() {
        double[] expected = fitted(spec, DATA, 0.8);
        for (double unit : new double[] {0x1p-900, 0x1p900}) {
            Dataset scaled = Dataset.of(
                    DATA.rows(),
                    Arrays.stream(DATA.targets()).map(y -> y * unit).toArray());
            assertThat(Arrays.stream(fitted(spec, scaled, 0.8))
                            .map(y -> y / unit)
                            .toArray())
                    .isEqualTo(expected);
        }
    }

    @Test
    void refusesBadInput() {
        for (double[] levels : new double[][] {{}, {0}, {1}, {Double.NaN}, {0.9, 0.1}}) {
            refuses(() -> learner.fitQuantiles(DATA, levels, 1), "strictly between 0 and 1");
        }
        Rows incomplete = Rows.allowingMissing(new double[] {1, Double.NaN});
        refuses(() -> learner.fit(DATA.slice(0, 0), 1), "no rows");
        refuses(() -> learner.fit(Dataset.of(incomplete, new double[1]), 1), "missing");
        refuses(() -> learner.fit(Dataset.of(new double[1][1], new double[] {-1e308}), 1), "rescale");
        refuses(() -> learner.fit(DATA, 1).predict(incomplete), "missing");
        refuses(() -> learner.fit(DATA, 1).predict(Rows.of(new double[3])), "expected 2 features, but got 3");
    }

    private static void refuses(Runnable call, String words) {
        assertThatThrownBy(call::run).isInstanceOf(InputException.class).hasMessageContaining(words);
    }

    @Test
    void stopsWhenInterrupted() {
        // The algorithm is called directly, since the check on the way in would hide a lack of any within.
        QuantileLearner algorithm = ((CheckedLearner) learner).algorithm();
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> algorithm.fit(DATA, 1)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void damagedBytesAreRefusedOrStillPredict() throws IOException {
        Codec<QuantileModel> codec = learner.quantileCodec().orElseThrow();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        codec.write(learner.fitQuantiles(DATA, new double[] {0.1, 0.9}, 1), new DataOutputStream(out));
        int refused = 0;
        for (int at = 0; at < out.size(); at++) {
            for (int mask : new int[] {1, 2, 0x10, 0x80, 0xff}) {
                byte[] bytes = out.toByteArray();
                bytes[at] = (byte) (bytes[at] ^ mask);
                try {
                    double[][] quantiles = codec.read(new DataInputStream(new ByteArrayInputStream(bytes)))
                            .predict(DATA.rows());
                    assertThat(at).as("the version byte is checked").isPositive();
                    assertThat(Arrays.stream(quantiles)
                                    .flatMapToDouble(Arrays::stream)
                                    .allMatch(Double::isFinite))
                            .isTrue();
                } catch (IOException e) {
                    refused++;
                }
            }
        }
        assertThat(refused).isGreaterThan(5);
    }
}
