package io.multisplit.dl4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.MultiSplit;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.QuantileLearner;
import io.multisplit.testkit.internal.Curved;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.api.memory.MemoryWorkspaceManager;
import org.nd4j.linalg.factory.Nd4j;

class MlpTest {
    private static final Dataset CURVED = Curved.draw(100, 1);

    static QuantileLearner mlp(String settings) {
        return (QuantileLearner) Catalog.load().learner("dl4j-mlp:" + settings);
    }

    /** With a decay, the penalty must stay out of the validation loss, or the first pass would look best. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"'', absolute", "'', cqr", "decay=0.1, absolute"})
    void isFarNarrowerThanRidgeOnCurvedRawData(String settings, String score) {
        double ridge = Curved.width(MultiSplit.builder().learner("ridge"));
        double best = 2 * 1.645 * Curved.NOISE;
        assertThat(Curved.width(MultiSplit.builder().learner(mlp(settings)).score(score)))
                .isLessThan(0.75 * ridge)
                .isLessThan(1.35 * best);
    }

    @Tag("slow")
    @Test
    void learnsTheMeanAndTheQuantilesOfASkewedTarget() {
        Random random = new Random(1);
        double[][] x = new double[4000][];
        Arrays.setAll(x, i -> new double[] {i % 2});
        Dataset data = Dataset.of(
                x,
                Arrays.stream(x)
                        .mapToDouble(row -> -(1 + row[0]) * Math.log(random.nextDouble()))
                        .toArray());
        Rows both = data.rows().slice(0, 2);
        QuantileLearner learner = mlp("layers=8,patience=4");
        assertThat(learner.fit(data, 1).predict(both)).containsExactly(new double[] {1, 2}, within(0.2));
        double[] levels = {0.1, 0.5, 0.9};
        double[][] quantiles = learner.fitQuantiles(data, levels, 1).predict(both);
        for (int k = 0; k < levels.length; k++) {
            for (int row = 0; row < 2; row++) {
                assertThat(1 - Math.exp(-quantiles[k][row] / (1 + row))).isCloseTo(levels[k], within(0.05));
            }
        }
    }

    @Tag("slow")
    @Test
    void stopsBeforeItLearnsNoise() {
        Random random = new Random(1);
        double[][] x = new double[400][];
        Arrays.setAll(x, i -> random.doubles(20).toArray());
        Dataset noise = Dataset.of(x, random.doubles(400, -1, 1).toArray());
        double[] stopped =
                mlp("").fit(noise.slice(0, 200), 1).predict(noise.rows().slice(200, 400));
        double[] unstopped = mlp("validation=0,epochs=20")
                .fit(noise.slice(0, 200), 1)
                .predict(noise.rows().slice(200, 400));
        assertThat(Arrays.stream(stopped).map(y -> y * y).sum())
                .isLessThan(Arrays.stream(unstopped).map(y -> y * y).sum() / 2);
    }

    @Test
    void ignoresAColumnThatWasConstant() {
        double[] row = CURVED.rows().row(0);
        double[] changed = row.clone();
        changed[2] = 1e9;
        double[] predicted = mlp("epochs=2").fit(CURVED, 1).predict(Rows.of(row, changed));
        assertThat(predicted[1]).isEqualTo(predicted[0]);
    }

    @Test
    void givesTheTargetsMeanAndQuantilesWhereNothingVaries() {
        Dataset flat = Dataset.of(new double[4][1], new double[] {9, 1, 2, 4});
        Rows row = flat.rows().slice(0, 1);
        assertThat(mlp("").fit(flat, 1).predict(row)[0]).isCloseTo(4, within(1e-12));
        assertThat(Rows.of(mlp("").fitQuantiles(flat, new double[] {0.1, 0.6, 0.9}, 1)
                                .predict(row))
                        .column(0))
                .containsExactly(new double[] {1, 4, 9}, within(1e-12));
        assertThat(mlp("").fit(CURVED.select(3, 3), 1).predict(CURVED.rows())).containsOnly(CURVED.target(3));
    }

    @Test
    void releasesItsWorkspacesButNotTheCallers() {
        MemoryWorkspaceManager manager = Nd4j.getWorkspaceManager();
        manager.destroyAllWorkspacesForCurrentThread();
        MemoryWorkspace own = manager.getWorkspaceForCurrentThread("own");
        mlp("epochs=2").fit(CURVED, 1);
        assertThat(manager.getAllWorkspacesForCurrentThread()).containsExactly(own);
        manager.destroyWorkspace(own);
    }

    @Tag("slow")
    @Test
    void stopsTrainingWhenInterrupted() throws InterruptedException {
        FutureTask<?> fit = new FutureTask<>(
                () -> mlp("epochs=100000,patience=100000,batch=1").fit(CURVED, 1));
        Thread thread = new Thread(fit);
        thread.setDaemon(true);
        thread.start();
        while (thread.isAlive()
                && Arrays.stream(thread.getStackTrace())
                        .noneMatch(frame -> frame.getMethodName().equals("fitHelper"))) {
            Thread.sleep(5);
        }
        thread.interrupt();
        assertThatThrownBy(() -> fit.get(5, TimeUnit.MINUTES)).hasCauseInstanceOf(CancellationException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "8x", "8,8", "wide", "5000"})
    void refusesBadLayers(String layers) {
        assertThatThrownBy(() -> mlp("layers=" + layers))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("as in 64x32");
    }
}
