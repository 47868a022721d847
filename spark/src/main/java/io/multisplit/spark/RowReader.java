package io.multisplit.spark;

import io.multisplit.data.Rows;
import io.multisplit.io.table.Schema;
import io.multisplit.spark.Settings.Invalid;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.sql.Row;

/** Turns a block of Spark's rows into core's. */
@FunctionalInterface
interface RowReader extends Serializable {
    /** The warning for a value that {@code keep} has filled in. */
    static String imputed(String column) {
        return "imputed missing values in column '" + column + "'";
    }

    /** Returns the rows but those whose places it marks in {@code left}. */
    Rows read(Schema schema, List<Row> block, BitSet left, Consumer<String> warn);

    static RowReader of(VectorColumn column, Invalid invalid) {
        return (schema, block, left, warn) -> {
            List<double[]> values = new ArrayList<>(block.size());
            for (int i = 0; i < block.size(); i++) {
                double[] row = column.values(
                        block.get(i).getAs(column.place()),
                        schema.featureNames().size(),
                        invalid);
                if (row == null) {
                    left.set(i);
                } else {
                    values.add(row);
                }
            }
            Rows rows = Rows.allowingMissing(values.toArray(double[][]::new));
            if (rows.hasMissing()) {
                warn.accept(imputed(column.column()));
            }
            return rows;
        };
    }
}
