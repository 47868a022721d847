package io.multisplit.cli;

import static io.multisplit.cli.ReleasedRunsTest.SECOND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.data.PredictionSet;
import io.multisplit.io.model.SavedModel;
import io.multisplit.io.model.StateFile;
import io.multisplit.io.table.TableOptions;
import io.multisplit.io.table.TableReader;
import io.multisplit.series.Forecast;
import io.multisplit.series.OnlinePredictor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that a release has saved. They are never made again: they must open, and predict as they did then. */
class SavedFormatsTest {
    private static final Path FOLDER = Path.of("src/test/resources/format-1");

    @ParameterizedTest
    @ValueSource(strings = {"learners", "refined", "clusters", "columns", "folds", "bags"})
    void formatOneOpensWhole(String name) throws IOException {
        List<Map<String, String>> expected = Run.parse(Files.readString(FOLDER.resolve(name + ".csv")));

        List<Map<String, String>> rows = Run.of(
                        "predict --model {} --test {}", FOLDER.resolve(name + ".msm"), FOLDER.resolve("test.csv"))
                .rows();

        assertThat(rows).isNotEmpty().hasSameSizeAs(expected);
        for (int row = 0; row < rows.size(); row++) {
            assertThat(rows.get(row).get("name")).isEqualTo(expected.get(row).get("name"));
            for (String column : List.of("alpha", "prediction", "set")) {
                assertThat(Run.numbers(rows.get(row).get(column)))
                        .containsExactly(Run.numbers(expected.get(row).get(column)), within(1e-9));
            }
        }
    }

    @Test
    void formatTwoOpensWhole() throws IOException {
        Path folder = Path.of("src/test/resources/format-2");
        String out = Run.of(
                        "predict --model {} --test src/test/resources/released/test.csv --quantiles 0.2,0.7 --exceeds 25",
                        folder.resolve("all.msm"))
                .ok()
                .out();
        assertThat(Run.numbers(out))
                .hasSizeGreaterThan(50)
                .containsExactly(Run.numbers(Files.readString(folder.resolve("all.csv"))), within(1e-9));
    }

    @Test
    void formatTwoOpensWithLabels() throws IOException {
        Path folder = Path.of("src/test/resources/format-2");

        assertThat(Run.of(
                                "predict --model {} --test src/test/resources/reference/classes/test.csv",
                                folder.resolve("labels.msm"))
                        .ok()
                        .out())
                .isEqualTo(Files.readString(folder.resolve("labels.csv")));
    }

    @ParameterizedTest
    @CsvSource({"groups,promises,''", "probabilities,classes,--p-values --probabilities"})
    void formatThreeOpensWhole(String name, String rows, String flags) throws IOException {
        Path folder = Path.of("src/test/resources/format-3");
        String out = Run.of(
                        "predict --model {} --test src/test/resources/reference/{}/test.csv " + flags,
                        folder.resolve(name + ".msm"),
                        rows)
                .ok()
                .out();
        String expected = Files.readString(folder.resolve(name + ".csv"));
        assertThat(out.replaceAll("[-\\d.E]", "")).isEqualTo(expected.replaceAll("[-\\d.E]", ""));
        assertThat(Run.numbers(out)).hasSizeGreaterThan(200).containsExactly(Run.numbers(expected), within(1e-9));
    }

    @Test
    void formatOneServesTheCalibratedVoteWhereItsSplitsQualify() {
        Path released = Path.of("src/test/resources/released");
        String common = " --test {} --plugins {} --rule calibrated";
        Object[] files = {released.resolve("test.csv"), released.resolve("plugin.jar")};

        List<String> saved = Run.of("predict --model " + released.resolve("plugin.msm") + common, files)
                .column("set");

        assertThat(saved)
                .noneMatch(set -> set.contains("inf"))
                .isEqualTo(Run.of(
                                "predict --train " + released.resolve("train.csv")
                                        + " --target y --features a,b,town --learner old-mean:shift=1 --learner ridge --split random:count=5"
                                        + common,
                                files)
                        .column("set"));
        for (String name : List.of("folds", "bags")) {
            Run.of(
                            "predict --model {} --test {} --rule calibrated",
                            FOLDER.resolve(name + ".msm"),
                            FOLDER.resolve("test.csv"))
                    .refused(name.replace("bags", "bootstrap samples") + " are not");
        }
    }

    /** A vote can hide a change in one split, so each split's own interval is kept too. */
    @Test
    void everyBundledLearnerPredictsAsItDid() throws IOException {
        assertThat(Run.numbers(ballots(FOLDER.resolve("learners.msm"), FOLDER.resolve("test.csv"), 1)))
                .hasSize(24)
                .containsExactly(Run.numbers(Files.readString(FOLDER.resolve("learners-ballots.txt"))), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"learners,2", "label-learners,40"})
    void everyLearnerOfTheSecondReleasePredictsAsItDid(String name, int rows) throws IOException {
        assertThat(Run.numbers(ballots(SECOND.resolve(name + ".msm"), SECOND.resolve("train.csv"), rows)))
                .isNotEmpty()
                .containsExactly(Run.numbers(Files.readString(SECOND.resolve(name + "-ballots.txt"))), within(1e-9));
    }

    /** Returns each split's answer for the first rows of a table. */
    private static String ballots(Path file, Path table, int rows) {
        SavedModel model = SavedModel.read(file);
        List<List<PredictionSet>> ballots = new ArrayList<>();
        try (TableReader reader = TableReader.open(table, model.schema(), TableOptions.defaults())) {
            reader.process(
                    block -> IntStream.range(0, rows)
                            .mapToObj(row -> model.predictor().ballots(block.rows(), row))
                            .toList(),
                    ballots::addAll);
        }
        return ballots.toString();
    }

    /** The model was fitted to doubtful.csv, which lacks 7 targets, repeats 37 rows, and has a trend. */
    @Test
    void aModelKeepsWhatWasFoundInItsTrainingRows() {
        Run run = Run.of(
                "predict --quiet --model {} --test {}", SECOND.resolve("doubtful.msm"), SECOND.resolve("test.csv"));

        assertThat(run.ok().err().lines())
                .allMatch(line -> line.startsWith("warning: "))
                .satisfiesExactlyInAnyOrder(
                        line -> assertThat(line).containsPattern("\\b7\\b").contains("target"),
                        line -> assertThat(line).contains("37", "repeat"),
                        line -> assertThat(line).contains("order"));
    }

    /** Each state has 60 steps behind it, of which some still wait. One follows a model, the others ready-made forecasts. */
    @ParameterizedTest
    @ValueSource(strings = {"log", "aci", "quantile", "model"})
    void aStateCarriesOnAsItDid(String name) throws IOException {
        List<Map<String, String>> days = Run.parse(Files.readString(SECOND.resolve("states.csv"))).stream()
                .filter(day -> day.get("state").equals(name))
                .toList();
        Path file = SECOND.resolve(name + ".state");
        boolean hasModel = name.equals("model");
        OnlinePredictor online = hasModel
                ? StateFile.read(
                        file, SavedModel.read(SECOND.resolve("domain.msm")).fitted())
                : StateFile.read(file);

        assertThat(days).hasSize(8);
        for (int day = 0; day < days.size(); day++) {
            online.observe(online.waiting().get(0), day * 5 % 9);
            Forecast forecast = hasModel ? online.predict(day / 2.0, 0) : online.predict(day / 2.0);

            assertThat(Run.numbers(days.get(day).get("set")))
                    .containsExactly(forecast.set().lower(), forecast.set().upper());
            assertThat(days.get(day))
                    .containsEntry("step", Long.toString(forecast.step()))
                    .containsEntry("misses", Long.toString(online.promise().misses()));
        }
    }
}
