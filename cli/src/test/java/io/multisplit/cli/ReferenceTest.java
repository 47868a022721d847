package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole runs against the sets of an independent NumPy implementation, on generated data. */
class ReferenceTest {
    private static final Path FOLDER = Path.of("src/test/resources/reference");

    private static final Path CALIBRATED = FOLDER.resolve("calibrated");

    static Stream<Object[]> cases() throws IOException {
        return casesIn(FOLDER);
    }

    private static Stream<Object[]> casesIn(Path folder) throws IOException {
        return Files.readAllLines(folder.resolve("cases.tsv")).stream().skip(1).map(line -> line.split("\t", -1));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void theSetsMatch(String name, String options) throws IOException {
        List<String> sets = Run.of(
                        "predict --train {} --test {} --target y " + options.replace("path=", "path=" + FOLDER + "/"),
                        FOLDER.resolve("train.csv"),
                        FOLDER.resolve("test.csv"))
                .column("set");

        assertThat(sets).hasSize(40);
        assertSets(FOLDER, name, sets);
    }

    static Stream<Object[]> calibratedCases() throws IOException {
        return casesIn(CALIBRATED);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("calibratedCases")
    void theCalibratedVoteMatches(String name, String arguments) throws IOException {
        Run run = Run.of(arguments.replaceAll("\\w+\\.(csv|txt)", CALIBRATED + "/$0"));

        assertSets(CALIBRATED, name, run.column("set"));
        assertThat(run.err())
                .contains(
                        "drawn independently and uniformly",
                        "note: at alpha ",
                        " of 21 splits accept",
                        "(the radius) is ");
    }

    static Stream<Object[]> promiseCases() throws IOException {
        return casesIn(FOLDER.resolve("promises"))
                .filter(line -> !line[1].toString().matches(".*--p(-values|robabilities).*"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("promiseCases")
    void theStrongerPromisesMatch(String name, String arguments) throws IOException {
        Path folder = FOLDER.resolve("promises");
        Run run = Run.of(arguments.replaceAll("[\\w-]+\\.(csv|txt)", folder + "/$0"));
        assertSets(folder, name, run.column("set"));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({"p-single,p_value", "p-majority,p_value", "venn-abers,probability_sick"})
    void thePValuesAndProbabilitiesMatch(String name, String column) throws IOException {
        Path folder = FOLDER.resolve("promises");
        Object[] line =
                casesIn(folder).filter(one -> one[0].equals(name)).findFirst().orElseThrow();
        Run run = Run.of(line[1].toString().replaceAll("[\\w-]+\\.(csv|txt)", folder + "/$0"));
        assertThat(Run.numbers(run.column(column).toString()))
                .hasSize(30)
                .containsExactly(Run.numbers(expected(folder, name, column).toString()), within(1e-11));
    }

    static Stream<Object[]> labelCases() throws IOException {
        return casesIn(FOLDER.resolve("classes"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("labelCases")
    void theSetsOfLabelsMatch(String name, String arguments) throws IOException {
        Path folder = FOLDER.resolve("classes");

        assertThat(Run.of(arguments.replaceAll("\\w+\\.csv", folder + "/$0")).column("set"))
                .isNotEmpty()
                .isEqualTo(expectedSets(folder, name));
    }

    static Stream<Object[]> seriesCases() throws IOException {
        return casesIn(FOLDER.resolve("series"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("seriesCases")
    void theForecastsMatch(String name, String arguments) throws IOException {
        Path folder = FOLDER.resolve("series");
        Run run = Run.of(arguments.replaceAll("\\w+\\.csv", folder + "/$0"));

        assertSets(folder, name, run.column("set"));
        assertThat(run.rows().get(0)).containsEntry("row", "61").containsEntry("day", "2024-03-01");
    }

    @Test
    void theDistributionsMatch() throws IOException {
        Path folder = FOLDER.resolve("distribution");
        String arguments =
                Files.readAllLines(folder.resolve("cases.tsv")).get(1).split("\t", -1)[1];
        List<Map<String, String>> expected = Run.parse(Files.readString(folder.resolve("expected.csv")));
        for (String score : List.of("signed", "absolute")) {
            List<Map<String, String>> rows = Run.of(
                            arguments.replace("signed", score).replaceAll("\\w+\\.csv", folder + "/$0"))
                    .rows();
            assertThat(rows).hasSize(20);
            for (int row = 0; row < rows.size(); row++) {
                for (String column : List.of("q_0.01", "q_0.06", "q_0.5", "q_0.94", "p_above_10")) {
                    assertThat(Run.numbers(rows.get(row).get(column)))
                            .containsExactly(Run.numbers(expected.get(row).get(column)), within(1e-9));
                }
            }
        }
    }

    private static List<String> expectedSets(Path folder, String name) throws IOException {
        return expected(folder, name, "set");
    }

    private static List<String> expected(Path folder, String name, String column) throws IOException {
        return Run.parse(Files.readString(folder.resolve("expected.csv"))).stream()
                .filter(row -> row.get("case").equals(name))
                .map(row -> row.get(column))
                .toList();
    }

    private static void assertSets(Path folder, String name, List<String> sets) throws IOException {
        List<String> expected = expectedSets(folder, name);
        assertThat(sets).isNotEmpty().hasSameSizeAs(expected);
        for (int row = 0; row < sets.size(); row++) {
            assertThat(Run.numbers(sets.get(row)))
                    .as("row %s", row + 1)
                    .containsExactly(Run.numbers(expected.get(row)), within(name.equals("mixed-cqr") ? 1e-5 : 1e-8));
        }
    }
}
