package io.multisplit.spark;

import static io.multisplit.spark.Fixtures.data;
import static io.multisplit.spark.Fixtures.frame;
import static io.multisplit.spark.Fixtures.predictions;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.ml.tuning.ParamGridBuilder;
import org.apache.spark.ml.tuning.TrainValidationSplit;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spark's tuning, with a grid over the inner regressor. */
@Tag("slow")
class TuningTest {
    private final LinearRegression inner = new LinearRegression();
    private final MllibMultiSplitRegressor stage =
            new MllibMultiSplitRegressor().setRegressor(inner).setNumSplits(1).setKeyCol("id");
    private final ParamMap[] grid = new ParamGridBuilder()
            .addGrid(inner.regParam(), new double[] {100, 0.01})
            .addGrid(stage.alpha(), new double[] {0.2})
            .build();

    @Test
    void aCrossValidatorModelIsSavedWithItsGrid(@TempDir Path folder) throws IOException {
        Dataset<Row> rows = frame(data(120, 1)).coalesce(1);
        CrossValidatorModel fitted = new CrossValidator()
                .setEstimator(stage)
                .setEstimatorParamMaps(grid)
                .setEvaluator(new RegressionEvaluator())
                .setNumFolds(2)
                .fit(rows);
        fitted.save(folder + "/tuned");
        CrossValidatorModel loaded = CrossValidatorModel.load(folder + "/tuned");

        assertThat(predictions(loaded.transform(rows))).isEqualTo(predictions(fitted.transform(rows)));
        assertThat(((MllibMultiSplitModel) loaded.bestModel())
                        .regressors()
                        .get(0)
                        .getOrDefault(inner.regParam()))
                .isEqualTo(0.01);
        assertFirstPoint(loaded.getEstimator().copy(loaded.getEstimatorParamMaps()[0]));
    }

    @Test
    void soIsATrainValidationSplitOverAPipeline(@TempDir Path folder) throws IOException {
        Fixtures.spark();
        new TrainValidationSplit()
                .setEstimator(new Pipeline().setStages(new PipelineStage[] {stage}))
                .setEstimatorParamMaps(grid)
                .setEvaluator(new RegressionEvaluator())
                .save(folder + "/tuner");
        TrainValidationSplit loaded = TrainValidationSplit.load(folder + "/tuner");
        assertFirstPoint(((Pipeline) loaded.getEstimator().copy(loaded.getEstimatorParamMaps()[0])).getStages()[0]);
    }

    @Test
    void sparkRefusesToSaveStagesThatShareARegressor() {
        CrossValidator tuner = new CrossValidator()
                .setEstimator(new Pipeline()
                        .setStages(new PipelineStage[] {stage, new MllibMultiSplitRegressor().setRegressor(inner)}))
                .setEstimatorParamMaps(grid)
                .setEvaluator(new RegressionEvaluator());
        assertThatThrownBy(tuner::write).hasMessageContainingAll("duplicate UIDs", inner.uid());
    }

    private static void assertFirstPoint(PipelineStage tuned) {
        MllibMultiSplitRegressor regressor = (MllibMultiSplitRegressor) tuned;
        assertThat(regressor.getAlpha()).isEqualTo(0.2);
        assertThat(((LinearRegression) regressor.getRegressor()).getRegParam()).isEqualTo(100);
    }

    @Test
    void theParamsOfSparksValidatorsAreNoSettings() {
        assertThat(stage.params())
                .extracting(Param::name)
                .contains("seed", "numSplits")
                .doesNotContain("estimator", "evaluator", "estimatorParamMaps");
    }
}
