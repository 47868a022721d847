package io.multisplit.io.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multisplit.FittedSplits;
import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.Rules;
import io.multisplit.Splits;
import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.evaluation.Evaluation;
import io.multisplit.evaluation.Method;
import io.multisplit.evaluation.Result;
import io.multisplit.evaluation.Scorecard;
import io.multisplit.io.table.Columns;
import io.multisplit.io.table.Schema;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableOptions;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The results API as a Java program meets it, with a learner that cannot be saved. */
class PredictionsTest {
    private static final Learner LAMBDA = (training, seed) -> Model.perRow(row -> 2 * row[0]);

    @TempDir
    Path folder;

    private static Dataset data(int rows, long seed) {
        Random random = new Random(seed);
        double[][] x = new double[rows][];
        Arrays.setAll(x, row -> new double[] {random.nextGaussian()});
        return Dataset.of(
                Rows.of(x).withNames(List.of("x")),
                Arrays.stream(x)
                        .mapToDouble(row -> 2 * row[0] + random.nextGaussian())
                        .toArray());
    }

    private static FittedSplits fitted() {
        return MultiSplit.builder()
                .learner(LAMBDA)
                .splits(Splits.random(5))
                .build()
                .fit(data(200, 1));
    }

    private static double[] column(Path file, String name) {
        return Table.read(file, Columns.target(name).withFeatures(List.of("alpha")), TableOptions.defaults())
                .data()
                .targets();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sets.csv", "sets.tsv", "sets.csv.gz", "sets.xlsx", "sets.parquet"})
    void writtenSetsReadBackToTheSameBits(String name) {
        Predictor predictor = fitted().predictor(Rules.majority(), 0.1);
        Rows test = data(30, 2).rows();

        Report report = Predictions.of(predictor).write(test, folder.resolve(name));

        assertThat(column(folder.resolve(name), "upper"))
                .containsExactly(predictor.predict(test).stream()
                        .mapToDouble(PredictionSet::upper)
                        .toArray());
        assertThat(report.results()).isEmpty();
        assertThat(report.summary()).contains("Guarantee (majority, alpha 0.1): " + predictor.guarantee());
        assertThatThrownBy(() -> report.writeTable(folder.resolve("none.csv")))
                .hasMessageContaining("no test row had a target");
        assertThat(folder.resolve("none.csv")).doesNotExist();
    }

    @Test
    void aTestFileGivesSetsQuantilesAndAReport() throws IOException {
        Predictor predictor = fitted().predictor(Rules.single(), 0.2);
        Path test = Files.writeString(folder.resolve("new.csv"), "name,x,y\na,0,0\nb,1,100\nc,2,\n");
        Schema schema = Schema.of(data(1, 1).rows(), "y").withIds(List.of("name"));

        Report report = Predictions.of(predictor)
                .with(DistributionColumns.of(List.of("0.50"), List.of()))
                .write(test, schema, folder.resolve("sets.csv"));
        report.writeHtml(folder.resolve("report.html"));

        assertThat(Files.readString(folder.resolve("sets.csv")))
                .startsWith("row,name,alpha,prediction,lower,upper,width,set,q_0.50\n1,a,0.2,0.0,");
        assertThat(column(folder.resolve("sets.csv"), "q_0.50")[1])
                .isEqualTo(predictor.distributions().of(1).quantile(0.5));
        assertThat(report.results().get(0).coverage().mean()).isEqualTo(0.5);
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("Prediction sets for y", "at least 80% of the sets", "<svg");
    }

    @Test
    void anEvaluationHasTheScorecardsFigures() {
        FittedSplits fitted = fitted();
        List<Predictor> predictors =
                List.of(fitted.predictor(Rules.union(), 0.1), fitted.predictor(Rules.single(), 0.3));
        Dataset test = data(100, 3);

        Predictions.of(predictors).evaluate(test).writeTable(folder.resolve("e.xlsx"));

        assertThat(column(folder.resolve("e.xlsx"), "coverage"))
                .containsExactly(predictors.stream()
                        .mapToDouble(predictor -> Scorecard.of("", predictor)
                                .add(test)
                                .result()
                                .coverage()
                                .mean())
                        .toArray());
        assertThatThrownBy(() -> Predictions.of(predictors).write(test, folder.resolve("s.csv")))
                .hasMessageContaining("each rule to a file of its own");
    }

    @Test
    void resultsAtHandAreReported() throws IOException {
        List<Result> results = Evaluation.repeated(data(200, 4), 100, 2)
                .run(List.of(Method.of(MultiSplit.builder().learner(LAMBDA).build(), Rules.majority(), 0.1)));
        Report report = Report.of("price", results);

        report.writeTable(folder.resolve("e.csv"));
        report.writeHtml(folder.resolve("e.html"));

        assertThat(column(folder.resolve("e.csv"), "width"))
                .containsExactly(results.get(0).width().mean());
        assertThat(Files.readString(folder.resolve("e.html")))
                .contains("Prediction sets for price", "Coverage over 2 repeats");
    }

    @Test
    void aRunThatFailsLeavesTheOlderFileWhole() throws IOException {
        Path sets = Files.writeString(folder.resolve("sets.csv"), "older");
        Predictions predictions = Predictions.of(fitted().predictor(Rules.majority(), 0.1));

        assertThatThrownBy(() -> predictions.write(Rows.of(new double[] {1, 2}), sets))
                .isInstanceOf(InputException.class);

        assertThat(sets).hasContent("older");
    }

    @Test
    void noRowsGiveAHeaderOrAnEmptyArray() {
        Predictions predictions = Predictions.of(fitted().predictor(Rules.majority(), 0.1));

        assertThat(predictions.write(Rows.of(), folder.resolve("s.json")).diagnostics())
                .extracting(Diagnostic::code)
                .containsExactly("no-rows");
        predictions.write(Rows.of(), folder.resolve("s.csv"));

        assertThat(folder.resolve("s.json")).hasContent("[]");
        assertThat(folder.resolve("s.csv")).hasContent("row,alpha,prediction,lower,upper,width,set");
    }

    @Test
    void warningsOfOneKindAreOneValueInJavasWords() {
        Dataset training = data(200, 5);
        String[] known = IntStream.range(0, 200).mapToObj(row -> "known").toArray(String[]::new);
        Predictor predictor = MultiSplit.builder()
                .learner(LAMBDA)
                .build()
                .fit(training.withRows(training.rows().withGroups(known)))
                .predictor(Rules.majority(), 0.1);
        double[][] shifted =
                IntStream.range(0, 50).mapToObj(row -> new double[] {1}).toArray(double[][]::new);
        String[] unknown = IntStream.range(0, 50).mapToObj(row -> "new " + row).toArray(String[]::new);

        List<Diagnostic> found = Predictions.of(predictor)
                .write(Rows.of(shifted).withGroups(unknown), folder.resolve("s.csv"))
                .diagnostics();

        assertThat(found)
                .extracting(Diagnostic::code)
                .containsExactly("unknown-group", "shifted-rows", "unbounded-sets");
        assertThat(found.get(0).cases()).hasSize(50);
        assertThat(found.get(1).columns()).containsExactly("x");
        assertThat(found.get(1).toString()).endsWith("with Rows.withWeights");
    }
}
