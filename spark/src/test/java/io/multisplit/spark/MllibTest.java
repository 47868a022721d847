package io.multisplit.spark;

import static io.multisplit.spark.Fixtures.data;
import static io.multisplit.spark.Fixtures.frame;
import static io.multisplit.spark.Fixtures.predictions;
import static io.multisplit.spark.Fixtures.refusedAtOnce;
import static io.multisplit.spark.Fixtures.spark;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.multisplit.FittedSplits;
import io.multisplit.Learners;
import io.multisplit.MultiSplit;
import io.multisplit.Rules;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.plan.Plan;
import io.multisplit.io.table.Columns;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableOptions;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Model;
import io.multisplit.spi.Split;
import io.multisplit.spi.SplitSequence;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.regression.DecisionTreeRegressor;
import org.apache.spark.ml.regression.IsotonicRegression;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MllibTest {
    private static final io.multisplit.data.Dataset TRAIN = data(400, 1);
    private static final io.multisplit.data.Dataset TEST = data(300, 2);

    private static MllibMultiSplitRegressor splits(int count) {
        return new MllibMultiSplitRegressor().setKeyCol("id").setNumSplits(count);
    }

    /** Has core calibrate the same regressors on the same rows. The sides come from the keys alone. */
    private static FittedSplits inCore(MllibMultiSplitModel model, String score, io.multisplit.data.Dataset train) {
        Plan plan = HashedRadii.planned(score, Seeds.DEFAULT, 1).design().plan();
        int count = model.regressors().size();
        MultiSplit.Builder builder = MultiSplit.builder().score(score);
        for (var regressor : model.regressors()) {
            builder.learner(Learners.pretrained(
                    Model.perRow(row -> ((LinearRegressionModel) regressor).predict(Vectors.dense(row)))));
        }
        List<Split> sides = IntStream.range(0, count)
                .mapToObj(b -> Split.holdingOut(
                        train.size(),
                        spark()
                                .range(train.size())
                                .where(HashedFit.calibrates(functions.col("id"), plan.drawingSeed(b), 0.5))
                                .collectAsList()
                                .stream()
                                .mapToInt(Long::intValue)
                                .toArray()))
                .toList();
        for (int b = 0; b < count; b++) {
            assertThat(((LinearRegressionModel) model.regressors().get(b))
                            .summary()
                            .numInstances())
                    .isEqualTo(sides.get(b).training().length);
        }
        return builder.splits(request -> SplitSequence.of(count, sides::get))
                .build()
                .fit(train);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"absolute, 3", "signed, 1", "signed:side=upper, 1", "relative, 1"})
    void setsEqualCoresOnTheSameScores(String score, int count) {
        MllibMultiSplitModel model =
                splits(count).setScore(score).setAlpha(0.123).fit(frame(TRAIN).repartition(3));
        FittedSplits core = inCore(model, score, TRAIN);
        for (var choice : List.of("majority 0.123", "exchangeable 0.2", "bonferroni 0.001")) {
            String rule = choice.substring(0, choice.indexOf(' '));
            double alpha = Double.parseDouble(choice.substring(rule.length()));
            var expected = core.predictor(Catalog.load().rule(rule), alpha);
            assertThat(predictions(model.setRule(rule).setAlpha(alpha).transform(frame(TEST))))
                    .isEqualTo(expected.predictWithPoints(TEST.rows()));
            assertThat(model.warnings()).isEqualTo(expected.warnings());
            assertThat(model.guarantee().floor()).isEqualTo(expected.guarantee().floor());
        }
        assertThat(model.warnings()).singleElement().asString().contains("an infinite interval");
        refusedAtOnce(() -> model.setAlpha(0.321).transform(frame(TEST)), "did not keep");
    }

    @Tag("slow")
    @Test
    void coversOnProteinWithCoresRadius() {
        String folder = System.getenv("MULTISPLIT_DATA");
        assumeTrue(folder != null);
        var all = Table.read(Path.of(folder, "protein.csv"), Columns.target("RMSD"), TableOptions.defaults())
                .data();
        var shuffled = all.select(new Seeds(1).permutation(all.size()));
        var train = shuffled.slice(0, 30_000);
        var test = shuffled.slice(30_000, all.size());
        MllibMultiSplitModel model = splits(3).fit(frame(train));
        List<Prediction> voted = predictions(model.transform(frame(test)));
        assertThat(voted)
                .isEqualTo(inCore(model, "absolute", train)
                        .predictor(Rules.majority(), 0.1)
                        .predictWithPoints(test.rows()));
        assertThat(coverage(voted, test)).isGreaterThanOrEqualTo(0.9);
        // One split covers 0.9 on average; 15,000 calibration and test rows give a standard deviation of 0.0035.
        assertThat(coverage(predictions(model.setRule("single").transform(frame(test))), test))
                .isCloseTo(0.9, within(0.0105));
    }

    private static double coverage(List<Prediction> sets, io.multisplit.data.Dataset test) {
        return IntStream.range(0, test.size())
                .map(i -> sets.get(i).set().contains(test.target(i)) ? 1 : 0)
                .average()
                .orElseThrow();
    }

    @Tag("slow")
    @Test
    void orderStatisticsAreExactAcrossPartitionsAndTies() {
        Dataset<Row> values = spark().range(0, 1000, 1, 4).selectExpr("round(sin(id), 1) v");
        double[] expected = Arrays.copyOf(
                values.collectAsList().stream()
                        .mapToDouble(row -> row.getDouble(0))
                        .sorted()
                        .toArray(),
                1001);
        expected[1000] = Double.POSITIVE_INFINITY;
        spark().conf().set("spark.sql.adaptive.enabled", false);
        try {
            assertThat(DistributedSort.at(
                            values,
                            "v",
                            IntStream.rangeClosed(1, 1001).asLongStream().toArray()))
                    .containsExactly(expected);
        } finally {
            spark().conf().unset("spark.sql.adaptive.enabled");
        }
    }

    @Tag("slow")
    @Test
    void aPipelineWithAWeightedTreeIsSaved(@TempDir Path folder) throws IOException {
        Dataset<Row> weighted = frame(TRAIN).selectExpr("*", "1 + id % 2 w");
        DecisionTreeRegressor tree =
                new DecisionTreeRegressor().setMaxDepth(2).setWeightCol("w").setVarianceCol("variance");
        MllibMultiSplitRegressor regressor = splits(2).setRegressor(tree).setScore("signed");
        assertThat(regressor
                        .copy(new ParamMap().put(tree.maxDepth(), 9))
                        .getRegressor()
                        .getOrDefault(tree.maxDepth()))
                .isEqualTo(9);
        new Pipeline().setStages(new PipelineStage[] {regressor}).save(folder + "/pipeline");
        PipelineModel fitted = Pipeline.load(folder + "/pipeline").fit(weighted);
        fitted.save(folder + "/fitted");
        Dataset<Row> scored = PipelineModel.load(folder + "/fitted").transform(frame(TEST));
        assertThat(scored.columns())
                .containsExactly("id", "features", "label", "prediction", "lower", "upper", "intervals");
        assertThat(predictions(scored))
                .isEqualTo(predictions(fitted.transform(frame(TEST))))
                .allMatch(row -> Double.isFinite(row.set().width()));
    }

    /** Commit 14fd180 saved this folder and gave these bounds. It is never made again. */
    @Tag("slow")
    @Test
    void aFolderOfTheReleaseOpensWhole() {
        Dataset<Row> row = frame(RowFactory.create(5, Vectors.dense(5), 0.0));
        MllibMultiSplitModel model = MllibMultiSplitModel.load("src/test/resources/released/mllib");

        assertThat(predictions(model.transform(row)))
                .containsExactly(
                        new Prediction(12.838125489708741, PredictionSet.of(9.84537270435721, 15.400361975713954)));
        assertThat(predictions(model.setRule("single").setAlpha(0.3).transform(row))
                        .get(0)
                        .set())
                .isEqualTo(PredictionSet.of(10.333333333333334, 15.077313647821393));
        assertThat(model.setRule("bonferroni").setAlpha(0.01).warnings())
                .singleElement()
                .asString()
                .contains("2 of 2 splits give an infinite interval", "399", "as few as 99");
    }

    @Tag("slow")
    @Test
    void invalidRowsAndKeys() {
        Dataset<Row> bad = frame(
                RowFactory.create(500, Vectors.dense(Double.NaN, 1, 1), 1.0),
                RowFactory.create(501, null, 1.0),
                RowFactory.create(502, Vectors.dense(1, 1, 1), Double.NaN));
        Dataset<Row> few = frame(TRAIN.slice(0, 8));
        MllibMultiSplitRegressor regressor = splits(1).setRegressor(new IsotonicRegression());
        assertThatThrownBy(() -> regressor.fit(few.union(bad.where("id = 500"))))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("column 'features' has NaN in feature 1");
        assertThatThrownBy(() -> regressor.fit(few.union(few.where("id = 3"))))
                .hasMessageStartingWith("the key column 'id' has 3 in 2 rows");
        assertThatThrownBy(() -> regressor.fit(few.withColumn("id", functions.expr("nullif(id, 3)"))))
                .hasMessageStartingWith("the key column 'id' has null in 1 row;");

        MllibMultiSplitModel model = regressor.setHandleInvalid("keep").fit(few.union(bad));
        assertThat(model.guarantee().assumptions()).singleElement().asString().contains("left out");
        assertThat(predictions(model.transform(bad)))
                .map(row -> row == null ? null : row.set())
                .containsExactly(null, null, PredictionSet.wholeLine());
        assertThat(predictions(model.setHandleInvalid("skip").transform(bad))).hasSize(1);
        assertThatThrownBy(() -> predictions(model.setHandleInvalid("error").transform(bad)))
                .hasMessageContaining("column 'features' has");
    }

    @Test
    void badSettingsAreRefusedBeforeAnyJob() {
        Dataset<Row> train = frame(TRAIN);
        refusedAtOnce(() -> splits(3).setKeyCol("").fit(train), "set keyCol");
        refusedAtOnce(() -> splits(0).fit(train), "number of splits");
        refusedAtOnce(() -> splits(3).setCalibration(1).fit(train), "calibration must be");
        refusedAtOnce(() -> splits(4).setRule("leftskewed").fit(train), "odd number");
        refusedAtOnce(() -> splits(3).setRegressor(new Pipeline()).fit(train), "cannot be the regressor");
        refusedAtOnce(
                () -> splits(3)
                        .setRegressor(new LinearRegression().setWeightCol("w"))
                        .fit(train),
                "column 'w'");
        for (String rule : List.of("calibrated", "subsample", "cv-plus", "cross-conformal", "jackknife-plus")) {
            refusedAtOnce(() -> splits(3).setRule(rule).fit(train), "needs every calibration score");
        }
        for (String score : List.of("normalized", "cqr")) {
            refusedAtOnce(() -> splits(3).setScore(score).fit(train), "more than a regressor's point predictions");
        }
    }
}
