package io.multisplit.spark;

import io.multisplit.data.Prediction;
import io.multisplit.spark.Settings.Invalid;
import io.multisplit.spark.Settings.Output;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Adds the output columns to a table, partition by partition and block by block, with no shuffle. */
final class Scoring {
    private Scoring() {}

    /** Predicts the blocks of one task. */
    @FunctionalInterface
    interface Scorer {
        /** Returns a prediction for each row but those whose places it marks in {@code left}. */
        List<Prediction> predict(List<Row> block, BitSet left);
    }

    /** Travels to each task, and makes its scorer there. */
    @FunctionalInterface
    interface Source extends Serializable {
        Scorer open();
    }

    /**
     * Returns the table with its new columns.
     *
     * @param input the user's columns
     * @param frame those columns, numbered, and then any that only the scorer needs
     */
    static Dataset<Row> run(StructType input, Dataset<Row> frame, Settings settings, Source source) {
        StructField[] fields = settings.outputSchema(input).fields();
        StructType numbered = new StructType();
        for (StructField field : fields) {
            numbered = numbered.add(Frames.name(numbered.size()), field.dataType(), field.nullable());
        }
        int kept = input.size();
        MapPartitionsFunction<Row, Row> task = rows -> {
            Scorer scorer = source.open();
            return Frames.inBlocks(rows, block -> extend(block, kept, scorer, settings));
        };
        // The encoder drops the metadata, which later stages need.
        return frame.mapPartitions(task, Encoders.row(numbered))
                .select(IntStream.range(0, fields.length)
                        .mapToObj(place -> Frames.at(place).as(fields[place].name(), fields[place].metadata()))
                        .toArray(Column[]::new));
    }

    private static List<Row> extend(List<Row> block, int kept, Scorer scorer, Settings settings) {
        BitSet left = new BitSet();
        Iterator<Prediction> predictions = scorer.predict(block, left).iterator();
        List<Output> outputs = settings.wanted();
        List<Row> extended = new ArrayList<>(block.size());
        for (int i = 0; i < block.size(); i++) {
            if (left.get(i) && settings.invalid() == Invalid.SKIP) {
                continue;
            }
            Object[] values = new Object[kept + outputs.size()];
            for (int place = 0; place < kept; place++) {
                values[place] = block.get(i).get(place);
            }
            if (!left.get(i)) {
                Prediction prediction = predictions.next();
                for (int k = 0; k < outputs.size(); k++) {
                    values[kept + k] = outputs.get(k).of(prediction);
                }
            }
            extended.add(RowFactory.create(values));
        }
        return extended;
    }
}
