package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that once promised more than they gave, on generated files. */
class CoverageFaultsTest {
    private static final String FOLDER = "src/test/resources/coverage/";

    @TempDir
    Path scratch;

    private static Run predict(String name, String flags) {
        return Run.of("predict --train " + FOLDER + name + "-train.csv --test " + FOLDER + name
                        + "-test.csv --target y " + flags)
                .ok();
    }

    private static List<String> warnings(Run run) {
        return run.err().lines().filter(line -> line.startsWith("warning: ")).toList();
    }

    private Path fit(String name, String flags) {
        Path model = scratch.resolve(name + ".msm");
        Run.of("fit --train " + FOLDER + name + "-train.csv --target y --model {} " + flags, model)
                .ok();
        return model;
    }

    /** The whole file has too many towns to keep the column, but a hundred rows do not. */
    @Tag("slow")
    @Test
    void fullConformalCoversRareCategoriesAndEvaluateSeesThem() throws IOException {
        List<String> test = Files.readAllLines(Path.of(FOLDER + "towns-test.csv"));
        Path all = Files.write(scratch.resolve("all.csv"), test.subList(0, 400));
        String evaluate =
                "evaluate --data {} --target y --train-size 100 --method full --learner ridge:penalty=1 --repeats ";

        Run run = Run.of(evaluate + "40", all);

        assertThat(run.number(0, "coverage")).isCloseTo(0.9, within(3 * run.number(0, "coverage_se")));
        assertThat(run.number(0, "coverage_se")).isLessThan(0.01);
        assertThat(run.number(0, "width_max"))
                .as("a new town fits itself, and so gets a wide set")
                .isGreaterThan(5 * run.number(0, "width_min"));
        assertThat(warnings(predict("towns", "--method full --learner ridge:penalty=1")))
                .noneMatch(line -> line.contains("below the guaranteed"));
    }

    @Test
    void rowsWithoutATargetAreAnAssumptionThatSurvivesSaving() {
        for (Run run : List.of(
                predict("gaps", ""),
                Run.of("predict --model {} --test " + FOLDER + "gaps-test.csv", fit("gaps", "")))) {
            assertThat(run.err())
                    .contains("and that the rows that were left out for having no target are like the others");
            assertThat(warnings(run)).anyMatch(line -> line.contains("left out for having no target"));
        }
        assertThat(Run.of("evaluate --data " + FOLDER + "gaps-train.csv --target y --train-size 100 --repeats 1")
                        .column("assumptions"))
                .allMatch(words -> words.contains("left out"));
    }

    @Test
    void aSplitFileIsAnAssumption() {
        assertThat(predict("sorted", "--split file:path=" + FOLDER + "first-half.txt")
                        .err())
                .contains(
                        "the listed splits were chosen without looking at the data",
                        "significantly below the guaranteed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"exchangeable", "calibrated", "jackknife-plus", "jackknife-plus-after-bootstrap"})
    void aFloorThatAveragesOverTheSeedSaysSo(String rule) {
        assertThat(Run.of("evaluate --data " + Run.TRAIN + " --target price --train-size 50 --repeats 1 --rule " + rule)
                        .column("assumptions"))
                .allMatch(words -> words.contains("an average over all") && words.contains("seed"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"table", "csv", "jsonl"})
    void noFormatShowsAFloorWithoutItsAssumption(String format) {
        Run run = Run.of("evaluate --data " + Run.TRAIN
                + " --target price --train-size 300 --repeats 3 --rule leftskewed --rule vote:lambda=300 --quiet --format "
                + format);

        assertThat(run.ok().out().replaceAll("\\s+", " "))
                .contains("lambda = 25", "without which the guaranteed coverage is 0.8038", "lambda = 300")
                .containsPattern("without which the guaranteed coverage is 0[^.0-9]|coverage is 0\\.\\s");
        assertThat(warnings(run)).anyMatch(line -> line.contains("significantly below the guaranteed"));
    }

    @Tag("slow")
    @Test
    void clustersCountEqually() {
        Path model = fit("sites", "--cluster site --rule single");

        Run run = Run.of("evaluate --model {} --test " + FOLDER + "sites-test.csv", model);

        assertThat(run.number(0, "coverage")).isCloseTo(0.923, within(0.0005));
        assertThat(run.number(0, "coverage_se")).isCloseTo(0.010, within(0.0005));
        assertThat(warnings(run)).isEmpty();
        assertThat(predict("sites", "--cluster site --rule single").err()).contains("92.3%");
    }

    @Tag("slow")
    @Test
    void repeatingAClustersRowsAddsNoEvidence() throws IOException {
        List<String> lines = Files.readAllLines(Path.of(FOLDER + "copies-test.csv"));
        Path repeated = Files.write(
                scratch.resolve("repeated.csv"),
                Stream.concat(
                                Stream.of(lines.get(0)),
                                Collections.nCopies(100, lines.subList(1, lines.size())).stream()
                                        .flatMap(List::stream))
                        .toList());
        Path model = fit("copies", "--cluster site --rule leftskewed");

        for (Object file : List.of(FOLDER + "copies-test.csv", repeated)) {
            assertThat(Run.of("evaluate --model {} --test {} --lambda-check", model, file)
                            .column("lambda_supported"))
                    .containsExactly("0");
        }
    }

    @Tag("slow")
    @Test
    void weightsArePooledOverTheRepeats() {
        Run run = Run.of(
                "evaluate --data " + FOLDER
                        + "shifted.csv --target y --weights w --rule single --split random:count=1 --repeats 2000 --train-size 299");

        assertThat(run.number(0, "coverage")).isGreaterThan(0.9 - 3 * run.number(0, "coverage_se"));
        assertThat(run.number(0, "coverage_se")).isLessThan(0.02);
    }

    @Test
    void aReadyMadePointIsKeptBesideItsQuantiles() {
        assertThat(predict("skew", "--split all --learner column:name=mid,lower=lo,upper=hi --score cqr")
                        .number(0, "prediction"))
                .isEqualTo(2.68667);
    }

    @Test
    void aReadyMadeScaleSetsTheWidths() {
        String flags = "--split all --learner column:name=mid,sigma=lo --score normalized";

        Run run = predict("skew", flags);

        assertThat(run.number(1, "width") / run.number(0, "width")).isCloseTo(6.11002 / 0.98837, within(1e-9));
        assertThat(Run.of("predict --model {} --test " + FOLDER + "skew-test.csv", fit("skew", flags))
                        .out())
                .isEqualTo(run.out());
        Run.of(
                        "predict --train {} --test {} --target y --split all --learner column:name=z,sigma=z --score normalized",
                        FOLDER + "trend-train.csv",
                        FOLDER + "trend-test.csv")
                .refused("must be positive");
    }

    @Tag("slow")
    @Test
    void aTimeSeriesGetsEveryWarningUnlessTheChecksAreOff() throws IOException {
        String[] expected = {
            "ordered in time",
            "outside the range of the training rows in 'day'",
            "the date column 'day'",
            "significantly below the guaranteed"
        };
        Path report = scratch.resolve("report.html");

        assertThat(String.join("\n", warnings(predict("trend", "--quiet --report " + report))))
                .contains(expected);
        assertThat(Files.readString(report).replace("&#39;", "'")).contains(expected);
        Path model = fit("trend", "");
        assertThat(Run.of("predict --quiet --model {} --test " + FOLDER + "trend-test.csv", model)
                        .err())
                .contains(expected);
        assertThat(Run.of("evaluate --quiet --data " + FOLDER + "trend-train.csv --target y --train-size 200")
                        .err())
                .contains(expected[0], expected[2]);
        assertThat(predict("trend", "--quiet --method full --learner ridge:penalty=1")
                        .err())
                .contains(expected);

        assertThat(predict("trend", "--quiet --no-checks").err()).isEmpty();
        assertThat(Run.of("predict --quiet --no-checks --model {} --test " + FOLDER + "trend-test.csv", model)
                        .ok()
                        .err())
                .isEmpty();
        assertThat(Run.of("evaluate --quiet --no-checks --data " + FOLDER
                                + "trend-train.csv --target y --train-size 200")
                        .ok()
                        .err())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "duplicates | --learner quantile-forest --split random:count=11 | training rows repeat | --cluster",
                "weights | --weights w | significantly below the guaranteed | how many times as common",
                "biased | --split all --learner column:name=pred --score signed | the model is biased | above their prediction",
                "biased | --alpha 0.9 | alpha is the miss rate | use alpha = 0.1"
            })
    void aBrokenAssumptionIsNamedWithItsRemedy(String name, String flags, String fault, String remedy) {
        assertThat(warnings(predict(name, flags))).anyMatch(line -> line.contains(fault) && line.contains(remedy));
    }

    @Test
    void emptySetsAreCounted() {
        Run run =
                Run.of("predict --train " + FOLDER + "positive-train.csv --test " + FOLDER + "far-test.csv --target y");

        assertThat(run.column("set").subList(3, 6)).containsOnly("empty");
        assertThat(run.err())
                .contains("3 of the 6 sets at alpha 0.1 are empty", "the splits disagree there", "outside the range");
    }

    /** The noise grows with x, so one width is too narrow where x and the prediction are largest. */
    @Test
    void evaluateShowsWhereCoverageIsWorst() throws IOException {
        Path report = scratch.resolve("report.html");

        Run run = Run.of(
                "evaluate --data " + FOLDER
                        + "positive-train.csv --target y --train-size 200 --rule single --report {}",
                report);

        assertThat(run.number(0, "coverage_prediction_10")).isLessThan(0.7);
        assertThat(run.number(0, "coverage_prediction_5")).isGreaterThan(0.95);
        assertThat(run.column("worst_feature")).allMatch(name -> name.startsWith("x in ["));
        assertThat(run.err()).contains("Coverage by predicted value", "Lowest coverage");
        assertThat(Files.readString(report)).contains("Coverage by predicted value", "covered worst", "x in [");
    }
}
