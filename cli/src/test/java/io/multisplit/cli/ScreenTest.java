package io.multisplit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.MultiSplit;
import io.multisplit.Rules;
import io.multisplit.data.Dataset;
import io.multisplit.io.results.Output;
import io.multisplit.io.results.OutputFormat;
import io.multisplit.io.results.Predictions;
import io.multisplit.io.results.Report;
import io.multisplit.io.table.Columns;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a person sees on a terminal. */
class ScreenTest {
    private static final String PREDICT = "predict --split random:count=3" + Run.EXAMPLE;

    @Test
    void longIdsAndManyColumnsFitAndOtherFormatsKeepThemWhole(@TempDir Path folder) throws IOException {
        String id = "north-" + "x".repeat(90) + "-17";
        Path test = Files.writeString(folder.resolve("t.csv"), "flat,area,age,distance,lift\n" + id + ",90,20,3,1\n");
        Path model = folder.resolve("m.msm");
        Run.of("fit --split random:count=3 --target price --train {} --model {}", Run.TRAIN, model)
                .ok();
        String command = "predict --model {} --test {} --id flat --quantiles 0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8,0.9";

        String screen = Run.on(true, command, model, test).ok().out();

        assertThat(screen.lines()).allMatch(line -> line.length() <= 80);
        assertThat(screen).containsPattern("north-x*\\.\\.\\.x*-17").contains("upper", "q_0.1", "q_0.5", "q_0.9");
        assertThat(Run.of(command, model, test).column("flat")).containsExactly(id);
    }

    @Test
    void theColumnOfPiecesIsLeftOutWhileAllSetsAreIntervals() {
        assertThat(Run.on(true, PREDICT).ok().out().lines()).first().asString().endsWith("width");
    }

    @Test
    void levelsAndRulesThatShareTheirTermsStateThemOnce() {
        assertThat(Run.of("evaluate --split random:count=3 --alpha 0.1,0.2 --rule single --rule majority" + Run.EXAMPLE)
                        .ok()
                        .err())
                .containsOnlyOnce("provided only that the rows are exchangeable")
                .contains(
                        "Guarantee (single and majority, alpha 0.1): coverage >= 0.9, provided only",
                        "Guarantee (single and majority, alpha 0.2): coverage >= 0.8, under the same assumptions.");
    }

    @Test
    void aRuleWithOtherTermsStatesItsOwn() {
        assertThat(Run.of("evaluate --split random:count=9 --rule single --rule calibrated" + Run.EXAMPLE)
                        .ok()
                        .err())
                .contains("provided only that the rows are exchangeable", "the seed can be treated as random")
                .doesNotContain("same assumptions");
    }

    @ParameterizedTest
    @CsvSource({"TABLE, true, 1", "CSV, true, 1", "TABLE, false, 2"})
    void aTableAndItsSummaryShareOneGuaranteeOnlyIfTheyShareAScreen(OutputFormat format, boolean isShared, int times) {
        Dataset data = Table.read(Path.of(Run.TRAIN), Columns.target("price"), TableOptions.defaults())
                .data();
        Report report = Predictions.of(
                        MultiSplit.builder().build().fit(data.slice(0, 100)).predictor(Rules.single(), 0.1))
                .evaluate(data.slice(100, 150));
        ByteArrayOutputStream both = new ByteArrayOutputStream();
        Output table = Output.to(both, format, true);

        new Narrator(new Terminal(both, new PrintStream(both, true, UTF_8), true, isShared), false).tell(report, table);
        report.writeTable(table);

        assertThat(both.toString(UTF_8).lines().filter(line -> line.contains("coverage >= 0.9")))
                .hasSize(times);
    }
}
