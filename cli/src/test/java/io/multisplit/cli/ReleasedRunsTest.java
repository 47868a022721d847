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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What commit 14fd180 printed for a spread of commands, some with a plug-in that was compiled against it. The record is
 * never made again: each cell must keep its digits, though a later release may add columns.
 */
class ReleasedRunsTest {
    private static final Path FOLDER = Path.of("src/test/resources/released");

    /**
     * A plug-in's score calls a plug-in's learner itself, which gives a fresh fit where the record has the learner's
     * downdate. The two agree up to rounding, as {@code Downdater} demands.
     */
    private static final String REFITTED = "--learner old-mean --score old-scaled";

    /** In the record a command follows a dollar sign, its output follows the command, and @ marks a file. */
    static Stream<Object[]> runs() throws IOException {
        return Pattern.compile("(?m)^\\$ ")
                .splitAsStream(Files.readString(FOLDER.resolve("runs.txt")))
                .skip(1)
                .map(run -> run.split("\n", 2));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("runs")
    void theNumbersAreThoseOfTheRelease(String command, String output) {
        List<Map<String, String>> expected = Run.parse(output);

        List<Map<String, String>> rows =
                Run.of(command.replace("@", FOLDER + "/")).rows();

        assertThat(rows).isNotEmpty().hasSameSizeAs(expected);
        for (int row = 0; row < rows.size(); row++) {
            if (command.contains(REFITTED)) {
                for (String column : List.of("prediction", "set")) {
                    assertThat(Run.numbers(rows.get(row).get(column)))
                            .containsExactly(Run.numbers(expected.get(row).get(column)), within(1e-13));
                }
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
}
