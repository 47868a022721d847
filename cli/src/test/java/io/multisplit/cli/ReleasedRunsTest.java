package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What each release printed for a spread of commands, some with model files that it wrote or a plug-in that was compiled
 * against it. A record is never made again: each cell must keep its digits, though a later release may add columns to CSV.
 */
class ReleasedRunsTest {
    /** The record of commit 14fd180. */
    private static final Path FIRST = Path.of("src/test/resources/released");

    /** The record of commit 5feda4b. It leaves out the words that may change, and the figures that were wrong. */
    static final Path SECOND = FIRST.resolve("5feda4b");

    /**
     * A plug-in's score calls a plug-in's learner itself, which gives a fresh fit where the record has the learner's
     * downdate. The two agree up to rounding, as {@code Downdater} demands.
     */
    private static final String REFITTED = "--learner old-mean --score old-scaled";

    /** A network trains in single precision, with native code that orders its sums to suit the processor. */
    private static final String NETWORK = "--learner dl4j-mlp";

    /** The last line of a recorded table, in place of the sentences that followed it. */
    private static final String WORDS = "...\n";

    /** In a record a command follows a dollar sign, its output follows the command, and @ marks a file. */
    private static Stream<Arguments> runs(Path folder) throws IOException {
        return Pattern.compile("(?m)^\\$ ")
                .splitAsStream(Files.readString(folder.resolve("runs.txt")))
                .skip(1)
                .map(run -> run.split("\n", 2))
                .map(run -> Arguments.of(run[0].replace("@", folder + "/"), run[1]));
    }

    static Stream<Arguments> firstRuns() throws IOException {
        return runs(FIRST);
    }

    static Stream<Arguments> laterRuns() throws IOException {
        return runs(SECOND);
    }

    @Tag("slow")
    @ParameterizedTest(name = "{0}")
    @MethodSource("laterRuns")
    void soAreThoseOfLaterReleases(String command, String output) {
        theNumbersAreThoseOfTheRelease(command, output);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("firstRuns")
    void theNumbersAreThoseOfTheRelease(String command, String output) {
        Run run = Run.of(command).ok();

        if (!command.contains("--format") || command.contains("--format csv")) {
            assertSameCells(command, run.rows(), Run.parse(output));
        } else if (output.endsWith(WORDS)) {
            assertThat(run.out()).startsWith(output.substring(0, output.length() - WORDS.length()));
        } else {
            assertThat(run.out()).isEqualTo(output);
        }
    }

    private static void assertSameCells(
            String command, List<Map<String, String>> rows, List<Map<String, String>> expected) {
        assertThat(rows).isNotEmpty().hasSameSizeAs(expected);
        for (int row = 0; row < rows.size(); row++) {
            if (command.contains(REFITTED)) {
                assertCloseSet(rows.get(row), expected.get(row), 1e-13);
            } else if (command.contains(NETWORK)) {
                assertCloseSet(rows.get(row), expected.get(row), 1e-3);
            } else {
                Map<String, String> cells = new HashMap<>(expected.get(row));
                // This column is words and not a number, and may say more than it did.
                assertThat(rows.get(row).getOrDefault("assumptions", ""))
                        .startsWith(cells.getOrDefault("assumptions", ""));
                cells.remove("assumptions");
                assertThat(rows.get(row)).containsAllEntriesOf(cells);
            }
        }
    }

    private static void assertCloseSet(Map<String, String> row, Map<String, String> expected, double tolerance) {
        for (String column : List.of("prediction", "set")) {
            assertThat(Run.numbers(row.get(column)))
                    .containsExactly(Run.numbers(expected.get(column)), within(tolerance));
        }
    }
}
