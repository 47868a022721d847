package io.multisplit.spark;

import io.multisplit.data.InputException;
import io.multisplit.internal.calibration.KeptRadii;
import io.multisplit.spark.Settings.Invalid;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.AtomicType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a fit reads, by their places.
 *
 * @param key the place of the key, or -1
 */
record TrainingColumns(VectorColumn features, String labelName, int label, int key) implements Serializable {
    TrainingColumns {
        if (features.names().contains(labelName)) {
            throw new InputException("the label '" + labelName + "' is among the features of column '"
                    + features.column() + "'; leave it out of them");
        }
    }

    static TrainingColumns of(TrainingParams<?> stage, StructType schema) {
        VectorColumn features = VectorColumn.of(schema, stage.getFeaturesCol());
        int label = Frames.find(schema, "label", stage.getLabelCol(), NumericType.class::isInstance, "numbers");
        String key = stage.getKeyCol();
        int keyPlace = key.isEmpty()
                ? -1
                : Frames.find(
                        schema, "key", key, AtomicType.class::isInstance, "plain values, such as numbers or text");
        return new TrainingColumns(features, stage.getLabelCol(), label, keyPlace);
    }

    Column vectors() {
        return Frames.at(features.place());
    }

    Column labels() {
        return Frames.at(label).cast(DataTypes.DoubleType);
    }

    /** Returns the number of features in a numbered frame. */
    int width(Dataset<Row> frame) {
        if (features.declared() >= 0) {
            return features.declared();
        }
        List<Row> first = frame.select(vectors()).where(vectors().isNotNull()).takeAsList(1);
        if (first.isEmpty()) {
            throw new InputException("there are no rows to fit on: column '" + features.column() + "' has no vector");
        }
        return first.get(0).<Vector>getAs(0).size();
    }

    /** Counts the rows of a numbered frame that are left out for having no label, which the guarantee must mention. */
    int unlabelled(Dataset<Row> frame, Invalid invalid) {
        Column isFinite = labels().between(-Double.MAX_VALUE, Double.MAX_VALUE);
        return invalid == Invalid.ERROR
                ? 0
                : KeptRadii.capped(frame.where(labels().isNull().or(functions.not(isFinite)))
                        .count());
    }

    /** Returns whether a label can be learnt from, and else reports it. */
    boolean isValid(@Nullable Double value, Invalid invalid) {
        boolean valid = value != null && Double.isFinite(value);
        if (!valid) {
            invalid.report(labelName, "has the label " + value);
        }
        return valid;
    }
}
