package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.data.Diagnostic;
import io.multisplit.io.model.SavedModel;
import io.multisplit.io.monitor.MonitorFile;
import io.multisplit.monitor.Monitor;
import io.multisplit.monitor.MonitorStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MonitorCommandTest {
    private static final String HEADER = "x,shop,y\n";
    private static final String MISS = "0.5,north,1000\n";
    private static final Path FIXTURE = Path.of("src/test/resources/monitor-1");

    private static Path model;

    @TempDir
    Path folder;

    private static String rows(int count, long seed) {
        Random random = new Random(seed);
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double x = random.nextDouble();
                    boolean north = random.nextBoolean();
                    return x + (north ? ",north," : ",south,") + (x + random.nextGaussian() * (north ? 1 : 3)) + "\n";
                })
                .collect(Collectors.joining());
    }

    @BeforeAll
    static void fit(@TempDir Path shared) throws IOException {
        model = shared.resolve("model");
        Path train = Files.writeString(shared.resolve("train"), HEADER + rows(600, 1));
        Run.of("fit --train {} --target y --group shop --split random:count=3 --model {}", train, model)
                .ok();
    }

    private Run monitor(String table, String flags) throws IOException {
        Path data = Files.writeString(folder.resolve("data"), table);
        return Run.of("monitor --model {} --data {} " + flags, model, data, folder, folder);
    }

    private Run resume(String rows) throws IOException {
        return monitor(HEADER + rows, "--state {}/state");
    }

    private static Map<String, String> all(Run run) {
        return Run.parse(run.out()).get(0);
    }

    @Test
    void givesTheFiguresOfEvaluateForAllRowsAndEachGroup() throws IOException {
        Run run = monitor(HEADER + rows(500, 2), "");
        Run evaluated = Run.of("evaluate --model {} --test {}/data", model, folder);

        assertThat(run.column("group")).containsExactly("", "north", "south");
        assertThat(all(run)).containsEntry("outcomes", "500").containsEntry("alarm", "no");
        assertThat(run.err()).doesNotContain("warning");
        List<String> endings = List.of("", "_group_north", "_group_south");
        for (int line = 0; line < 3; line++) {
            for (String figure : List.of("coverage", "width")) {
                assertThat(run.number(line, figure))
                        .isCloseTo(evaluated.number(0, figure + endings.get(line)), within(1e-9));
            }
        }
        assertThat(all(monitor(HEADER + rows(500, 2), "--window 20"))).containsEntry("recent", "20");
    }

    @Test
    void theAlarmAddsUpOverRunsAndExitsWith3UntilItIsReset() throws IOException {
        resume(MISS.repeat(16)).ok();

        Run rung = resume(MISS.replace("1000", "2000") + rows(200, 2));
        assertThat(rung.code()).isEqualTo(3);
        assertThat(all(rung)).containsEntry("alarm", "yes");
        assertThat(rung.err()).contains("warning: the alarm rang at outcome 17", "sorted", "few calibration rows");
        assertThat(resume(rows(200, 3)).code()).isEqualTo(3);
        assertThat(all(monitor(HEADER, "--state {}/state --reset-alarm").ok())).containsEntry("outcomes", "417");
    }

    @Test
    void severalRunsSaveWhatOneRunWouldShow() throws IOException {
        resume(rows(700, 2)).ok();
        resume(rows(3000, 3)).ok();

        assertThat(resume(rows(40, 4)).ok().out())
                .isEqualTo(monitor(HEADER + rows(700, 2) + rows(3000, 3) + rows(40, 4), "")
                        .out());
    }

    @Test
    void rowsThatWereCountedAreSkippedInAnyFormatAndInALogThatGrows() throws IOException {
        resume(rows(300, 2)).ok();
        resume(rows(5, 3)).ok();
        byte[] state = Files.readAllBytes(folder.resolve("state"));

        Run again = monitor(
                        rows(300, 2).replaceAll("(.*),(.*),(.*)", "{\"y\":$3,\"x\":$1,\"shop\":\"$2\"}"),
                        "--state {}/state")
                .ok();
        assertThat(again.err()).contains("Counted 0 new", "all 300 outcomes");
        assertThat(folder.resolve("state")).hasBinaryContent(state);

        assertThat(resume(rows(300, 2) + rows(3000, 4)).ok().err()).contains("Counted 3000 new", "the first 300");
        assertThat(resume(rows(300, 2) + rows(3000, 4) + rows(7, 5)).ok().out())
                .isEqualTo(monitor(HEADER + rows(300, 2) + rows(5, 3) + rows(3000, 4) + rows(7, 5), "")
                        .out());
    }

    @Test
    void aRunThatFailsLeavesTheStateAsItWas() throws IOException {
        resume(rows(50, 2)).ok();
        byte[] state = Files.readAllBytes(folder.resolve("state"));

        resume(rows(3000, 3) + "0.5,north,much\n").refused("line 3002", "'much'");
        monitor("x,shop\n0.5,north\n", "--state {}/state").refused("no column 'y'");
        monitor(HEADER + MISS, "--state {}/state --alpha 0.2").refused("another rule or alpha");
        monitor(HEADER + MISS, "--state {}/state --rule single").refused("another rule or alpha");
        monitor(HEADER + MISS, "--state {}/state --output {}/state").refused("named twice");
        monitor(HEADER + MISS, "--state {}/state --output {}/absent/figures").refused("folder does not exist");
        monitor(HEADER + MISS, "--state {}/data").refused("named twice");
        monitor(HEADER + MISS, "--reset-alarm").refused("--state");
        monitor(HEADER + MISS, "--window 0").refused("window");

        assertThat(folder.resolve("state")).hasBinaryContent(state);
    }

    @Test
    void warnsOfDriftNewCategoriesAndRowsWithoutAnOutcome() throws IOException {
        String drifted = rows(2500, 2).replaceAll("(?m)^0\\.", "7.");

        Run run = monitor(HEADER + "0.5,west,1\n0.5,north,\n" + drifted, "--quiet");

        assertThat(run.err())
                .contains("outside the range of the training rows in 'x'", "group 'west' was not seen", "1 of the 2502")
                .containsOnlyOnce("a category that no training row has");
    }

    @Test
    void watchesLabels() throws IOException {
        Path fruit = folder.resolve("fruit");
        Run.of("fit --train ../examples/data/fruit.csv --target kind --split random:count=3 --model {}", fruit)
                .ok();
        Path data = Files.writeString(
                folder.resolve("data"),
                "weight,length,sugar,kind\n" + "141,5.2,13.2,apple\n".repeat(3) + "141,5.2,13.2,kiwi\n".repeat(17));

        Run run = Run.of("monitor --model {} --data {}", fruit, data);

        assertThat(run.code()).isEqualTo(3);
        assertThat(all(run)).containsEntry("coverage", "0.15").containsEntry("size", "1.0");
        assertThat(run.err()).contains("the label 'kiwi'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"majority", "single", "cv-plus"})
    void aJobResumesWhatJavaSaved(String rule) throws IOException {
        Path own = folder.resolve("model");
        Run.of("fit --train " + Run.TRAIN + " --target price --rule " + rule + " --model {}", own)
                .ok();
        SavedModel saved = SavedModel.read(own);
        try (MonitorFile state = MonitorFile.open(folder.resolve("state"), Monitor.of(saved.predictor()))) {
            state.monitor().predict("a", saved.schema().encode(Map.of("area", 80, "age", 3, "distance", 2, "lift", 1)));
            state.monitor().observe("a", 400);
            state.save();
        }

        assertThat(all(Run.of("monitor --model {} --data " + Run.TEST + " --state {}/state", own, folder)
                        .ok()))
                .containsEntry("outcomes", "11");
    }

    @Test
    void theHelpListsEveryFlag() {
        String help = Run.of("monitor --help").ok().out();

        assertThat(Main.commandLine("")
                        .getSubcommands()
                        .get("monitor")
                        .getCommandSpec()
                        .options())
                .allSatisfy(flag -> assertThat(help).containsPattern("(?m)^ +(-., )?" + flag.longestName() + "\\b"));
    }

    /** The state has counted outcomes.csv, and has one set that waits. Never regenerate these files. */
    @Test
    void aStateOfFormat1OpensWhole() throws IOException {
        Path state = Files.copy(FIXTURE.resolve("monitor.state"), folder.resolve("state"));
        Path old = FIXTURE.resolve("model.msm");
        String command = "monitor --model {} --data {}/outcomes.csv ";

        Run again = Run.of(command + "--state {}", old, FIXTURE, state);

        assertThat(again.code()).isEqualTo(3);
        assertThat(again.err()).contains("all 60 outcomes");
        assertThat(again.out()).isEqualTo(Files.readString(FIXTURE.resolve("figures.csv")));
        try (MonitorFile file =
                MonitorFile.open(state, Monitor.of(SavedModel.read(old).predictor()))) {
            MonitorStatus status = file.monitor().status();
            assertThat(status.waiting()).isEqualTo(1);
            assertThat(status.diagnostics())
                    .extracting(Diagnostic::code)
                    .containsExactlyInAnyOrder("coverage-alarm", "out-of-range", "unknown-group", "new-category");
            double before = status.evidence();
            file.monitor().resetAlarm();
            assertThat(file.monitor().observe("late", 1000)).isFalse();
            // Its cluster has been counted, so the alarm passes it over.
            assertThat(file.monitor().status().evidence()).isEqualTo(1).isLessThan(before);
        }
    }
}
