package io.multisplit.spark;

import io.multisplit.data.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.Params;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Drives any MLlib regressor through its params and {@code transform}, which is all that they have in common. */
final class Regressors {
    static final String FEATURES = "multisplit_features";
    static final String LABEL = "multisplit_label";
    private static final String PREDICTION = "multisplit_prediction";
    private static final Map<String, String> COLUMNS =
            Map.of("featuresCol", FEATURES, "labelCol", LABEL, "predictionCol", PREDICTION);

    /** The params with which MLlib's models add columns beside the prediction. */
    private static final List<String> FURTHER_OUTPUTS = List.of(
            "varianceCol", "leafCol", "linkPredictionCol", "quantilesCol", "rawPredictionCol", "probabilityCol");

    private Regressors() {}

    static void check(Estimator<?> regressor, StructType table) {
        if (!COLUMNS.keySet().stream().allMatch(regressor::hasParam) || regressor instanceof MultiSplitParams) {
            throw new InputException(regressor.getClass().getSimpleName()
                    + " cannot be the regressor; give one with the params featuresCol, labelCol and predictionCol,"
                    + " such as GBTRegressor");
        }
        for (String input : List.of("weightCol", "offsetCol", "censorCol", "validationIndicatorCol")) {
            if (regressor.hasParam(input)
                    && regressor.isDefined(regressor.getParam(input))
                    && regressor.getOrDefault(regressor.getParam(input)) instanceof String name
                    && !name.isEmpty()) {
                Frames.find(table, "regressor's", name, type -> true, "anything");
            }
        }
    }

    static Transformer fit(Estimator<?> regressor, Dataset<Row> training, long seed) {
        Estimator<?> copy = regressor.copy(ParamMap.empty());
        COLUMNS.forEach(copy::set);
        if (copy.hasParam("seed") && !copy.isSet(copy.getParam("seed"))) {
            copy.set("seed", seed);
        }
        return copy.fit(training);
    }

    /** Returns, under their own names, the further columns that a stage asks for, such as weights or an offset. */
    static List<Column> extras(Params stage, StructType table) {
        List<String> names = new ArrayList<>();
        for (Param<?> param : stage.params()) {
            if (param.name().endsWith("Col")
                    && !COLUMNS.containsKey(param.name())
                    && stage.isDefined(param)
                    && stage.getOrDefault(param) instanceof String name
                    && Arrays.stream(table.fieldNames()).anyMatch(name::equalsIgnoreCase)) {
                names.add(name);
            }
        }
        return names.stream()
                .distinct()
                .map(name -> Frames.at(Frames.find(table, "regressor's", name, type -> true, "anything"))
                        .as(name))
                .toList();
    }

    /** Returns the frame with one more column, of predictions. Any other that the model adds is dropped. */
    static Dataset<Row> predict(Transformer model, Dataset<Row> frame, String features, String name) {
        Transformer copy = model.copy(ParamMap.empty());
        copy.set("featuresCol", features);
        copy.set("predictionCol", name);
        // The empty name turns an output off, so that it cannot clash with a column of the user's.
        FURTHER_OUTPUTS.stream().filter(copy::hasParam).forEach(param -> copy.set(param, ""));
        Dataset<Row> output = copy.transform(frame);
        List<String> added = new ArrayList<>(List.of(output.columns()));
        added.removeAll(List.of(frame.columns()));
        added.remove(name);
        return output.drop(added.toArray(String[]::new));
    }

    /** Returns a regressor's prediction, and refuses one that is not finite. */
    static double prediction(@Nullable Object cell, int split) {
        if (cell instanceof Number number && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        throw new InputException("the regressor of split " + (split + 1) + " predicted " + cell
                + ", but predictions must be finite; check its settings and the scale of the features");
    }
}
