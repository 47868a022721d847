package io.multisplit.spark;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.internal.message.Names;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A stage's settings at one moment, checked, in a form that can be sent to a task.
 *
 * @param level the miss rate as exact text
 * @param outputs the name of each {@link Output}, which is empty where it is not wanted
 * @param classes those of a model of labels, else none
 */
record Settings(String rule, String level, Invalid invalid, List<String> outputs, List<String> classes)
        implements Serializable {
    /** The values of {@code handleInvalid}. */
    enum Invalid {
        ERROR,
        SKIP,
        KEEP;

        /** Reports an invalid value, which ends the job if that is the choice. */
        void report(String column, String fault) {
            if (this == ERROR) {
                throw new InputException(
                        "column '" + column + "' " + fault + "; correct it, or set handleInvalid to skip or keep");
            }
        }
    }

    /** The new columns, in order. */
    enum Output {
        PREDICTION,
        LOWER,
        UPPER,
        INTERVALS,
        LABEL,
        SIZE,
        SET;

        DataType type() {
            return switch (this) {
                case PREDICTION, LOWER, UPPER -> DataTypes.DoubleType;
                case INTERVALS ->
                    DataTypes.createArrayType(
                            new StructType()
                                    .add("lower", DataTypes.DoubleType, false)
                                    .add("upper", DataTypes.DoubleType, false),
                            false);
                case LABEL -> DataTypes.StringType;
                case SIZE -> DataTypes.IntegerType;
                case SET -> DataTypes.createArrayType(DataTypes.StringType, false);
            };
        }

        @Nullable
        Object of(Prediction prediction, List<String> classes) {
            PredictionSet set = prediction.set();
            return switch (this) {
                case PREDICTION -> prediction.point();
                case LOWER -> set.isEmpty() ? null : set.lower();
                case UPPER -> set.isEmpty() ? null : set.upper();
                case INTERVALS ->
                    set.intervals().stream()
                            .map(piece -> RowFactory.create(piece.lower(), piece.upper()))
                            .toArray();
                case LABEL -> classes.get((int) prediction.point());
                case SIZE -> set.intervals().size();
                case SET ->
                    set.intervals().stream()
                            .map(point -> classes.get((int) point.lower()))
                            .toArray();
            };
        }
    }

    static Settings of(MultiSplitParams<?> stage) {
        return of(stage, List.of());
    }

    /** A double cannot hold 1/3, so a level in {@code exact} is used if the param alpha is its rounding. */
    static Settings of(MultiSplitParams<?> stage, List<Fraction> exact) {
        double given = stage.getAlpha();
        Fraction alpha = exact.stream()
                .filter(level -> level.doubleValue() == given)
                .findFirst()
                .orElseGet(() -> Fraction.of(given));
        int invalid = Names.indexOf(
                "handleInvalid value",
                stage.getHandleInvalid().toLowerCase(Locale.ROOT),
                List.of("error", "skip", "keep"));
        List<String> outputs = List.of(
                stage.getPredictionCol(),
                stage.getLowerCol(),
                stage.getUpperCol(),
                stage.getIntervalsCol(),
                "",
                "",
                "");
        return new Settings(
                stage.getRule(), alpha.asMissRate().toString(), Invalid.values()[invalid], outputs, List.of());
    }

    /** Returns these settings for a model of labels, whose prediction is a label. */
    Settings ofLabels(List<String> names, String sizeCol, String setCol) {
        return new Settings(
                rule, level, invalid, List.of("", "", "", "", name(Output.PREDICTION), sizeCol, setCol), names);
    }

    Fraction alpha() {
        return Fraction.parse(level);
    }

    List<Output> wanted() {
        return Arrays.stream(Output.values())
                .filter(output -> !name(output).isEmpty())
                .toList();
    }

    @SuppressWarnings("EnumOrdinal") // Settings.of lists the names in the enum's order.
    private String name(Output output) {
        return outputs.get(output.ordinal());
    }

    /** Returns the input's columns and the new ones. Refuses a name that is taken. */
    StructType outputSchema(StructType input) {
        List<String> taken = new ArrayList<>(List.of(input.fieldNames()));
        StructType schema = input;
        for (Output output : wanted()) {
            String name = name(output);
            if (taken.stream().anyMatch(name::equalsIgnoreCase)) {
                throw new InputException("there is a column '" + name + "' already; rename it, or set "
                        + (output == Output.LABEL ? Output.PREDICTION : output)
                                .name()
                                .toLowerCase(Locale.ROOT) + "Col to another name");
            }
            taken.add(name);
            schema = schema.add(name, output.type());
        }
        return schema;
    }
}
