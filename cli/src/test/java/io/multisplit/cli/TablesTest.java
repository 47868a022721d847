package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands say about tables, and the forms in which they write them. */
class TablesTest {
    private static final String PREDICT = "predict --train {} --test {} --target y --split random:count=3 ";

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("table.csv"), text);
    }

    @Test
    void inspectsWithOrWithoutATarget() throws IOException {
        Path file = file("id,c,when,x,y\n1,a,2024-01-02,5%,1\n2,A,2024-03-04,-,\n3,a,2024-02-01,7%,3\n");
        assertThat(Run.of("inspect {}", file).ok().out())
                .startsWith("""
                column  kind      missing  range
                id      left out        0
                c       category        0  2 labels: 'A', 'a'
                when    date            0  2024-01-02 to 2024-03-04
                x       number          1  0.05 to 0.07
                y       number          1  1 to 3

                Rows: 3
                """)
                .contains("warning: column 'c' has labels that differ", "note: read 'x' as percentages");

        Run run = Run.of("inspect {} --target y --exclude c --format csv", file);
        assertThat(run.column("kind")).containsExactly("left out", "excluded", "date", "number", "target");
        assertThat(run.column("missing")).containsExactly("0", "", "0", "0", "1");
        assertThat(run.err()).contains("Rows: 2", "note: left out 1 row without a target");
        Run.of("inspect {} --exclude c", file).refused("--target");
    }

    @Test
    void aQuietRunKeepsTheTablesWarnings() throws IOException {
        Path file = file("c,y\n1.5,1\n-999,2\n2.5,3\n3.5,4\n");
        assertThat(Run.of(PREDICT + "--quiet", file, file).ok().err()).contains("warning: column 'c' has -999");
        assertThat(Run.of(PREDICT, file, file).ok().err()).containsOnlyOnce("has -999");
    }

    @ParameterizedTest
    @EnabledOnOs({OS.LINUX, OS.MAC})
    @ValueSource(
            strings = {
                "'-",
                "--",
                "-h",
                "-",
                "-9x9",
                "no, not asked",
                "$HOME `id` !",
                "\"a, b\" c",
                "a\u001B[2J",
                "too long to be shown in full, since it goes on for more than sixty characters"
            })
    void adviceCanBePastedIntoAShell(String text) throws Exception {
        String cell = '"' + text.replace("\"", "\"\"") + '"';
        Path file = file(cell + ",y\n1.5,1\n" + cell + ",2\n2.5,3\n3.5,4\n");
        Matcher advice = Pattern.compile(
                        "give (--missing.*); if it holds labels, give (--categorical.*)".replace(" ", "\\s+"))
                .matcher(Run.of("inspect {} --target y", file).ok().out());
        assertThat(advice.find()).isTrue();
        assertThat(pasted(file, advice.group(1)))
                .contains("1 missing value will be imputed")
                .doesNotContain("--missing");
        assertThat(pasted(file, advice.group(2))).contains("4 labels");
    }

    /** Has a shell cut the advice into arguments, and inspects the file with them. */
    private static String pasted(Path file, String advice) throws Exception {
        Process shell = new ProcessBuilder("bash", "-c", "printf '%s\\0' " + advice).start();
        Object[] words = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("\0");
        assertThat(shell.waitFor()).isZero();
        return Run.of("inspect " + file + " --target y" + " {}".repeat(words.length), words)
                .ok()
                .out();
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "jsonl", "table"})
    void noControlCodeReachesATerminal(String format) throws IOException {
        Path file = Path.of("../io/src/test/resources/tables/t1-escape-id.csv");
        Run run = Run.on(true, PREDICT + "--id id --quiet --format " + format, file, file)
                .ok();
        assertThat(run.out()).containsIgnoringCase("\\u001b]0;title");
        Path names = file("\u009B2J\u202E\u007F,y\n\u009B,1\n\u009B,2\n");
        Run inspected = Run.on(true, "inspect {} --format " + format, names).ok();
        assertThat(run.out() + run.err() + inspected.out() + inspected.err())
                .doesNotContainPattern("[\\p{Cc}\\u202E&&[^\\r\\n]]");
        assertThat(Run.of(PREDICT + "--id id", file, file).ok().out()).contains("\u001B]0;title");
    }

    @Test
    void writesParquetWithTheColumnsOfCsv() {
        Path parquet = folder.resolve("sets.parquet");
        Path csv = folder.resolve("sets.csv");
        for (String command : List.of(
                "predict" + Run.EXAMPLE + "--id lift --alpha 0.1,0.2 --split random:count=3",
                "evaluate --data " + Run.TRAIN
                        + " --target price --train-size 200 --repeats 2 --split random:count=3")) {
            Run.of(command + " --output {}", parquet).ok();
            Run.of(command + " --output {}", csv).ok();
            List<Map<String, String>> columns =
                    Run.of("inspect {} --format csv", parquet).rows();
            assertThat(columns)
                    .hasSizeGreaterThan(7)
                    .isEqualTo(Run.of("inspect {} --format csv", csv).rows());
        }
        Run.on(true, "predict" + Run.EXAMPLE + "--format parquet").refused("--output");
    }
}
