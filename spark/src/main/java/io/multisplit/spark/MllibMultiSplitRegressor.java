package io.multisplit.spark;

import io.multisplit.data.InputException;
import io.multisplit.internal.message.Limits;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.evaluation.Evaluator;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.tuning.ValidatorParams;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;

/**
 * Fits an MLlib regressor on each split of rows that stay on the cluster. A hash of {@link #keyCol} and the seed puts
 * each row on its side, so the keys must be distinct and not null. The radii are exact order statistics.
 *
 * <p>Unless {@code handleInvalid} is {@code error}, rows with a null or non-finite value are left out of the fit. No
 * rows are an {@link InputException}. Like any stage, it must not be changed while another thread uses it.
 *
 * <p>{@code ValidatorParams} only lets Spark's tuning save a grid over the regressor. Do not call its methods.
 */
public final class MllibMultiSplitRegressor extends Estimator<MllibMultiSplitModel>
        implements TrainingParams<MllibMultiSplitRegressor>, MLWritable, ValidatorParams {
    private static final long serialVersionUID = 1;
    private static final String REGRESSOR = "regressor";

    private final String uid;
    private Estimator<?> regressor = new LinearRegression();

    /** Starts from the defaults: 11 splits in half, linear regression, and the majority at 0.1. */
    public MllibMultiSplitRegressor() {
        this(Stages.uid("mllibMultiSplit"));
    }

    /** Starts from the defaults, with a given identifier. */
    public MllibMultiSplitRegressor(String uid) {
        this.uid = uid;
        Stages.setTrainingDefaults(this);
        setDefault(numSplits(), 11);
        setDefault(calibration(), 0.5);
        setDefault(score(), "absolute");
    }

    /** Returns the learner. */
    public Estimator<?> getRegressor() {
        return regressor;
    }

    /**
     * Sets the learner. Each split fits a copy on this estimator's feature and label columns, and with a seed of its
     * own unless the regressor's is set.
     */
    public MllibMultiSplitRegressor setRegressor(Estimator<?> value) {
        regressor = value;
        return this;
    }

    /** The number of splits. */
    public IntParam numSplits() {
        return new IntParam(this, "numSplits", "the number of splits");
    }

    /** Returns {@link #numSplits}. */
    public int getNumSplits() {
        return (Integer) getOrDefault(numSplits());
    }

    /** Sets {@link #numSplits}. */
    public MllibMultiSplitRegressor setNumSplits(int value) {
        return with(numSplits(), value);
    }

    /** The chance that a row calibrates a split. */
    public DoubleParam calibration() {
        return new DoubleParam(this, "calibration", "the chance that a row calibrates a split");
    }

    /** Returns {@link #calibration}. */
    public double getCalibration() {
        return (Double) getOrDefault(calibration());
    }

    /** Sets {@link #calibration}. */
    public MllibMultiSplitRegressor setCalibration(double value) {
        return with(calibration(), value);
    }

    /** The score: absolute, signed, relative or another that serves a ready-made model. */
    public Param<String> score() {
        return new Param<>(
                this, "score", "the score: absolute, signed, relative or another that serves a ready-made model");
    }

    /** Returns {@link #score}. */
    public String getScore() {
        return getOrDefault(score());
    }

    /** Sets {@link #score}. */
    public MllibMultiSplitRegressor setScore(String value) {
        return with(score(), value);
    }

    private <V> MllibMultiSplitRegressor with(Param<V> param, V value) {
        set(param, value);
        return this;
    }

    @Override
    public String uid() {
        return uid;
    }

    /** @throws InputException if a setting is bad, an input is missing or unsuitable, or an output's name is taken */
    @Override
    public StructType transformSchema(StructType schema) {
        Settings settings = Settings.of(this);
        if (!(getCalibration() > 0 && getCalibration() < 1)) {
            throw new InputException("calibration must be a share strictly between 0 and 1, not " + getCalibration());
        }
        if (getKeyCol().isEmpty()) {
            throw new InputException("set keyCol to a column with a distinct value for each row; it decides the"
                    + " row's side in each split, so that repartitioning or a retry cannot move it");
        }
        Regressors.check(regressor, schema);
        HashedRadii.planned(getScore(), getSeed(), Limits.splits(getNumSplits()))
                .levels(settings.rule(), settings.alpha());
        TrainingColumns.of(this, schema);
        return settings.outputSchema(schema);
    }

    /** @throws InputException if a setting, a row, a key or a prediction is bad, or a split has no training rows */
    @Override
    public MllibMultiSplitModel fit(Dataset<?> dataset) {
        transformSchema(dataset.schema());
        MllibMultiSplitModel model =
                copyValues(Stages.unwrapping(() -> new HashedFit(this).run(dataset)), ParamMap.empty());
        model.warnings().forEach(WarningAccumulator::log);
        return model.setParent(this);
    }

    /** Returns a copy. Those of the extra settings that belong to the regressor go to a copy of it. */
    @Override
    public MllibMultiSplitRegressor copy(ParamMap extra) {
        return copyValues(new MllibMultiSplitRegressor(uid), extra).setRegressor(regressor.copy(extra));
    }

    /** @throws InputException if the regressor is not {@link MLWritable} */
    @Override
    public MLWriter write() {
        MLWriter inner = StageFolder.writerOf(regressor);
        return StageFolder.writer(this, folder -> folder.writeStage(REGRESSOR, inner));
    }

    /** Returns the reader of Spark's ML persistence. */
    public static MLReader<MllibMultiSplitRegressor> read() {
        return StageFolder.reader(MllibMultiSplitRegressor.class, (uid, folder) -> new MllibMultiSplitRegressor(uid)
                .setRegressor((Estimator<?>) folder.readStage(REGRESSOR)));
    }

    /**
     * Loads what {@link #save} wrote.
     *
     * @throws InputException if the regressor's class is not on the class path
     * @throws IllegalArgumentException if the folder holds another kind of stage
     */
    public static MllibMultiSplitRegressor load(String path) {
        return read().load(path);
    }

    // The rest is ValidatorParams. To save or load a grid, CrossValidator and TrainValidationSplit look for the stage
    // that owns each param. They look inside a fixed list of types, of which only this one is an interface, and call
    // its getEstimator and getEvaluator. The other methods are here because the interface demands them.

    /** For Spark's tuning only; use {@link #getRegressor}. */
    @Override
    public Estimator<?> getEstimator() {
        return regressor;
    }

    // Both interfaces have a seed, so Java asks which one is meant.
    @Override
    public LongParam seed() {
        return TrainingParams.super.seed();
    }

    @Override
    public long getSeed() {
        return TrainingParams.super.getSeed();
    }

    /** For Spark's tuning only: returns an evaluator that nothing runs. */
    @Override
    public Evaluator getEvaluator() {
        return new RegressionEvaluator(uid() + "_evaluator");
    }

    /** Returns the settings, without the three params that only Spark's tuning asks for. */
    @Override
    public Param<?>[] params() {
        List<Param<?>> unused = List.of(estimator(), evaluator(), estimatorParamMaps());
        return Arrays.stream(super.params())
                .filter(param -> !unused.contains(param))
                .toArray(Param<?>[]::new);
    }

    @Override
    public Param<Estimator<?>> estimator() {
        return new Param<>(this, "estimator", "not a setting");
    }

    @Override
    public Param<Evaluator> evaluator() {
        return new Param<>(this, "evaluator", "not a setting");
    }

    @Override
    public Param<ParamMap[]> estimatorParamMaps() {
        return new Param<>(this, "estimatorParamMaps", "not a setting");
    }

    // With these four, Scala fills the fields of a class of its own. Nothing calls them on a Java class.
    @Override
    public void org$apache$spark$ml$tuning$ValidatorParams$_setter_$estimator_$eq(Param<Estimator<?>> param) {}

    @Override
    public void org$apache$spark$ml$tuning$ValidatorParams$_setter_$evaluator_$eq(Param<Evaluator> param) {}

    @Override
    public void org$apache$spark$ml$tuning$ValidatorParams$_setter_$estimatorParamMaps_$eq(Param<ParamMap[]> param) {}

    @Override
    public void org$apache$spark$ml$param$shared$HasSeed$_setter_$seed_$eq(LongParam param) {}
}
