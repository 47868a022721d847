package io.multisplit.io.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.FittedSplits;
import io.multisplit.MultiSplit;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.series.OnlinePredictor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StateFileTest {
    @TempDir
    Path folder;

    private static Dataset data(int rows, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] x =
                Stream.generate(() -> random.doubles(2).toArray()).limit(rows).toArray(double[][]::new);
        return Dataset.of(
                x,
                IntStream.range(0, rows)
                        .mapToDouble(row -> x[row][0] + row / 50.0 * random.nextGaussian())
                        .toArray());
    }

    private static SavedModel model(long seed) {
        return SavedModel.fit(
                MultiSplit.builder()
                        .score("normalized")
                        .splits("random:count=3")
                        .build(),
                data(100, seed));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"log", "aci:gamma=0.02,window=30", "quantile"})
    void aRunThatIsStoppedEveryDayEqualsAnUnbrokenOne(String tracker) {
        SavedModel model = model(1);
        model.write(folder.resolve("m.msm"));
        FittedSplits reopened = SavedModel.read(folder.resolve("m.msm")).fitted();
        Path state = folder.resolve("state");
        OnlinePredictor.Builder settings =
                OnlinePredictor.builder().tracker(tracker).horizon(3);
        OnlinePredictor unbroken = settings.start(model.fitted(), data(40, 2));
        StateFile.write(settings.start(model.fitted(), data(40, 2)), state);
        Dataset days = data(90, 3);

        for (int day = 0; day < days.size(); day++) {
            OnlinePredictor job = StateFile.read(state, reopened);
            if (day >= 3 && day % 11 > 0) {
                job.observe(day - 3, days.target(day - 3));
                unbroken.observe(day - 3, days.target(day - 3));
            }
            assertThat(job.predict(days.rows().row(day)))
                    .isEqualTo(unbroken.predict(days.rows().row(day)));
            assertThat(job.promise()).isEqualTo(unbroken.promise());
            StateFile.write(job, state);
        }
    }

    @Test
    void aStateGoesWithItsOwnModelAlone() throws IOException {
        Path state = folder.resolve("state");
        OnlinePredictor online = OnlinePredictor.builder().start(model(1).fitted(), data(40, 2));
        StateFile.write(online, state);

        assertThatThrownBy(() -> StateFile.read(state, model(2).fitted()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("state", "from another model");
        assertThatThrownBy(() -> StateFile.read(state)).hasMessageContaining("from another model");
        assertThatThrownBy(() -> SavedModel.read(state)).hasMessageContaining("not a model file");

        online.refit(model(2).fitted());
        StateFile.write(online, state);
        assertThat(StateFile.read(state, model(2).fitted()).predict(1, 1)).isEqualTo(online.predict(1, 1));

        byte[] bytes = Files.readAllBytes(state);
        bytes[40] ^= 1;
        Files.write(state, bytes);
        assertThatThrownBy(() -> StateFile.read(state, model(2).fitted()))
                .hasMessageContaining("state file is damaged");
    }

    /** These files are never made again. Each has had the outcome 40 for step 0, and step 1 waits. */
    @ParameterizedTest
    @CsvSource({"log,30.3319", "aci,29", "quantile,30.16"})
    void formatOneOpens(String tracker, double radius) {
        OnlinePredictor online = StateFile.read(Path.of("src/test/resources/state-1", tracker + ".state"));

        online.observe(1, 0);

        assertThat(online.predict(0).set().upper()).isCloseTo(radius, within(1e-3));
    }
}
