package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several targets, through the commands and their files. */
class JointCommandTest {
    private static final String TARGETS = " --target heat --target cost --id name --exclude p_heat,p_cost ";
    private static final String FIXTURE = "src/test/resources/joint/";

    @TempDir
    Path folder;

    private Path train;
    private Path test;

    @BeforeEach
    void writeTables() throws IOException {
        train = table("train.csv", 300, 1);
        test = table("test.csv", 200, 2);
    }

    /** The columns p_heat and p_cost hold ready-made predictions. */
    private Path table(String name, int rows, long seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("name,x,kind,p_heat,p_cost,heat,cost\n");
        for (int row = 0; row < rows; row++) {
            double x = random.nextDouble();
            text.append(String.format(
                    Locale.ROOT,
                    "n%d,%.4f,%s,%.4f,%.1f,%.4f,%.1f%n",
                    row,
                    x,
                    row % 2 == 0 ? "flat" : "house",
                    x,
                    1000 * x,
                    x + random.nextGaussian(),
                    Math.abs(1000 * x + 300 * random.nextGaussian())));
        }
        return Files.writeString(folder.resolve(name), text);
    }

    private Run predict(String flags) {
        return Run.of("predict --train {} --test {}" + TARGETS + flags, train, test);
    }

    @Test
    void thereIsALineForEachRowLevelAndTarget() {
        Run run = predict("--alpha 0.1,0.2").ok();
        assertThat(run.out()).startsWith("row,target,name,alpha,prediction,lower,upper,width,set\n");
        assertThat(run.rows()).hasSize(800);
        assertThat(run.rows().subList(0, 5))
                .extracting(line -> line.get("row") + " " + line.get("alpha") + " " + line.get("target"))
                .containsExactly("1 0.1 heat", "1 0.1 cost", "1 0.2 heat", "1 0.2 cost", "2 0.1 heat");
        assertThat(run.err()).contains("'heat', 'cost'").doesNotContain("warning");
    }

    @Test
    void evaluateCountsWhatPredictWrites() throws IOException {
        List<Map<String, String>> sets = predict("--rule calibrated").rows();
        List<String> truth = Files.readAllLines(test);
        long covered = IntStream.range(0, 200)
                .filter(row -> IntStream.of(0, 1).allMatch(j -> {
                    double y = Double.parseDouble(truth.get(row + 1).split(",", -1)[5 + j]);
                    Map<String, String> line = sets.get(2 * row + j);
                    return Double.parseDouble(line.get("lower")) <= y && y <= Double.parseDouble(line.get("upper"));
                }))
                .count();
        Path page = folder.resolve("r.html");
        Run run = Run.of("evaluate --train {} --test {} --rule calibrated --report {}" + TARGETS, train, test, page);

        assertThat(run.column("target")).containsExactly("(all)", "heat", "cost");
        assertThat(Double.parseDouble(run.column("coverage").get(0))).isCloseTo(covered / 200.0, within(1e-9));
        assertThat(Files.readString(page)).contains("One row&#39;s box", "<rect class=\"set\"");
    }

    @Test
    void aSavedModelGivesTheSameSetsAtAnyLevel() {
        Path model = folder.resolve("m.msm");
        String flags = "--group kind --domain cost:min=0,transform=sqrt --rule calibrated ";
        Run.of("fit --train {} --model {}" + TARGETS + flags, train, model).ok();
        assertThat(Run.of("predict --model {} --test {} --alpha 0.2", model, test)
                        .ok()
                        .out())
                .isEqualTo(predict(flags + "--alpha 0.2").out());
        assertThat(Run.of("inspect {}", model).ok().out()).containsPattern("cost +target");
        Run.of("predict --model {} --test {} --learner ridge", model, test).refused("cannot go with --model");
    }

    @Test
    void theFirstFormatOpens() throws IOException {
        assertThat(Run.of("predict --model " + FIXTURE + "format-1.msm --test " + FIXTURE + "test.csv")
                        .ok()
                        .out())
                .isEqualTo(Files.readString(Path.of(FIXTURE + "sets.csv")));
    }

    @Test
    void aDomainIsForItsOwnTarget() {
        Run run = predict("--domain COST:min=0").ok();
        assertThat(run.rows().stream().filter(line -> line.get("lower").startsWith("-")))
                .isNotEmpty()
                .allMatch(line -> line.get("target").equals("heat"));
        assertThat(run.err()).doesNotContain("warning");
        predict("--min 0").refused("for the target 'heat'");
        predict("--domain coast:min=0").refused("did you mean 'cost'");
        predict("--domain cost:low=0").refused("min, max, integer or transform");
    }

    @Test
    void readyMadePredictionsHaveAColumnForEachTargetAndSetRowsAside() {
        Run run = Run.of(
                        "predict --train {} --test {} --target heat --target cost --split all --rule single"
                                + " --learner column:name=p_{target}",
                        train,
                        test)
                .ok();
        assertThat(Double.parseDouble(run.rows().get(1).get("prediction")))
                .isCloseTo(1000 * Double.parseDouble(run.rows().get(0).get("prediction")), within(0.2));
        assertThat(Double.parseDouble(run.rows().get(0).get("width"))).isBetween(3.0, 5.0);
        assertThat(run.err()).contains("calibrated on 240 rows");
    }

    @Test
    void rowsThatLackATargetAreReported() throws IOException {
        Files.writeString(train, Files.readString(train) + "a,0.5,flat,0,0,,7\nb,0.5,flat,0,0,1,\nc,0.5,flat,0,0,,\n");
        Files.writeString(test, Files.readString(test) + "d,0.5,flat,0,0,1,\n");
        Run run = predict("").ok();
        assertThat(run.rows()).hasSize(402);
        assertThat(run.err())
                .contains("2 rows lack some of the targets", "missing completely at random", "1 more lacks a target");
        assertThat(Run.of("evaluate --data {} --train-size 0.7 --repeats 3" + TARGETS, train)
                        .column("target"))
                .hasSize(3);
    }

    @Test
    void aTestFileNeedsNoTargets() throws IOException {
        Files.writeString(test, "name,x,kind,cost\na,0.5,flat,3\n");
        assertThat(predict("").ok().rows()).hasSize(2);
        Run.of("evaluate --train {} --test {}" + TARGETS, train, test).refused("no row with all of the targets");
    }

    @Test
    void whatIsForOneTargetIsRefused() {
        predict("--quantiles 0.5").refused("--quantiles cannot go with several targets");
        predict("--rule cv-plus").refused("no proof for several targets");
        predict("--target kind").refused("kind", "line 2");
        predict("--target HEAT").refused("give it one role");
        predict("--task classification").refused("must be numbers");
        Run.of("forecast --data {} --ahead 2" + TARGETS, train).refused("one target");
    }
}
