package io.multisplit.spark;

import io.multisplit.MultiSplit;
import io.multisplit.Rules;
import io.multisplit.data.Prediction;
import io.multisplit.io.plan.PlanFile;
import io.multisplit.spi.Catalog;
import java.io.IOException;
import java.util.List;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.tuning.ParamGridBuilder;
import org.apache.spark.ml.tuning.TrainValidationSplit;
import org.apache.spark.ml.tuning.TrainValidationSplitModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The program that {@code .ci/spark-check} compiles against another Spark and submits to it, in a scratch folder. It
 * has only Spark and the product's jars, so no JUnit. Its argument is the folder that the release saved.
 */
public final class OtherSparkCheck {
    private static final String PLAN = """
            [{"count": 1, "learner": "ridge", "score": "signed"},
             {"count": 1, "learner": "quantile-linear", "score": "cqr"},
             {"count": 1, "learner": "tribuo-tree"},
             {"count": 1, "learner": "tribuo-forest:trees=3"},
             {"count": 1, "learner": "tribuo-elastic-net"},
             {"count": 1, "learner": "tribuo-sgd"},
             {"count": 1, "learner": "tribuo-svr"}]
            """;

    private OtherSparkCheck() {}

    public static void main(String[] args) throws IOException {
        SparkSession spark = SparkSession.builder().getOrCreate();
        spark.range(200)
                .selectExpr("id", "sin(id) a", "cos(3 * id) b", "sin(id) + cos(id * id) label")
                .write()
                .parquet("table");
        Dataset<Row> table = assembled(spark.read().parquet("table"), "a", "b");
        List<List<Double>> expected = onOneMachine(table);

        manyFits(table, expected);
        same("a model file", bounds(MultiSplitModel.readFile(spark, "m.msm").transform(table)), expected);
        tunedMllib(table);
        same(
                "the folder of the release",
                bounds(MllibMultiSplitModel.load(args[0]).transform(assembled(spark.sql("SELECT 0 id, 5 x"), "x"))),
                List.of(List.of(9.84537270435721, 15.400361975713954)));

        // The job stops the session that it finds.
        ParquetJob.main("--model m.msm --test table --output scored".split(" ", -1));
        try (SparkSession again = SparkSession.builder().getOrCreate()) {
            same("the job", bounds(again.read().parquet("scored")), expected);
        }
    }

    private static List<List<Double>> onOneMachine(Dataset<Row> table) {
        List<Row> rows = table.orderBy("id").select("a", "b", "label").collectAsList();
        var data = io.multisplit.data.Dataset.of(
                rows.stream()
                        .map(row -> new double[] {row.getDouble(0), row.getDouble(1)})
                        .toArray(double[][]::new),
                rows.stream().mapToDouble(row -> row.getDouble(2)).toArray());
        MultiSplit.Builder builder = MultiSplit.builder();
        PlanFile.parse(PLAN, Catalog.load()).forEach(builder::group);
        return builder.build().fit(data).predictor(Rules.majority(), 0.1).predictWithPoints(data.rows()).stream()
                .map(Prediction::set)
                .map(set -> List.of(set.lower(), set.upper()))
                .toList();
    }

    private static void manyFits(Dataset<Row> table, List<List<Double>> expected) throws IOException {
        new Pipeline()
                .setStages(new PipelineStage[] {
                    new MultiSplitRegressor().setPlan(PLAN).setKeyCol("id")
                })
                .save("pipeline");
        Pipeline.load("pipeline").fit(table).save("fitted");
        MultiSplitModel model = (MultiSplitModel) PipelineModel.load("fitted").stages()[0];
        Dataset<Row> scored = model.transform(table);
        same("a saved pipeline", bounds(scored), expected);
        same("the user's column", scored.drop(table.col("id")).columns()[0], "a");
        model.writeFile(table.sparkSession(), "m.msm");
    }

    private static void tunedMllib(Dataset<Row> table) throws IOException {
        LinearRegression inner = new LinearRegression();
        new TrainValidationSplit()
                .setEstimator(new MllibMultiSplitRegressor()
                        .setRegressor(inner)
                        .setNumSplits(1)
                        .setKeyCol("id"))
                .setEstimatorParamMaps(new ParamGridBuilder()
                        .addGrid(inner.regParam(), new double[] {0.01})
                        .build())
                .setEvaluator(new RegressionEvaluator())
                .save("tuner");
        TrainValidationSplitModel tuned = TrainValidationSplit.load("tuner").fit(table);
        tuned.save("tuned");
        Dataset<Row> scored = TrainValidationSplitModel.load("tuned").transform(table);
        same("a saved MLlib model", bounds(scored), bounds(tuned.transform(table)));
        same("its finite sets", scored.where("upper - lower BETWEEN 0 AND 4").count(), 200L);
    }

    private static Dataset<Row> assembled(Dataset<Row> table, String... columns) {
        return new VectorAssembler()
                .setInputCols(columns)
                .setOutputCol("features")
                .transform(table);
    }

    private static List<List<Double>> bounds(Dataset<Row> scored) {
        return scored.orderBy("id").select("lower", "upper").collectAsList().stream()
                .map(row -> List.of(row.getDouble(0), row.getDouble(1)))
                .toList();
    }

    private static void same(String what, Object actual, Object expected) {
        if (!actual.equals(expected)) {
            throw new AssertionError(what + ": expected " + expected + ", but got " + actual);
        }
    }
}
