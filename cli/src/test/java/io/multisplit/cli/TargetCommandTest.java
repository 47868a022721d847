package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.io.plan.PlanFile;
import io.multisplit.io.table.Columns;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The flags for the target's domain, for distributions and for fitting weights. */
class TargetCommandTest {
    private static String files;

    @BeforeAll
    static void write(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        for (String file : List.of("train", "test")) {
            List<String> lines = new ArrayList<>(List.of("x,town,w,positive,zeros,counts"));
            for (int row = 0; row < 300; row++) {
                double x = 3 * random.nextDouble();
                double size = Math.exp(x + random.nextGaussian());
                lines.add(x + "," + (row % 3 == 0 ? "north" : "south") + "," + (size < 5 ? 1 : 0) + "," + size + ","
                        + (random.nextInt(3) == 0 ? size : 0) + "," + (int) Math.sqrt(size));
            }
            Files.write(folder.resolve(file + ".csv"), lines);
        }
        Files.writeString(folder.resolve("plan.json"), """
                {"min": 0, "groups": [{"learner": "ridge"}], "integer": true, "transform": "sqrt"}""");
        files = folder + "/";
    }

    private static Run predict(String target, String flags, Object... more) {
        return Run.of(
                "predict --train {} --test {} --features x,town --target " + target + " " + flags,
                Stream.concat(Stream.of(files + "train.csv", files + "test.csv"), Stream.of(more))
                        .toArray());
    }

    private static String observed(Run run) {
        return run.err().replaceFirst("(?s).*(Observed.*covered).*", "$1");
    }

    @ParameterizedTest
    @CsvSource({"positive, --min 0", "zeros, --min 0", "counts, --min 0 --integer"})
    void theFlagsRemoveImpossibleValuesAndNoCoverage(String target, String flags) {
        Run plain = predict(target, "").ok();
        Run cut = predict(target, flags + " --quantiles 0.01");
        assertThat(plain.err()).containsPattern("note: \\d+ of the 300 lower bounds are negative.*--min 0");
        assertThat(cut.err()).doesNotContain("are negative", "biased");
        for (String column : List.of("prediction", "lower", "q_0.01")) {
            assertThat(cut.column(column)).noneMatch(value -> value.startsWith("-"));
        }
        assertThat(observed(cut)).startsWith("Observed").isEqualTo(observed(plain));
    }

    @Test
    void aPlanAndASavedModelEqualTheFlags() {
        String asked = " --quantiles 0.1,0.9 --exceeds 2";
        String flags = "--min 0 --integer --transform sqrt";
        String expected = predict("counts", flags + asked).ok().out();
        assertThat(predict("counts", "--plan {}" + asked, files + "plan.json").out())
                .isEqualTo(expected);
        Run.of("fit --train {} --features x,town --target counts --model {} " + flags, files + "train.csv", files + "m")
                .ok();
        assertThat(Run.of("predict --model {} --test {}" + asked, files + "m", files + "test.csv")
                        .out())
                .isEqualTo(expected);
        Run.of("predict --model {} --test {} --min 1", files + "m", files + "test.csv")
                .refused("--min cannot go with --model");
        assertThatThrownBy(() -> PlanFile.read(Path.of(files + "plan.json")))
                .hasMessageContaining("use PlanFile.contents");
    }

    @Test
    void everyFormatHasTheNewColumns() {
        String asked = "--quantiles 0.001,0.5 --exceeds=-1,10 --format ";
        Run csv = predict("positive", asked + "csv");
        Map<String, String> first = csv.rows().get(0);
        assertThat(csv.out())
                .startsWith("row,alpha,prediction,lower,upper,width,set,q_0.001,q_0.5,p_above_-1,p_above_10\n");
        assertThat(csv.err()).contains("at most 2p", "signed:side=upper", "warning: some quantiles are infinite");
        assertThat(predict("positive", asked + "jsonl").out())
                .contains(
                        "]],\"q_0.001\":\"-inf\",\"q_0.5\":" + first.get("q_0.5"),
                        "\"p_above_10\":" + first.get("p_above_10") + "}\n");
        assertThat(predict("positive", asked + "table")
                        .out()
                        .lines()
                        .limit(5)
                        .map(String::length)
                        .distinct())
                .hasSizeLessThan(4);
        predict("positive", asked + "parquet --output {}", files + "out.parquet")
                .ok();
        assertThat(Table.read(
                                Path.of(files + "out.parquet"),
                                Columns.target("q_0.5").withFeatures(List.of("prediction")),
                                TableOptions.defaults())
                        .data()
                        .target(0))
                .isEqualTo(Double.parseDouble(first.get("q_0.5")));
    }

    @Test
    void evaluateScoresAndDrawsTheDistributions() throws IOException {
        String evaluate = "evaluate --data {} --features x,town --target positive --train-size 200 --repeats 4 ";
        Run plain = Run.of(
                evaluate + "--rule majority --method multi-split --method full --learner ridge:penalty=1",
                files + "train.csv");
        Run logs = Run.of(
                evaluate + "--transform log --quantiles 0.5 --exceeds 5 --report {}",
                files + "train.csv",
                files + "r.html");
        assertThat(plain.column("crps").get(1)).isEmpty();
        assertThat(plain.err()).contains("--min 0");
        assertThat(logs.number(0, "crps")).isPositive().isLessThan(plain.number(0, "crps"));
        assertThat(logs.number(0, "below_q_0.5")).isCloseTo(0.5, within(0.1));
        assertThat(logs.number(0, "brier_above_5")).isBetween(0.0, 0.25);
        assertThat(Files.readString(Path.of(files + "r.html")))
                .contains("The distribution of test row 1", "Calibration over all test rows")
                .doesNotContain("NaN");
    }

    @Test
    void fittingWeightsMoveTheFitAndLeaveTheFloor() {
        Run weighted = predict("positive", "--fit-weights w");
        assertThat(weighted.column("prediction")).allMatch(point -> Double.parseDouble(point) < 5);
        assertThat(weighted.err()).contains("provided only that the rows are exchangeable");
        assertThat(Run.of(
                                "evaluate --data {} --features x,town --target positive --train-size 200 --repeats 2 --fit-weights w --learner quantile-linear",
                                files + "train.csv")
                        .err())
                .contains("cannot use fitting weights");
    }

    @Test
    void aTestTargetOutsideTheDomainIsAWarning() throws IOException {
        Path test = Files.writeString(Path.of(files + "odd.csv"), "x,town,counts\n1,north,-2\n");
        assertThat(Run.of(
                                "predict --train {} --test {} --features x,town --target counts --min 0",
                                files + "train.csv",
                                test)
                        .ok()
                        .err())
                .contains(
                        "warning: the guarantee assumes that every target is at least 0, but the test target -2 is below");
    }

    @Test
    void badInputNamesTheLineOrTheRemedy() {
        predict("positive", "--integer").refused("line 2", "not a whole number");
        predict("positive", "--max 0.001").refused("line 2", "above the stated maximum");
        predict("zeros", "--transform log").refused("line ", "use log1p or sqrt");
        predict("zeros", "--min 3 --max 2").refused("no target can be");
        predict("zeros", "--quantiles 95").refused("write 0.95");
        predict("zeros", "--quantiles 0.5 --learner quantile-linear --score cqr")
                .refused("cqr has no distribution");
        predict("zeros", "--exceeds 1 --method full").refused("use multi split");
        Run.of(
                        "predict --model {} --test {} --quantiles 0.5",
                        "src/test/resources/format-1/folds.msm",
                        "src/test/resources/format-1/test.csv")
                .refused("fit again");
    }
}
