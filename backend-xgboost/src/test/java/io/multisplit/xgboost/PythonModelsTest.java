package io.multisplit.xgboost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multisplit.MultiSplit;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.io.model.SavedModel;
import io.multisplit.io.table.Columns;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableOptions;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Learner;
import io.multisplit.spi.QuantileLearner;
import io.multisplit.testkit.internal.Recorded;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models from src/test/python, on rows that have gaps, further columns, and another order of the columns. */
class PythonModelsTest {
    private static final Catalog CATALOG = Catalog.load();

    @TempDir
    Path folder;

    private static Path fixture(int release, String name) {
        return Path.of("src/test/resources/xgboost-" + release, name);
    }

    private static String spec(Path model, String settings) {
        return "xgboost:model=" + model + (settings == null ? "" : "," + settings);
    }

    private static Dataset rows(int release, Columns columns) {
        return Table.read(fixture(release, "rows.csv"), columns, TableOptions.defaults())
                .data();
    }

    private static Recorded python(int release, String model) throws IOException {
        return Recorded.read(fixture(release, "expected.csv"), model);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | mean.json       |
            3 | mean.json       |
            1 | categories.ubj  | categories=town:west,east,north;rooms:4,1,2
            3 | categories.ubj  |
            3 | categories.json |
            1 | gamma.ubj       |
            3 | gamma.ubj       |
            1 | dart.ubj        |
            3 | dart.ubj        |
            1 | linear.json     |
            3 | linear.json     |
            1 | zero.ubj        |
            3 | zero.ubj        | missing=0
            1 | unnamed.ubj     | columns=area,age,lift
            3 | unnamed.ubj     | columns=area,age,lift
            1 | stopped.ubj     |
            3 | stopped.ubj     |
            1 | bare.ubj        |
            3 | bare.ubj        |
            """)
    void aRegressorPredictsAsInPythonOnceSavedAndItsFileIsGone(int release, String name, String settings)
            throws IOException {
        Path copy = Files.copy(fixture(release, name), folder.resolve(name));
        Dataset data = rows(release, Columns.target("price"));
        MultiSplit plan =
                MultiSplit.builder().learner(spec(copy, settings)).splits("all").build();
        SavedModel.fit(plan, data).write(folder.resolve("fit"));
        Files.delete(copy);

        python(release, name)
                .check(SavedModel.read(folder.resolve("fit")).predictor().predictWithPoints(data.rows()).stream()
                        .mapToDouble(Prediction::point)
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | binary.ubj   | dear  |                      | False True
            3 | binary.ubj   | dear  |                      | False True
            1 | softprob.ubj | grade |                      | 0 1 2
            3 | softprob.ubj | word  | classes=low,mid,high | low mid high
            1 | softmax.ubj  | word  | classes=low,mid,high | low mid high
            3 | softmax.ubj  | grade |                      | 0 1 2
            """)
    void aClassifierGivesPythonsProbabilities(int release, String name, String target, String settings, String labels)
            throws IOException {
        python(release, name)
                .check(
                        CATALOG.learner(spec(fixture(release, name), settings)),
                        rows(release, Columns.target(target).withLabels(true)),
                        labels.split(" "));
    }

    @Test
    void quantilesAreFoundByTheirLevels() throws IOException {
        Dataset data = rows(3, Columns.target("price"));
        QuantileLearner learner = (QuantileLearner) CATALOG.learner(spec(fixture(3, "quantiles.ubj"), null));
        double[][] ends =
                learner.fitQuantiles(data, new double[] {0.05, 0.95}, 0).predict(data.rows());
        python(3, "quantiles.ubj").check(ends[0], learner.fit(data, 0).predict(data.rows()), ends[1]);
    }

    @Test
    void onlyTheModelsOwnColumnsAreAskedFor() {
        assertThat(CATALOG.learner(spec(fixture(3, "categories.ubj"), null)).features())
                .containsExactly("area", "town", "age", "rooms");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | categories.ubj  | 'town' is categorical in the model, whose file does not list the categories
            3 | unnamed.ubj     | 3 features without names
            3 | binary.ubj      | is a classifier
            3 | two-targets.ubj | 2 targets
            3 | kit-numbers.ubj | unknown column 'x3'
            3 | rows.csv        | not in XGBoost's JSON or UBJSON format
            """)
    void whatDoesNotFitIsNamed(int release, String name, String words) {
        Learner learner = CATALOG.learner(spec(fixture(release, name), null));
        assertThatThrownBy(() -> learner.fit(rows(release, Columns.target("price")), 0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mean.json", "categories.ubj"})
    void aFileThatIsCutShortIsRefused(String name) throws IOException {
        byte[] bytes = Files.readAllBytes(fixture(3, name));
        for (int length = 0; length < bytes.length - 1; length += 1 + length / 20) {
            Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(bytes, length));
            assertThatThrownBy(() -> CATALOG.learner(spec(cut, null)).features())
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith("cannot use the trained model " + cut)
                    .hasMessageNotContaining("\n");
        }
    }
}
