package io.multisplit.spark;

import io.multisplit.data.Prediction;
import io.multisplit.spark.Settings.Invalid;
import io.multisplit.spark.Settings.Output;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Appends the output columns to the user's own frame, so that Spark still pushes filters and selections to its source.
 *
 * <p>One function returns an array with a row's outputs, or an empty one to skip the row, and SQL's {@code inline}
 * turns that into columns. With plain columns, Spark would copy the function into each condition on an output, and run
 * the models again for each.
 */
final class Scoring {
    private Scoring() {}

    /** Predicts the rows of one task. */
    @FunctionalInterface
    interface Scorer {
        /** Returns the prediction from a row's input cells, or null if the row is invalid. */
        @Nullable
        Prediction predict(List<@Nullable Object> cells);
    }

    /** Is sent to each task, and makes the scorer there, since a scorer cannot be serialised. */
    @FunctionalInterface
    interface Source extends Serializable {
        Scorer open();
    }

    /** Returns the frame with its new columns. The scorer gets the cells of the columns at {@code places}. */
    static Dataset<Row> append(Dataset<?> frame, List<Integer> places, Settings settings, Source source) {
        List<DataType> types = places.stream()
                .map(place -> frame.schema().apply(place).dataType())
                .toList();
        Column[] inputs = new Column[places.size()];
        for (int k = 0; k < inputs.length; k++) {
            inputs[k] = encode(Frames.column(frame, places.get(k)), types.get(k));
        }
        Column outputs = functions
                .udf(
                        new RowFunction(source, types, settings),
                        DataTypes.createArrayType(settings.outputSchema(new StructType()), false))
                .withName("multisplit")
                .apply(functions.struct(inputs));
        return frame.select(functions.col("*"), functions.inline(outputs));
    }

    /** Dates and times travel as numbers: Spark would hand over java.sql's classes, whose calendar moves old dates. */
    private static Column encode(Column column, DataType type) {
        if (type.equals(DataTypes.DateType)) {
            return functions.unix_date(column);
        }
        return type.equals(DataTypes.TimestampType) ? functions.unix_micros(column) : column;
    }

    private static @Nullable Object decode(@Nullable Object cell, DataType type) {
        if (cell instanceof Integer days && type.equals(DataTypes.DateType)) {
            return LocalDate.ofEpochDay(days);
        }
        return cell instanceof Long micros && type.equals(DataTypes.TimestampType)
                ? Instant.EPOCH.plus(micros, ChronoUnit.MICROS)
                : cell;
    }

    /** Each task gets a copy of its own, and opens the scorer at its first row. */
    @SuppressWarnings("serial") // The lists are the JDK's, which are serialisable.
    private static final class RowFunction implements UDF1<Row, Row[]> {
        private static final long serialVersionUID = 1;

        private final Source source;
        private final List<DataType> types;
        private final List<Output> outputs;
        private final Settings settings;
        private transient @Nullable Scorer scorer;

        RowFunction(Source source, List<DataType> types, Settings settings) {
            this.source = source;
            this.types = types;
            this.settings = settings;
            outputs = settings.wanted();
        }

        @Override
        public Row[] call(Row row) {
            if (scorer == null) {
                scorer = source.open();
            }
            List<@Nullable Object> cells = new ArrayList<>(types.size());
            for (DataType type : types) {
                cells.add(decode(row.get(cells.size()), type));
            }
            Prediction prediction = scorer.predict(cells);
            if (prediction == null && settings.invalid() == Invalid.SKIP) {
                return new Row[0];
            }
            Object[] values = new Object[outputs.size()];
            for (int k = 0; prediction != null && k < values.length; k++) {
                values[k] = outputs.get(k).of(prediction, settings.classes());
            }
            return new Row[] {RowFactory.create(values)};
        }
    }
}
