package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.Classification;
import io.multisplit.LabelPredictor;
import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.Rules;
import io.multisplit.Splits;
import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.Rows;
import io.multisplit.evaluation.Scorecard;
import io.multisplit.evaluation.TestRun;
import io.multisplit.io.table.Columns;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ways through the product that the usual runs do not take. */
class RarePathsTest {
    @TempDir
    Path folder;

    @Test
    void aSavedReadyMadeModelKeepsItsTransform() {
        Path model = folder.resolve("m");
        String flags = " --learner column:name=area --split all --transform log ";
        Run.of("fit --train " + Run.TRAIN + " --target price --model {}" + flags, model)
                .ok();

        assertThat(Run.of("predict --model {} --test " + Run.TEST, model).rows())
                .isEqualTo(Run.of("predict" + Run.EXAMPLE + flags).rows());
    }

    @Test
    void fiftyShortSeriesGiveOneWarning() throws IOException {
        Random random = new Random(1);
        Stream<String> rows = IntStream.range(0, 50 * 8).mapToObj(row -> "s" + row / 8 + ",0," + random.nextGaussian());
        Path file = Files.write(
                folder.resolve("t.csv"),
                Stream.concat(Stream.of("id,f,y"), rows).toList());

        Run run = Run.of("forecast --data {} --target y --group id --train-size 5 --learner column:name=f", file)
                .ok();

        assertThat(run.err().lines())
                .filteredOn(line -> line.startsWith("warning: "))
                .singleElement()
                .asString()
                .contains("series 's0'", "raise --train-size", "49 more of this kind");
        assertThat(run.err()).contains("There are 44 more, each with its own guarantee");
    }

    @Test
    void aFullDiskIsAnErrorThatNamesTheFile() {
        Assumptions.assumeTrue(Files.isWritable(Path.of("/dev/full")), "this system has no device that is always full");

        Run.of("predict" + Run.EXAMPLE + "--output /dev/full").refused("cannot write /dev/full");
    }

    @Test
    void aTestRunOfLabelsCountsOnlyTheRowsThatHaveOne() {
        Table table =
                Table.read(Path.of("../examples/data/fruit.csv"), Columns.target("kind"), TableOptions.defaults());
        Predictor predictor = MultiSplit.builder()
                .splits(Splits.random(1))
                .build()
                .fit(table.data())
                .predictor(Rules.single(), 0.1);
        Dataset some = table.data().slice(0, 3);
        List<String> labels = List.of(some.classes().get((int) some.target(0)), "", "plum");
        TestRun run = TestRun.of(List.of(Scorecard.of("mine", predictor)));

        run.add(some.rows(), labels, run.predict(some.rows(), 0, more -> {}));

        assertThat(run.finish().labelledRows()).isEqualTo(2);
        assertThat(run.finish().results().get(0).coverage().mean())
                .isEqualTo(predictor.predict(some.rows().row(0)).contains(some.target(0)) ? 0.5 : 0);
        assertThat(run.diagnostics()).extracting(Diagnostic::code).contains("unknown-label");
    }

    @Tag("slow")
    @Test
    void autoInJavaGivesNoEmptySetOfLabels() {
        double[][] x =
                IntStream.range(0, 90).mapToObj(row -> new double[] {row}).toArray(double[][]::new);
        List<Boolean> isHigh = IntStream.range(0, 90).mapToObj(row -> row >= 45).toList();

        LabelPredictor<Boolean> predictor = Classification.of(x, isHigh).auto(0.4);

        assertThat(predictor.predict(Rows.of(x))).allMatch(row -> row.set().contains(row.label()));
        assertThat(predictor.predict(80)).containsExactly(true);
        assertThat(predictor.guarantee().floor()).isEqualTo(Fraction.of(0.6));
    }
}
