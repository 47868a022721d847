package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.data.PredictionSet;
import io.multisplit.io.model.SavedModel;
import io.multisplit.io.table.TableOptions;
import io.multisplit.io.table.TableReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
                    .refused(name + " are not");
        }
    }

    /** A vote can hide a change in one split, so each split's own interval is kept too. */
    @Test
    void everyBundledLearnerPredictsAsItDid() throws IOException {
        SavedModel model = SavedModel.read(FOLDER.resolve("learners.msm"));
        List<PredictionSet> ballots = new ArrayList<>();
        try (TableReader reader =
                TableReader.open(FOLDER.resolve("test.csv"), model.schema(), TableOptions.defaults())) {
            reader.process(block -> model.predictor().ballots(block.rows(), 0), ballots::addAll);
        }
        assertThat(Run.numbers(ballots.toString()))
                .hasSize(24)
                .containsExactly(Run.numbers(Files.readString(FOLDER.resolve("learners-ballots.txt"))), within(1e-9));
    }
}
