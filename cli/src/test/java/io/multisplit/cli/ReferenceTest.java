package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole runs against the sets of an independent NumPy implementation, on generated data. */
class ReferenceTest {
    private static final Path FOLDER = Path.of("src/test/resources/reference");

    static Stream<Object[]> cases() throws IOException {
        return Files.readAllLines(FOLDER.resolve("cases.tsv")).stream().skip(1).map(line -> line.split("\t", -1));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void theSetsMatch(String name, String options) throws IOException {
        List<String> expected = Run.parse(Files.readString(FOLDER.resolve("expected.csv"))).stream()
                .filter(row -> row.get("case").equals(name))
                .map(row -> row.get("set"))
                .toList();

        List<String> sets = Run.of(
                        "predict --train {} --test {} --target y " + options.replace("path=", "path=" + FOLDER + "/"),
                        FOLDER.resolve("train.csv"),
                        FOLDER.resolve("test.csv"))
                .column("set");

        assertThat(sets).hasSize(40).hasSameSizeAs(expected);
        for (int row = 0; row < sets.size(); row++) {
            assertThat(Run.numbers(sets.get(row)))
                    .as("row %s", row + 1)
                    .containsExactly(Run.numbers(expected.get(row)), within(name.equals("mixed-cqr") ? 1e-5 : 1e-8));
        }
    }
}
