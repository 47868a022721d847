package io.multisplit.spark;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/**
 * The settings that every estimator and model of this package has. A model takes them from its estimator. They are
 * checked together by {@code transformSchema}, {@code fit} and {@code transform}, before any job runs. Only this
 * library implements it.
 *
 * @param <T> the implementing class
 */
public interface MultiSplitParams<T extends MultiSplitParams<T>> extends Params {
    /** The column of feature vectors. */
    default Param<String> featuresCol() {
        return new Param<>(this, "featuresCol", "the column of feature vectors");
    }

    /** Returns {@link #featuresCol}. */
    default String getFeaturesCol() {
        return getOrDefault(featuresCol());
    }

    /** Sets {@link #featuresCol}. */
    default T setFeaturesCol(String value) {
        return with(featuresCol(), value);
    }

    /** The new column for the point prediction, or empty for none. */
    default Param<String> predictionCol() {
        return new Param<>(this, "predictionCol", "the new column for the point prediction, or empty for none");
    }

    /** Returns {@link #predictionCol}. */
    default String getPredictionCol() {
        return getOrDefault(predictionCol());
    }

    /** Sets {@link #predictionCol}. */
    default T setPredictionCol(String value) {
        return with(predictionCol(), value);
    }

    /** The new column for the smallest member of the set, or empty for none. */
    default Param<String> lowerCol() {
        return new Param<>(this, "lowerCol", "the new column for the smallest member of the set, or empty for none");
    }

    /** Returns {@link #lowerCol}. */
    default String getLowerCol() {
        return getOrDefault(lowerCol());
    }

    /** Sets {@link #lowerCol}. */
    default T setLowerCol(String value) {
        return with(lowerCol(), value);
    }

    /** The new column for the largest member of the set, or empty for none. */
    default Param<String> upperCol() {
        return new Param<>(this, "upperCol", "the new column for the largest member of the set, or empty for none");
    }

    /** Returns {@link #upperCol}. */
    default String getUpperCol() {
        return getOrDefault(upperCol());
    }

    /** Sets {@link #upperCol}. */
    default T setUpperCol(String value) {
        return with(upperCol(), value);
    }

    /** The new column for the pieces of the set, or empty for none. */
    default Param<String> intervalsCol() {
        return new Param<>(this, "intervalsCol", "the new column for the pieces of the set, or empty for none");
    }

    /** Returns {@link #intervalsCol}. */
    default String getIntervalsCol() {
        return getOrDefault(intervalsCol());
    }

    /** Sets {@link #intervalsCol}. */
    default T setIntervalsCol(String value) {
        return with(intervalsCol(), value);
    }

    /** The rule that joins the splits, as name or name:key=value. */
    default Param<String> rule() {
        return new Param<>(this, "rule", "the rule that joins the splits, as name or name:key=value");
    }

    /** Returns {@link #rule}. */
    default String getRule() {
        return getOrDefault(rule());
    }

    /** Sets {@link #rule}. */
    default T setRule(String value) {
        return with(rule(), value);
    }

    /** The miss rate, read as its shortest decimal. */
    default DoubleParam alpha() {
        return new DoubleParam(this, "alpha", "the miss rate, read as its shortest decimal");
    }

    /** Returns {@link #alpha}. */
    default double getAlpha() {
        return (Double) getOrDefault(alpha());
    }

    /** Sets {@link #alpha}. */
    default T setAlpha(double value) {
        return with(alpha(), value);
    }

    /** What to do with a row that has a null or non-finite value: error, skip or keep. */
    default Param<String> handleInvalid() {
        return new Param<>(
                this,
                "handleInvalid",
                "what to do with a row that has a null or non-finite value: error, skip or keep");
    }

    /** Returns {@link #handleInvalid}. */
    default String getHandleInvalid() {
        return getOrDefault(handleInvalid());
    }

    /** Sets {@link #handleInvalid}. */
    default T setHandleInvalid(String value) {
        return with(handleInvalid(), value);
    }

    @SuppressWarnings("unchecked") // T is the implementing class.
    private <V> T with(Param<V> param, V value) {
        return (T) set(param, value);
    }
}
