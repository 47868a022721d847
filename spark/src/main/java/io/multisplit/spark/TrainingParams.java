package io.multisplit.spark;

import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;

/**
 * The settings that both estimators have. Only this library implements it.
 *
 * @param <T> the implementing class
 */
public interface TrainingParams<T extends TrainingParams<T>> extends MultiSplitParams<T> {
    /** The numeric column to predict. */
    default Param<String> labelCol() {
        return new Param<>(this, "labelCol", "the numeric column to predict");
    }

    /** Returns {@link #labelCol}. */
    default String getLabelCol() {
        return getOrDefault(labelCol());
    }

    /** Sets {@link #labelCol}. */
    default T setLabelCol(String value) {
        return changed(labelCol(), value);
    }

    /** The column that identifies a row, so that no partitioning can change the splits. */
    default Param<String> keyCol() {
        return new Param<>(
                this, "keyCol", "the column that identifies a row, so that no partitioning can change the splits");
    }

    /** Returns {@link #keyCol}. */
    default String getKeyCol() {
        return getOrDefault(keyCol());
    }

    /** Sets {@link #keyCol}. */
    default T setKeyCol(String value) {
        return changed(keyCol(), value);
    }

    /** The seed from which all randomness derives. */
    default LongParam seed() {
        return new LongParam(this, "seed", "the seed from which all randomness derives");
    }

    /** Returns {@link #seed}. */
    default long getSeed() {
        return (Long) getOrDefault(seed());
    }

    /** Sets {@link #seed}. */
    default T setSeed(long value) {
        return changed(seed(), value);
    }

    @SuppressWarnings("unchecked") // T is the implementing class.
    private <V> T changed(Param<V> param, V value) {
        return (T) set(param, value);
    }
}
