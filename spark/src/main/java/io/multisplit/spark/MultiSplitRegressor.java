package io.multisplit.spark;

import io.multisplit.data.InputException;
import io.multisplit.io.model.SavedModel;
import java.util.List;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;

/**
 * Fits many splits at once: the training rows are broadcast, and each split is a task. Any learner that has a provider
 * and can be saved will do. The sets have the same bits as on one machine, for the same seed and order of rows. That
 * order is by {@link #keyCol}, and without one it is the order of the DataFrame.
 *
 * <p>With {@code handleInvalid} set to {@code keep}, each split imputes a feature that is not finite. No rows are an
 * {@link InputException}. Like any stage, it must not be changed while another thread uses it.
 */
public final class MultiSplitRegressor extends Estimator<MultiSplitModel>
        implements TrainingParams<MultiSplitRegressor>, DefaultParamsWritable {
    private static final long serialVersionUID = 1;

    private final String uid;

    /** Starts from the command line's defaults: 51 random splits, ridge, and the majority at 0.1. */
    public MultiSplitRegressor() {
        this(Stages.uid("multiSplit"));
    }

    /** Starts from the defaults, with a given identifier. */
    public MultiSplitRegressor(String uid) {
        this.uid = uid;
        Stages.setTrainingDefaults(this);
        setDefault(split(), "");
        setDefault(learners(), new String[0]);
        setDefault(scores(), new String[0]);
        setDefault(plan(), "");
        setDefault(maxDataMegabytes(), 128);
    }

    /** How the rows are split, as name or name:key=value, or empty for what suits the rule. */
    public Param<String> split() {
        return new Param<>(
                this, "split", "how the rows are split, as name or name:key=value, or empty for what suits the rule");
    }

    /** Returns {@link #split}. */
    public String getSplit() {
        return getOrDefault(split());
    }

    /** Sets {@link #split}. */
    public MultiSplitRegressor setSplit(String value) {
        return with(split(), value);
    }

    /** The learners, which pair with the scores and take the splits in turn. */
    public StringArrayParam learners() {
        return new StringArrayParam(
                this, "learners", "the learners, which pair with the scores and take the splits in turn");
    }

    /** Returns {@link #learners}. */
    public String[] getLearners() {
        return getOrDefault(learners()).clone();
    }

    /** Sets {@link #learners}. */
    public MultiSplitRegressor setLearners(String... value) {
        return with(learners(), value.clone());
    }

    /** The scores, which pair with the learners. */
    public StringArrayParam scores() {
        return new StringArrayParam(this, "scores", "the scores, which pair with the learners");
    }

    /** Returns {@link #scores}. */
    public String[] getScores() {
        return getOrDefault(scores()).clone();
    }

    /** Sets {@link #scores}. */
    public MultiSplitRegressor setScores(String... value) {
        return with(scores(), value.clone());
    }

    /** The JSON text of a plan file, in place of learners and scores. */
    public Param<String> plan() {
        return new Param<>(this, "plan", "the JSON text of a plan file, in place of learners and scores");
    }

    /** Returns {@link #plan}. */
    public String getPlan() {
        return getOrDefault(plan());
    }

    /** Sets {@link #plan}. */
    public MultiSplitRegressor setPlan(String value) {
        return with(plan(), value);
    }

    /** The most training data to broadcast, at 8 bytes a value. */
    public IntParam maxDataMegabytes() {
        return new IntParam(this, "maxDataMegabytes", "the most training data to broadcast, at 8 bytes a value");
    }

    /** Returns {@link #maxDataMegabytes}. */
    public int getMaxDataMegabytes() {
        return (Integer) getOrDefault(maxDataMegabytes());
    }

    /** Sets {@link #maxDataMegabytes}. */
    public MultiSplitRegressor setMaxDataMegabytes(int value) {
        return with(maxDataMegabytes(), value);
    }

    private <V> MultiSplitRegressor with(Param<V> param, V value) {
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
        spec().check(settings);
        if (getMaxDataMegabytes() < 1) {
            throw new InputException("maxDataMegabytes must be at least 1, not " + getMaxDataMegabytes());
        }
        TrainingColumns.of(this, schema);
        return settings.outputSchema(schema);
    }

    private PlanSpec spec() {
        return new PlanSpec(getSplit(), List.of(getLearners()), List.of(getScores()), getPlan(), getRule(), getSeed());
    }

    /**
     * @throws InputException if a setting or a row is bad, there are no rows or too many, or the rule has no proof
     * @throws io.multisplit.spi.FitException if a learner fails
     */
    @Override
    public MultiSplitModel fit(Dataset<?> dataset) {
        transformSchema(dataset.schema());
        SavedModel fitted = Stages.unwrapping(() -> BroadcastFit.run(
                dataset, TrainingColumns.of(this, dataset.schema()), spec(), Settings.of(this), getMaxDataMegabytes()));
        MultiSplitModel model = copyValues(new MultiSplitModel(uid, ModelFile.of(fitted)), ParamMap.empty());
        model.warnings().forEach(WarningAccumulator::log);
        return model.setParent(this);
    }

    @Override
    public MultiSplitRegressor copy(ParamMap extra) {
        return copyValues(new MultiSplitRegressor(uid), extra);
    }

    /** Returns the reader of Spark's ML persistence. */
    public static MLReader<MultiSplitRegressor> read() {
        return new DefaultParamsReader<>();
    }

    /**
     * Loads what {@link #save} wrote.
     *
     * @throws ClassCastException if the folder holds another kind of stage
     */
    public static MultiSplitRegressor load(String path) {
        return read().load(path);
    }
}
