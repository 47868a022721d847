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
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Drives any MLlib regressor through its params and {@code transform}, which is all that they have in common. */
final class Regressors {
    static final String FEATURES = "multisplit_features";
    static final String LABEL = "multisplit_label";
    private static final String PREDICTION = "multisplit_prediction";
    private static final Map<String, String> COLUMNS =
            Map.of("featuresCol", FEATURES, "labelCol", LABEL, "predictionCol", PREDICTION);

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
    static Dataset<Row> predict(Transformer model, Dataset<Row> frame, String name) {
        List<Column> columns = new ArrayList<>();
        for (String column : frame.columns()) {
            columns.add(functions.col("`" + column.replace("`", "``") + "`"));
        }
        columns.add(functions.col(PREDICTION).cast(DataTypes.DoubleType).as(name));
        return model.transform(frame).select(columns.toArray(Column[]::new));
    }

    /** Returns the prediction at a place in a row, and refuses one that is not finite. */
    static double prediction(Row row, int place, int split) {
        if (row.isNullAt(place) || !Double.isFinite(row.getDouble(place))) {
            throw new InputException("the regressor of split " + (split + 1) + " predicted " + row.get(place)
                    + ", but predictions must be finite; check its settings and the scale of the features");
        }
        return row.getDouble(place);
    }
}
