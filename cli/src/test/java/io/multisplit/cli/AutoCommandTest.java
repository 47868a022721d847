package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.internal.numerics.Seeds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The flag --auto, on a file with a date, gaps, and more countries than plain features take. */
class AutoCommandTest {
    private static String files;

    @BeforeAll
    static void write(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        for (Map.Entry<String, Integer> file :
                List.of(Map.entry("train", 2400), Map.entry("small", 90), Map.entry("test", 300))) {
            List<String> lines = new ArrayList<>(List.of("day,country,garage,y"));
            for (int row = 0; row < file.getValue(); row++) {
                LocalDate day = LocalDate.ofEpochDay(18_000 + random.nextInt(1500));
                int country = random.nextInt(150);
                String garage = List.of("NA", "single", "double").get(random.nextInt(3));
                double y = 12 * new Seeds(country).nextDouble()
                        + (day.getMonthValue() == 12 ? 9 : 0)
                        + (garage.equals("NA") ? -6 : 0);
                lines.add(day + ",land " + (char) ('a' + country / 26) + (char) ('a' + country % 26) + "," + garage
                        + "," + (y + random.nextGaussian()));
            }
            Files.write(folder.resolve(file.getKey() + ".csv"), lines);
        }
        files = folder + "/";
    }

    private static Run predict(String training, String flags) {
        return Run.of("predict --train {} --test {} --target y " + flags, files + training + ".csv", files + "test.csv")
                .ok();
    }

    private static double width(Run run) {
        return run.column("width").stream()
                .mapToDouble(Double::parseDouble)
                .average()
                .orElseThrow();
    }

    /** Noise alone needs a width of 3.3. */
    @Tag("slow")
    @Test
    void itLearnsFromAllThreeColumnsAndSurvivesSaving() {
        Run.of("fit --auto --train {} --target y --model {}", files + "train.csv", files + "m")
                .ok();

        Run saved = Run.of("predict --model {} --test {}", files + "m", files + "test.csv");

        assertThat(width(saved)).isLessThan(4.5);
        assertThat(width(predict("train", "--rule calibrated"))).isGreaterThan(12);
        assertThat(saved.out()).isEqualTo(predict("train", "--auto").out());
        assertThat(saved.err()).contains("provided only that the rows are exchangeable", "the stack's weights are ");
        Run.of("predict --auto --model {} --test {}", files + "m", files + "test.csv")
                .refused("--auto cannot go with --model");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {"", "--learner ridge", "--score absolute --rule cv-plus", "--split random:count=3 --encode plain"
            })
    void theSummaryHasTheSameRunInPlainFlags(String overrides) {
        Run auto = predict("small", "--auto " + overrides);

        String flags = auto.err()
                .lines()
                .filter(line -> line.startsWith("Auto:"))
                .findFirst()
                .orElseThrow()
                .substring(5)
                .replace("'", "");

        assertThat(predict("small", flags).out()).isEqualTo(auto.out());
        assertThat(flags).contains(overrides.replace(" --encode plain", "").split(" (?=--)", -1));
        assertThat(flags.contains("--encode rich")).isNotEqualTo(overrides.contains("plain"));
    }

    @Test
    void aMissingCategoryIsALevel() {
        assertThat(predict("small", "--encode rich").err())
                .contains("(garage=missing)")
                .doesNotContain("will be imputed");
        assertThat(predict("small", "").err()).contains("will be imputed, in 'garage'");
    }

    @Tag("slow")
    @Test
    void evaluateChoosesForItsTrainingSize() {
        Run run = Run.of("evaluate --auto --data {} --target y --train-size 60 --repeats 2", files + "train.csv");

        assertThat(run.column("method")).containsExactly("calibrated:votes=1");
        Run.of("evaluate --auto --method full --data {} --target y --train-size 60", files + "train.csv")
                .refused("--auto");
    }
}
