package io.multisplit.cli;

import static io.multisplit.cli.Run.EXAMPLE;
import static io.multisplit.cli.Run.TEST;
import static io.multisplit.cli.Run.TRAIN;
import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.MultiSplit;
import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.io.model.SavedModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    private static final String EVALUATE = "evaluate --data " + TRAIN + " --target price --train-size 100 --repeats 3 ";
    private static final String FIT = "fit --train " + TRAIN + " --target price --model {} ";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** Writes the rows 1 to {@code count}, with a ready-made prediction of 0 and the row's number as its target. */
    private Path scores(int count) throws IOException {
        return file(
                "scores.csv",
                "note,pred,site,w,y\n"
                        + IntStream.rangeClosed(1, count)
                                .mapToObj(i -> "n" + i + ",0," + (i <= 9 ? "a" : "b") + ",1," + i + "\n")
                                .collect(Collectors.joining()));
    }

    @Test
    void predictWritesALinePerRowAndLevel() throws IOException {
        Run run = Run.of(
                "predict --train {} --target y --test {} --split all --learner column:name=pred --alpha 0.1,1/20 --id note",
                scores(9),
                file("t.csv", "PRED,note\n2.5,=1+1\n"));
        assertThat(run.ok().out()).isEqualTo("""
                row,note,alpha,prediction,lower,upper,width,set
                1,'=1+1,0.1,2.5,-6.5,11.5,18.0,"[-6.5, 11.5]"
                1,'=1+1,0.05,2.5,-inf,inf,inf,"[-inf, inf]"
                """);
        assertThat(run.err())
                .contains(
                        "coverage >= 0.9, provided",
                        "has not seen these rows",
                        "warning:",
                        "at least 19 calibration rows");
    }

    @Test
    void groupsAndWeightsSurviveSaving() throws IOException {
        Path model = folder.resolve("m");
        assertThat(Run.of(
                                "fit --train {} --target y --model {} --split all --learner column:name=pred --group site --weights w",
                                scores(12),
                                model)
                        .ok()
                        .err())
                .contains("effective sample size is 12", "group 'b'");
        Run run = Run.of(
                "predict --quiet --model {} --test {}", model, file("t.csv", "pred,site,w\n0,a,1\n0,a,2\n0,c,1\n"));
        assertThat(run.column("set")).containsExactly("[-9.0, 9.0]", "[-inf, inf]", "[-inf, inf]");
        assertThat(run.err())
                .contains("group 'c' was not seen", "group 'a': a row with a weight above 1")
                .doesNotContain("Guarantee");
        assertThat(Run.of("predict --model {} --test {}", model, file("t.csv", "pred,site,w\n0,a,0\n")))
                .matches(zero -> zero.code() == 2 && zero.err().contains("all weights"));
    }

    @Test
    void aModelKeepsItsRuleAndLevelsAndTakesOthers() {
        Path model = folder.resolve("m");
        Run.of(FIT + "--rule cv-plus --alpha 0.2,0.05 --seed 3", model).ok();
        assertThat(Run.of("predict --model {} --test " + TEST, model).ok().out())
                .isEqualTo(Run.of("predict" + EXAMPLE + "--rule cv-plus --alpha 0.2,0.05 --seed 3")
                        .out());
        assertThat(Run.of("predict --model {} --rule union --alpha 0.3 --test " + TEST, model)
                        .ok()
                        .out())
                .isEqualTo(Run.of("predict" + EXAMPLE + "--split kfold --rule union --alpha 0.3 --seed 3")
                        .out());
        assertThat(Run.of("evaluate --model {} --rule cv-plus --rule majority --test " + TEST, model)
                        .column("method"))
                .containsExactly("cv-plus", "cv-plus", "majority", "majority");
        Run.of("predict --model {} --learner ridge --test " + TEST, model).refused("--learner cannot go with --model");
    }

    @Test
    void aModelSavedFromJavaOpensWithItsGroupsAndWeights() throws IOException {
        Rows rows = Rows.of(new double[9][1])
                .withGroups(Collections.nCopies(9, "a").toArray(String[]::new))
                .withWeights(DoubleStream.generate(() -> 2).limit(9).toArray());
        MultiSplit plan =
                MultiSplit.builder().learner("column:name=p").splits("all").build();
        SavedModel.fit(
                        plan,
                        Dataset.of(
                                rows.withNames(List.of("p")),
                                IntStream.rangeClosed(1, 9).asDoubleStream().toArray()))
                .write(folder.resolve("m"));
        assertThat(Run.of("predict --model {} --test {}", folder.resolve("m"), file("t.csv", "p,group,weight\n1,a,2\n"))
                        .column("set"))
                .containsExactly("[-8.0, 10.0]");
    }

    @Test
    void evaluateComparesMethodsInTheOrderGivenWithTheSplitsThatEachNeeds() {
        Run run = Run.of(
                EVALUATE
                        + "--learner ridge:penalty=1 --rule single --rule jackknife-plus --rule leftskewed --method multi-split --method full --seed-variation --lambda-check");
        assertThat(run.out()).startsWith("method,alpha,guarantee,coverage,width,");
        assertThat(run.column("method")).containsExactly("single", "jackknife-plus", "leftskewed", "full");
        assertThat(run.column("guarantee")).containsExactly("0.9", "0.8", "0.9", "0.9");
        assertThat(run.column("seed_variation"))
                .extracting(text -> Double.parseDouble(text) > 0)
                .containsExactly(true, false, true, false);
        assertThat(run.column("assumptions").get(2)).contains("lambda condition");
        assertThat(run.err()).contains("Lambda check (leftskewed", "evidence, not proof");
    }

    @Test
    void aSplitFileNumbersTheRowsOfTheFileEvenIfSomeHaveNoTarget() throws IOException {
        Path train = file("train.csv", "pred,y\n0,100\n0,NA\n0,3\n0,100\n");
        assertThat(Run.of(
                                "predict --train {} --target y --test {} --learner column:name=pred --alpha 0.5 --split file:path={}",
                                train,
                                file("t.csv", "pred\n0\n"),
                                file("s.txt", "2 3\n"))
                        .column("set"))
                .containsExactly("[-3.0, 3.0]");
    }

    @Test
    void aTerminalGetsATableAndAPipeGetsCsv() {
        assertThat(Run.on(true, "predict" + EXAMPLE).ok().out())
                .doesNotStartWith("row,")
                .contains("prediction");
        assertThat(Run.of("predict" + EXAMPLE + "--format jsonl").ok().out().lines())
                .hasSize(10)
                .allMatch(line -> line.startsWith("{\"row\":"));
        assertThat(Run.of("predict" + EXAMPLE + "--quiet").ok().err()).isEmpty();
    }

    @Test
    void aBarAppearsOnlyOnLongWorkAndIsWipedAfterwards() throws InterruptedException {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        try (Bar bar = new Bar("Fitting", Optional.of(new PrintStream(screen, true, StandardCharsets.UTF_8)))) {
            for (int tries = 0; !screen.toString(StandardCharsets.UTF_8).contains("17/51") && tries < 1000; tries++) {
                bar.update(17, 51);
                Thread.sleep(20);
            }
        }
        assertThat(screen.toString(StandardCharsets.UTF_8))
                .contains("Fitting", "17/51")
                .endsWith(" \r")
                .doesNotContain("\n");
    }

    @Test
    void aFailedRunLeavesOlderFilesAsTheyWere() throws IOException {
        Path output = file("out.csv", "older");
        Path report = file("report.html", "older");
        Path bad = file("t.csv", "area,age,distance,lift\n" + "1,2,3,0\n".repeat(100_000) + "1,2,3\n");
        Run.of(
                        "predict --train " + TRAIN
                                + " --target price --split random:count=1 --test {} --output {} --report {}",
                        bad,
                        output,
                        report)
                .refused("t.csv", "100002", "3 cells");
        assertThat(List.of(Files.readString(output), Files.readString(report))).containsOnly("older");
        assertThat(folder.toFile().list()).hasSize(3);
        Run.of("predict --train " + TRAIN + " --target price --test {} --output {}", bad, bad)
                .refused("named twice");
    }

    @Test
    void theReportShowsWhatAppliesAndNoTextBecomesMarkup() throws IOException {
        Path page = folder.resolve("r.html");
        String rows = IntStream.range(0, 300)
                .mapToObj(i -> i % 17 + "," + (i % 2 == 0 ? "<script>" : "a&b") + "," + i * 37 % 101 + "\n")
                .collect(Collectors.joining());
        Run.of(
                        "evaluate --data {} --target <img> --group site --train-size 200 --repeats 2 --rule leftskewed --report {}",
                        file("d.csv", "x,site,<img>\n" + rows),
                        page)
                .ok();
        assertThat(Files.readString(page))
                .contains(
                        "What is proven",
                        "Coverage and width",
                        "Sets against the true values",
                        "How the splits vote",
                        "The λ check",
                        "Coverage by group",
                        "&#60;script&#62;")
                .containsOnlyOnce("<script")
                .doesNotContain("<img", "NaN", "Infinity", "http:", "https:");

        Run.of(
                        "predict --train " + TRAIN
                                + " --target price --rule cv-plus --alpha 0.001 --test {} --report {}",
                        file("t.csv", "area,age,distance,lift\n50,1,1,1\n"),
                        page)
                .ok();
        assertThat(Files.readString(page))
                .contains("The sets", "infinite interval")
                .doesNotContain("Coverage and width", "How the splits vote", "NaN", "Infinity");
    }

    @Test
    void theReportHasTheLambdaCheckOnlyWhereItMatters() {
        Path page = folder.resolve("r.html");
        String command = "evaluate" + EXAMPLE + "--report {} ";
        Run.of(command, page).ok();
        assertThat(page).content(StandardCharsets.UTF_8).doesNotContain("λ check");
        Run.of(command + "--lambda-check", page).ok();
        assertThat(page).content(StandardCharsets.UTF_8).contains("λ check");
    }

    @Test
    void listShowsProvidersAndTheirParameters() {
        assertThat(Run.of("list").ok().out())
                .contains("ridge", "tribuo-forest", "dl4j-mlp", "quantile-boosting", "cqr", "file", "jackknife-plus");
        assertThat(Run.of("list cqr").ok().out()).contains("gamma=0.05", "asymmetric=false");
        Run.of("list cqq").refused("did you mean 'cqr'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--alpha 90 | strictly between 0 and 1",
                "--alpah 0.1 | did you mean '--alpha'",
                "--learner rigde | did you mean 'ridge'",
                "--score cqr | dl4j-mlp, quantile-boosting, quantile-forest, quantile-linear",
                "--rule leftskewed --split random:count=50 | odd number",
                "--rule union --rule majority | only evaluate allows",
                "--rule cv-plus --group lift | these rules do",
                "--method full --rule union | takes no --split",
                "--method ful | did you mean 'full'",
                "--grid 5 | goes with --method full",
                "--plan absent.json | no such file",
                "--plan absent.json --learner ridge | takes no --learner",
                "--exclude aera | did you mean 'area'",
                "--threads 0 | at least 1",
                "--format xml | xml",
                "--encoding klingon | unknown encoding",
                "--delimiter ab | one character",
                "--output absent/out.csv | absent",
                "--plugins absent.jar | absent.jar",
                "--plugins pom.xml | the plug-in pom.xml is broken",
                "--plugins src | there is no plug-in in src"
            })
    void badUsageExitsWithTwoAndOneMessage(String options, String words) {
        Run.of("predict" + EXAMPLE + options).refused(words);
    }

    @Test
    void incompleteCommandsSayWhatIsMissing() {
        Run.of("predict --test " + TEST).refused("--train", "--model");
        Run.of("predict --train " + TRAIN + " --test " + TEST).refused("--target");
        Run.of("predict --train - --target y --test -").refused("standard input");
        Run.of("evaluate --data " + TRAIN + " --target price").refused("--train-size");
        Run.of(EVALUATE.replace("100", "600")).refused("from 1 to 599");
        Run.of(FIT + "--method full", folder.resolve("m")).refused("no model to save");
        Run.of("predcit").refused("did you mean 'predict'");
        assertThat(Run.of("").code()).isEqualTo(2);
        assertThat(Run.of("fit --help").ok().out())
                .contains("--model")
                .isEqualTo(Run.of("help fit").ok().out());
    }

    @Test
    void predictingTheTrainingFileIsWarnedOf() {
        assertThat(Run.of("predict --quiet" + EXAMPLE.replace(TEST, TRAIN)).ok().err())
                .contains("the guarantee is for new rows");
    }

    @Test
    void theReportDrawsTheCalibratedVote(@TempDir Path pages) throws IOException {
        for (String score : List.of("absolute", "signed")) {
            Run.of("predict" + EXAMPLE + "--rule calibrated --score " + score + " --report {}", pages.resolve("r.html"))
                    .ok();

            assertThat(Files.readString(pages.resolve("r.html")))
                    .contains("How the splits vote", "needs 8", "the same limit on its error score", "at least 8 of 51")
                    .contains(score.equals("signed") ? "8 lower ends" : "at least 8 of them");
        }
    }
}
