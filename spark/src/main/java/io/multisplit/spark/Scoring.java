package io.multisplit.spark;

import io.multisplit.data.Prediction;
import io.multisplit.spark.Settings.Invalid;
import io.multisplit.spark.Settings.Output;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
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

/** Turns the input cells of rows into their output cells. Each task gets a copy of its own. */
@SuppressWarnings("serial") // The lists are the JDK's, which are serialisable.
final class Scoring implements UDF1<Row, Row[]> {
    private static final long serialVersionUID = 1;

    /** Predicts the rows of one task. */
    @FunctionalInterface
    interface Scorer {
        /**
         * Takes the input cells of each row of a block, and returns the predictions of the valid rows. It marks the index
         * of each other row in {@code left}.
         */
        List<Prediction> predict(List<List<@Nullable Object>> block, BitSet left);
    }

    /** Is sent to each task, and makes the scorer there, since a scorer cannot be serialised. */
    @FunctionalInterface
    interface Source extends Serializable {
        Scorer open();
    }

    private final Source source;
    private final List<DataType> types;
    private final List<Output> outputs;
    private final Settings settings;
    private transient @Nullable Scorer scorer;

    private Scoring(Source source, List<DataType> types, Settings settings) {
        this.source = source;
        this.types = types;
        this.settings = settings;
        outputs = settings.wanted();
    }

    /**
     * Returns the frame with its new columns. The scorer gets the cells of the columns at {@code places}, for
     * {@code blockSize} rows at a time. Larger blocks are left to {@link ScoredBlocks}, which cannot read a stream.
     *
     * <p>With one row at a time, the columns are appended to the user's own frame, so that Spark still pushes filters and
     * selections to its source. One function returns an array with a row's outputs, or an empty one to skip the row, and
     * SQL's {@code inline} turns that into columns. With plain columns, Spark would copy the function into each condition
     * on an output, and run the models again for each.
     */
    static Dataset<Row> append(
            Dataset<?> frame, List<Integer> places, Settings settings, int blockSize, Source source) {
        List<DataType> types = places.stream()
                .map(place -> frame.schema().apply(place).dataType())
                .toList();
        Column[] cells = new Column[places.size()];
        for (int k = 0; k < cells.length; k++) {
            cells[k] = encode(Frames.column(frame, places.get(k)), types.get(k));
        }
        Column inputs = functions.struct(cells);
        Scoring scoring = new Scoring(source, types, settings);
        if (blockSize > 1 && !frame.isStreaming()) {
            return ScoredBlocks.of(frame, inputs, scoring, blockSize);
        }
        Column outputs = functions
                .udf(scoring, DataTypes.createArrayType(scoring.after(new StructType()), false))
                .withName("multisplit")
                .apply(inputs);
        return frame.select(functions.col("*"), functions.inline(outputs));
    }

    /** Returns some columns, followed by the outputs. */
    StructType after(StructType columns) {
        return settings.outputSchema(columns);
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

    @Override
    public Row[] call(Row inputs) {
        Row result = outputsOf(List.of(inputs)).get(0);
        return result == null ? new Row[0] : new Row[] {result};
    }

    /** Returns the outputs of each row of a block, or null for a row that is to be skipped. */
    List<@Nullable Row> outputsOf(List<Row> block) {
        if (scorer == null) {
            scorer = source.open();
        }
        List<List<@Nullable Object>> cells = new ArrayList<>(block.size());
        block.forEach(row -> cells.add(cellsOf(row)));
        BitSet left = new BitSet();
        Iterator<Prediction> predictions = scorer.predict(cells, left).iterator();
        List<@Nullable Row> results = new ArrayList<>(block.size());
        for (int i = 0; i < block.size(); i++) {
            if (!left.get(i)) {
                results.add(outputsOf(predictions.next()));
            } else {
                results.add(settings.invalid() == Invalid.SKIP ? null : RowFactory.create(new Object[outputs.size()]));
            }
        }
        return results;
    }

    private List<@Nullable Object> cellsOf(Row row) {
        List<@Nullable Object> cells = new ArrayList<>(types.size());
        for (DataType type : types) {
            cells.add(decode(row.get(cells.size()), type));
        }
        return cells;
    }

    private Row outputsOf(Prediction prediction) {
        Object[] values = new Object[outputs.size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = outputs.get(k).of(prediction, settings.classes());
        }
        return RowFactory.create(values);
    }
}
