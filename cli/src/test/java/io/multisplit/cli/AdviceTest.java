package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.spi.Arguments;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Learner;
import io.multisplit.spi.LearnerProvider;
import io.multisplit.spi.Parameter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a newcomer is told after a common mistake, or about very little data. */
class AdviceTest {
    private static final String PREDICT = "predict --split random:count=3 --train {} --test {} ";

    @TempDir
    Path folder;

    private Path table(String header) throws IOException {
        Stream<String> rows = IntStream.range(0, 60).mapToObj(i -> i % 7 + "," + i * i % 11 + "," + i * 5 % 13);
        return Files.write(
                folder.resolve("train.csv"),
                Stream.concat(Stream.of(header), rows).toList());
    }

    @Test
    void aTestFileThatLacksAFeatureIsToldWhatToDoAndThatWorks() throws IOException {
        Path train = table("area,rooms,y");
        Path test = Files.writeString(folder.resolve("test.csv"), "area,room\n1,2\n");

        Run.of(PREDICT + "--target y", train, test)
                .refused(
                        "the file has no column 'rooms', which the model needs (did you mean 'room'?)",
                        "add it, or fit without it by giving --exclude 'rooms'");
        assertThat(Run.of(PREDICT + "--target y --exclude rooms", train, test)
                        .ok()
                        .err())
                .contains("60 rows and 1 feature,");
    }

    @Test
    void inspectNamesTheColumnOfFittingWeights() throws IOException {
        assertThat(Run.of("inspect {} --target y --fit-weights heed", table("area,heed,y"))
                        .ok()
                        .out())
                .containsPattern("heed +fitting weights");
    }

    @Test
    void aStateWithFittingWeightsIsRefusedBeforeAnyFit() throws IOException {
        Run run = Run.of(
                "forecast --data {} --target y --train-size 50 --fit-weights heed --state {}",
                table("area,heed,y"),
                folder.resolve("state"));

        run.refused("--state cannot go with --fit-weights");
        assertThat(run.err()).doesNotContain("Fits:");
    }

    @Test
    void aMissingGroupColumnCannotBeExcluded() throws IOException {
        Path test = Files.writeString(folder.resolve("test.csv"), "area,other\n1,2\n");

        Run run = Run.of(PREDICT + "--target y --group rooms", table("area,rooms,y"), test);

        run.refused("the file has no column 'rooms'", "add it, since it is the group column");
        assertThat(run.err()).doesNotContain("fit without it");
    }

    @Test
    void targetsWithCommasAreToldToRepeatTheFlag() throws IOException {
        Path train = table("x,a,b");

        Run.of(PREDICT + "--target a,b", train, train)
                .refused("has no column 'a,b', but it has 'a', 'b'", "give the target option once for each");
        Run.of(PREDICT + "--target a,c", train, train).refused("unknown target column 'a,c'");
    }

    @Test
    void aTargetMayHaveACommaInItsName() throws IOException {
        Path train = table("a,b,\"a,b\"");

        assertThat(Run.of(PREDICT + "--target a,b", train, train).rows()).hasSize(60);
    }

    /** Gives a jar something to register. */
    public static final class Other implements LearnerProvider {
        @Override
        public String name() {
            return "other";
        }

        @Override
        public String description() {
            return "ridge by another name";
        }

        @Override
        public List<Parameter<?>> parameters() {
            return List.of();
        }

        @Override
        public Learner create(Arguments arguments) {
            return Catalog.load().learner("ridge");
        }
    }

    private Path jar(String name, String entry) throws IOException {
        Path jar = folder.resolve(name);
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry(entry));
            out.write(Other.class.getName().getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }

    @ParameterizedTest
    @CsvSource({"learner,Learner", "score,Score", "split,Split", "rule,Rule"})
    void anUnknownNamePointsAtTheJarThatRegistersNone(String kind, String service) throws IOException {
        Path good = jar("good.jar", "META-INF/services/" + LearnerProvider.class.getName());
        Path mine = jar("my.jar", "notes.txt");
        String command = "predict" + Run.EXAMPLE + "--" + kind + " mine --plugins {}";

        Run.of(command, mine).refused("there is no plug-in in " + mine, "META-INF/services");
        Run.of(command + " --plugins {}", good, mine)
                .refused(
                        "unknown " + kind + " 'mine'",
                        "No " + kind + " is registered in " + (kind.equals("learner") ? "" : good + ", ") + mine,
                        "META-INF/services/io.multisplit.spi." + service + "Provider");
    }

    @Test
    void aMistypedNameBlamesNoJarThatRegistersItsKind() throws IOException {
        Path good = jar("good.jar", "META-INF/services/" + LearnerProvider.class.getName());

        Run run = Run.of("predict" + Run.EXAMPLE + "--learner othr --plugins {}", good);

        run.refused("did you mean 'other'?");
        assertThat(run.err()).doesNotContain("META-INF");
    }

    private String forecast(int history, int ahead) throws IOException {
        Stream<String> rows = IntStream.range(0, history).mapToObj(i -> i + "," + (50 + i * i % 17));
        Path file = Files.write(
                folder.resolve("series.csv"),
                Stream.concat(Stream.of("t,y"), rows).toList());
        return Run.of("forecast --data {} --target y --time t --alpha 0.2 --ahead " + ahead, file)
                .ok()
                .err();
    }

    @Test
    void aShortHistoryDoesNotClaimALearnerOrAWholeCheck() throws IOException {
        assertThat(forecast(12, 6))
                .contains(
                        "Fits: exponential smoothing; where the history is long enough, a model is fitted too (learner ridge")
                .containsPattern("last 6 steps hidden .* of 2 outcomes \\(the other steps had no outcome or no finite");
    }

    @Test
    void aLongHistoryNamesItsLearnerAndChecksEveryStep() throws IOException {
        assertThat(forecast(200, 3))
                .contains("Fits: learner ridge", " of 3 outcomes; by steps ahead")
                .doesNotContain("exponential smoothing");
    }
}
