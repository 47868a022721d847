package io.multisplit.spark;

import static io.multisplit.spark.Fixtures.data;
import static io.multisplit.spark.Fixtures.frame;
import static io.multisplit.spark.Fixtures.predictions;
import static io.multisplit.spark.Fixtures.spark;
import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multisplit.data.Prediction;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.regression.DecisionTreeRegressor;
import org.apache.spark.ml.regression.GeneralizedLinearRegression;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.execution.FileSourceScanExec;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.apache.spark.sql.streaming.Trigger;
import org.apache.spark.sql.types.Metadata;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Like Spark's own models, {@code transform} returns the user's frame with columns appended. */
@Tag("slow")
class TransformTest {
    private static final List<String> OUTPUTS = List.of("prediction", "lower", "upper", "intervals");

    @TempDir
    static Path folder;

    private static MultiSplitModel counting;
    private static MllibMultiSplitModel tree;

    @BeforeAll
    static void fitAndWrite() {
        Dataset<Row> train = frame(data(100, 1));
        counting = fitCounting();
        tree = new MllibMultiSplitRegressor()
                .setRegressor(new DecisionTreeRegressor().setMaxDepth(1).setVarianceCol("variance"))
                .setNumSplits(2)
                .setKeyCol("id")
                .fit(train);
        frame(data(20, 2))
                .selectExpr("*", "label x1", "label / 2 x2", "label / 3 x3", "id % 2 part")
                .coalesce(1)
                .write()
                .partitionBy("part")
                .parquet(folder + "/table");
    }

    private static MultiSplitModel fitCounting() {
        return new MultiSplitRegressor()
                .setLearners("counting")
                .setSplit("random:count=3")
                .fit(frame(data(100, 1)));
    }

    private static Dataset<Row> table() {
        return spark().read().parquet(folder + "/table");
    }

    static Stream<Named<Transformer>> models() {
        return Stream.of(
                Named.of("a vector", counting),
                Named.of(
                        "named columns, skipping",
                        counting.copy(ParamMap.empty()).setFeaturesCol("").setHandleInvalid("skip")),
                Named.of("MLlib", tree));
    }

    @ParameterizedTest
    @MethodSource("models")
    void theUsersColumnsAndAliasesStillResolve(Transformer model) {
        Dataset<Row> table = table().as("t");
        Dataset<Row> out = model.transform(table);
        assertThat(out.drop(table.col("x1")).columns()).contains("x2").doesNotContain("x1");
        assertThat(out.select("t.*").columns()).isEqualTo(table.columns());
        assertThat(out.select(table.col("id"), col("t.label"), col("_metadata.file_name"))
                        .collectAsList())
                .hasSize(20)
                .isEqualTo(table.select("id", "label", "_metadata.file_name").collectAsList());
    }

    private static MultiSplitModel inBlocks(MultiSplitModel model) {
        return model.copy(ParamMap.empty()).setBlockSize(7);
    }

    static Stream<Named<Transformer>> modelsInBlocks() {
        return Stream.of(
                Named.of("a vector in blocks", inBlocks(counting)),
                Named.of("named columns in blocks", inBlocks(counting).setFeaturesCol("")));
    }

    @ParameterizedTest
    @CsvSource({"features, skip", "features, keep", "'', skip", "'', keep"})
    void blocksGiveTheRowsAndWarningsOfSingleRows(String featuresCol, String handleInvalid) {
        // The first block is faultless, the second has only faulty rows, and the third has both kinds.
        Dataset<Row> faulty = new VectorAssembler()
                .setInputCols(new String[] {"x1", "x2", "x3"})
                .setOutputCol("features")
                .setHandleInvalid("keep")
                .transform(spark().range(0, 20, 1, 1)
                        .selectExpr(
                                "int(id) id",
                                "if(id BETWEEN 7 AND 13 OR id = 16, null, sin(id)) x1",
                                "cos(id) x2",
                                "if(id = 18, double('NaN'), id) x3"))
                .withColumn("x2", functions.expr("if(id = 15, 'word', string(x2))"));
        MultiSplitModel byRow = fitCounting().setFeaturesCol(featuresCol).setHandleInvalid(handleInvalid);
        MultiSplitModel byBlock = fitCounting()
                .setFeaturesCol(featuresCol)
                .setHandleInvalid(handleInvalid)
                .setBlockSize(7);

        List<Row> rows = byBlock.transform(faulty).drop("features").collectAsList();

        assertThat(rows).isEqualTo(byRow.transform(faulty).drop("features").collectAsList());
        assertThat(rows).hasSize(handleInvalid.equals("keep") ? 20 : featuresCol.isEmpty() ? 10 : 11);
        assertThat(byBlock.warnings()).isEqualTo(byRow.warnings());
    }

    @Test
    void aBlockIsOneCallOfEachModel() {
        CountingLearner.CALLS.set(0);
        inBlocks(counting).transform(table().coalesce(1)).where("lower < upper").collectAsList();
        assertThat(CountingLearner.CALLS).hasValue(3 * 3);
    }

    @Test
    void aStreamIsScoredWhateverTheBlockSize() throws StreamingQueryException, TimeoutException {
        Dataset<Row> stream = spark().readStream().schema(table().schema()).parquet(folder + "/table");
        inBlocks(counting)
                .transform(stream)
                .writeStream()
                .format("memory")
                .queryName("scored")
                .trigger(Trigger.AvailableNow())
                .start()
                .awaitTermination();
        assertThat(predictions(spark().table("scored"))).isEqualTo(predictions(counting.transform(table())));
    }

    @Test
    void aBlockSizeBelowOneIsRefused() {
        assertThatThrownBy(() -> inBlocks(counting).setBlockSize(0).transform(table()))
                .hasMessage("blockSize must be at least 1, not 0");
    }

    @ParameterizedTest
    @MethodSource({"models", "modelsInBlocks"})
    void oddColumnsPassUntouchedAndChangeNoSet(Transformer model) {
        Metadata note = Metadata.fromJson("{\"unit\": \"m\"}");
        Dataset<Row> odd = table().selectExpr(
                        "*",
                        "interval 3 day span",
                        "date '1582-10-10' day",
                        "1 `a.b`",
                        "2 `c``d`",
                        "3 twin",
                        "'4' twin",
                        "5 FEATURES",
                        "6 X1",
                        "7 variance",
                        "8 multisplit_0",
                        "9 multisplit__features",
                        "10 multisplit_prediction")
                .select(
                        col("*"),
                        functions.struct(functions.lit(1).as("inner", note)).as("nested", note));
        Dataset<Row> out = model.transform(odd);
        assertThat(out.schema()).isEqualTo(model.transformSchema(odd.schema()));
        assertThat(Arrays.copyOf(out.schema().fields(), odd.columns().length))
                .isEqualTo(odd.schema().fields());
        assertThat(out.selectExpr("string(day)", "variance").first().mkString(" "))
                .isEqualTo("1582-10-10 7");
        assertThat(out.drop(OUTPUTS.toArray(String[]::new)).collectAsList()).isEqualTo(odd.collectAsList());
        assertThat(predictions(out)).isEqualTo(predictions(model.transform(table())));
    }

    @ParameterizedTest
    @MethodSource("models")
    void filtersAndSelectionsReachTheParquetScan(Transformer model) {
        Dataset<Row> query = model.transform(table())
                .where("part = 1 AND id > 10 AND lower < upper")
                .select("id", "lower");
        FileSourceScanExec scan = (FileSourceScanExec)
                query.queryExecution().sparkPlan().collectLeaves().head();
        assertThat(scan.metadata().apply("PartitionFilters")).containsPattern("part#\\d+ = 1");
        assertThat(scan.metadata().apply("PushedFilters")).contains("GreaterThan(id,10)");
        assertThat(scan.requiredSchema().fieldNames())
                .containsExactlyElementsOf(
                        ((MultiSplitParams<?>) model).getFeaturesCol().isEmpty()
                                ? List.of("id", "x1", "x2", "x3")
                                : List.of("id", "features"));
        assertThat(query.collectAsList()).map(row -> row.getInt(0)).containsExactly(11, 13, 15, 17, 19);
    }

    @Test
    void eachModelRunsOncePerRowEvenUnderAFilterOnTheOutputs() {
        String covered = "lower <= prediction AND prediction <= upper AND size(intervals) > 0";
        CountingLearner.ROWS.set(0);
        counting.transform(table()).where(covered).collectAsList();
        assertThat(CountingLearner.ROWS).hasValue(3 * 20);

        // One call replaces invalid vectors, one is each split's tree, and one makes the sets.
        String plan = tree.transform(table())
                .where(covered)
                .queryExecution()
                .optimizedPlan()
                .toString();
        assertThat(plan.split("(UDF|multisplit)\\(", -1)).as(plan).hasSize(1 + 1 + 2 + 1);
    }

    @Test
    void withNoOutputColumnsTheRowsRemain() {
        MultiSplitModel silent = counting.copy(ParamMap.empty())
                .setPredictionCol("")
                .setLowerCol("")
                .setUpperCol("")
                .setIntervalsCol("");
        assertThat(silent.transform(table()).collectAsList()).isEqualTo(table().collectAsList());
        assertThat(silent.setLowerCol("at.least").transform(table()).columns()).endsWith("part", "at.least");
    }

    @Test
    void aRegressorStillReadsItsOffset() {
        MllibMultiSplitModel model = new MllibMultiSplitRegressor()
                .setRegressor(new GeneralizedLinearRegression().setOffsetCol("x2"))
                .setNumSplits(1)
                .setKeyCol("id")
                .fit(table());
        Transformer regressor = model.regressors().get(0);
        assertThat(predictions(model.transform(table())))
                .map(Prediction::point)
                .isEqualTo(regressor
                        .transform(table().withColumnRenamed("features", Regressors.FEATURES))
                        .orderBy("id")
                        .collectAsList()
                        .stream()
                        .map(row -> row.getDouble(row.size() - 1))
                        .toList());
    }
}
