package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.io.table.Columns;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What users bring from other tools: file endings, shares, and a held-out test file. */
class HabitsTest {
    private static final String EVALUATE = "evaluate --data " + Run.TRAIN + " --target price --repeats 2 --train-size ";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"o.csv,'row,'", "o.tsv,'row\t'", "o.xlsx,PK", "O.XLSX,PK", "o.parquet,PAR1", "o.csv.gz,'\u001f'"})
    void aNameDecidesTheFormatAndEveryBitIsKept(String name, String start) throws IOException {
        Path file = folder.resolve(name);

        Run.of("predict" + Run.EXAMPLE + "--output {}", file).ok();

        assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)).startsWith(start);
        assertThat(Table.read(file, Columns.target("upper"), TableOptions.defaults())
                        .data()
                        .targets())
                .containsExactly(Run.of("predict" + Run.EXAMPLE).column("upper").stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }

    @Test
    void jsonIsOneArrayOfTheLines() throws IOException {
        Run.of("predict" + Run.EXAMPLE + "--output {}", folder.resolve("o.json"))
                .ok();
        Run.of("predict" + Run.EXAMPLE + "--output {}", folder.resolve("o.jsonl"))
                .ok();

        assertThat(Files.readString(folder.resolve("o.json")))
                .isEqualToIgnoringWhitespace(Files.readAllLines(folder.resolve("o.jsonl")).stream()
                        .collect(Collectors.joining(",", "[", "]")));
        assertThat(folder.resolve("o.jsonl")).content().hasLineCount(10);
    }

    @Test
    void theFlagWinsOverTheName() {
        Run.of("predict" + Run.EXAMPLE + "--format csv --output {}", folder.resolve("o.json"))
                .ok();

        assertThat(folder.resolve("o.json")).content().startsWith("row,");
    }

    @Test
    void aFormatThatWeCannotWriteGetsCsvAndAWarning() {
        Run run = Run.of("predict" + Run.EXAMPLE + "--quiet --output {}", folder.resolve("o.xls"))
                .ok();

        assertThat(run.err()).contains("warning: ", "will hold CSV", ".xlsx");
        assertThat(folder.resolve("o.xls")).content().startsWith("row,");
    }

    @Test
    void anEvaluationGoesToAWorkbook() {
        Run.of(EVALUATE + "300 --rule majority --rule single --output {}", folder.resolve("o.xlsx"))
                .ok();

        assertThat(Table.read(folder.resolve("o.xlsx"), Columns.target("width"), TableOptions.defaults())
                        .data()
                        .targets()[0])
                .isEqualTo(Run.of(EVALUATE + "300").number(0, "width"));
    }

    @Tag("slow")
    @Test
    void aShareIsACount() {
        assertThat(Run.of(EVALUATE + "0.7").ok().out())
                .isEqualTo(Run.of(EVALUATE + "420").out())
                .isEqualTo(Run.of(EVALUATE + "70%").out());
        Run.of(EVALUATE + "200%").refused("a share such as 0.8");
        String forecast = "forecast --data ../examples/data/sales.csv --target sales --train-size ";
        assertThat(Run.of(forecast + "0.5").ok().out())
                .isEqualTo(Run.of(forecast + "365").out());
        Run.of(EVALUATE + "1.5").refused("a share such as 0.8");
        Run.of(EVALUATE + "0").refused("--train-size");
    }

    @Test
    void aTestFileIsEvaluatedOnTheSetsThatPredictGives() {
        double width = Run.of("predict" + Run.EXAMPLE + "--rule calibrated").column("width").stream()
                .mapToDouble(Double::parseDouble)
                .average()
                .orElseThrow();

        Run both = Run.of("evaluate" + Run.EXAMPLE + "--rule majority --rule calibrated");

        assertThat(both.column("method")).containsExactly("majority", "calibrated");
        assertThat(both.number(1, "width")).isCloseTo(width, within(1e-9));
        Run.of("evaluate --target price --train " + Run.TRAIN).refused("--test");
    }

    @Test
    void aRuleGivenAsAMethodIsPointedToItsFlag() {
        Run.of("predict" + Run.EXAMPLE + "--method cv-plus").refused("--rule cv-plus");
    }
}
