package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs whose statement or figure is easy to get wrong. */
class StatementsTest {
    private static final String FILES = "src/test/resources/faults/promises/";

    @TempDir
    Path folder;

    private static String files(String name) {
        return " --train " + FILES + name + "-train.csv --test " + FILES + name + "-test.csv ";
    }

    @Test
    void manyRareLabelsAreNamedInTheGuaranteeAndInAShortTable() {
        Run run = Run.of(
                        "evaluate" + files("tail")
                                + "--target kind --learner logistic:penalty=1 --rule calibrated --split random:count=21 --format table")
                .ok();

        assertThat(run.err())
                .contains(
                        "and that the new row has a label that the fit knows.",
                        "48 of 300 rows, so about 16.0% of new rows",
                        "2500 of the 2500 sets at alpha 0.1 hold all 51 labels")
                .doesNotContain("provided only that");
        assertThat(run.err().lines())
                .filteredOn(line -> line.contains("was not seen in fitting"))
                .hasSize(1);
        assertThat(run.out()).contains("covered least").doesNotContain("coverage_class_");
        assertThat(run.out().lines()).hasSizeLessThan(25);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--rule jackknife-plus", "--rule cv-plus", "--rule majority --split kfold:folds=7"})
    void foldsGiveAnImpossibleEventHalfARowsChance(String flags) {
        Run run = Run.of("predict" + files("plain") + "--target y --exceeds 100,-100 --quantiles 0.1 " + flags);

        assertThat(run.number(0, "p_above_100")).isCloseTo(0.5 / 201, within(1e-12));
        assertThat(run.number(0, "p_above_-100")).isCloseTo(1 - 0.5 / 201, within(1e-12));
        assertThat(run.number(0, "q_0.1")).isFinite();
        assertThat(run.err()).contains("at most 2p + e", "n = 200");
    }

    @Tag("slow")
    @Test
    void theWorstPartOfAFeatureHasEnoughDistinctRowsAndIsNotNearlyAll() {
        Run run = Run.of("evaluate --data " + FILES + "shops.csv --target y --train-size 0.5 --rule calibrated");

        assertThat(run.column("worst_feature")).singleElement().asString().startsWith("x in [");
        assertThat(run.err()).doesNotContain("for shop");
    }

    @Test
    void theSharesBelowAreThoseOfThePredictedQuantiles() {
        Run run = Run.of(
                "evaluate" + files("counts") + "--target y --min 0 --integer --rule single --quantiles 0.25,0.5,0.9");

        assertThat(Stream.of("0.25", "0.5", "0.9").map(level -> run.number(0, "below_q_" + level)))
                .containsExactly(0.001, 0.5175, 0.8655);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--rule single"})
    void autoHoldsOutEnoughRowsForALowLevel(String flags) {
        Run run = Run.of(
                "predict --auto --learner ridge --score absolute --alpha 0.001 --train {}plain-2001.csv --test {}plain-test.csv --target y "
                        + flags,
                FILES,
                FILES);

        assertThat(run.number(0, "width")).isBetween(5.0, 8.0);
    }

    @Test
    void autoTakesFittingWeightsWithSplitsOfOnesOwn() {
        assertThat(Run.of("predict --auto --learner ridge --score absolute --split random:count=2 --fit-weights area"
                                + Run.EXAMPLE)
                        .rows())
                .hasSize(10);
    }

    @ParameterizedTest
    @CsvSource({"--data, --train-size 100", "--train, --test " + FILES + "plain-test.csv"})
    void evaluateRefusesQuantilesBeforeItFits(String flag, String more) throws IOException {
        // Fitting this learner would fail with another message, since every fitting weight is 0.
        List<String> lines = Files.readAllLines(Path.of(FILES, "plain-train.csv"));
        Path file = Files.write(
                folder.resolve("t.csv"),
                IntStream.range(0, lines.size())
                        .mapToObj(i -> lines.get(i) + (i == 0 ? ",w" : ",0"))
                        .toList());
        String command = "evaluate " + flag + " {} --target y --fit-weights w --score rescaled " + more;

        Run.of(command, file).refused("fitting weight 0");
        Run.of(command + " --quantiles 0.5", file).refused("has no distribution");
    }

    @Test
    void readyMadePredictionsGetAdviceOnSplitsAndOnSeenRows() throws IOException {
        Random random = new Random(1);
        Function<Double, List<String>> table = error -> Stream.concat(
                        Stream.of("p,y"),
                        random.doubles(400).mapToObj(p -> p + "," + (p + error * random.nextGaussian())))
                .toList();
        String command = "predict --train {} --test {} --target y --learner column:name=p";
        Path seen = Files.write(folder.resolve("seen.csv"), table.apply(0.1));
        Path fresh = Files.write(folder.resolve("fresh.csv"), table.apply(0.3));

        assertThat(Run.of(command, seen, fresh).ok().err())
                .contains(
                        "use --split all", "fails; first make sure that the ready-made model has not seen these rows");
        assertThat(Run.of(command + " --split all", seen, fresh).ok().err()).doesNotContain("use --split all");
    }

    @Test
    void inspectDescribesAModelFileOfAnyRelease() {
        Path model = folder.resolve("m");
        Run.of("fit --train " + Run.TRAIN + " --target price --rule union --alpha 0.2 --model {}", model)
                .ok();

        assertThat(Run.of("inspect {}", model).ok().out())
                .contains(
                        "Rows: 600",
                        "learner ridge, score absolute",
                        "the rule is union, and alpha 0.2",
                        "coverage >= 0.8")
                .containsPattern("price +target");
        assertThat(Run.of("inspect src/test/resources/format-1/refined.msm --format csv")
                        .column("kind"))
                .contains("group", "target");
        assertThat(Run.of("inspect src/test/resources/released/5feda4b/doubtful.msm")
                        .ok()
                        .out())
                .contains("warning: ", "--cluster");
    }
}
