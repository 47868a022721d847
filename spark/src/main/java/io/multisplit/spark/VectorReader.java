package io.multisplit.spark;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Rows;
import io.multisplit.io.table.Schema;
import io.multisplit.spark.Settings.Invalid;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;

/** Reads all the features from one vector. */
record VectorReader(VectorColumn column, Invalid invalid) implements RowReader {
    @Override
    public List<Integer> places() {
        return List.of(column.place());
    }

    @Override
    public @Nullable Rows read(
            Schema schema, List<List<@Nullable Object>> block, BitSet left, Consumer<Diagnostic> warn) {
        List<double[]> valid = new ArrayList<>(block.size());
        for (int i = 0; i < block.size(); i++) {
            double[] values = column.values(
                    (Vector) block.get(i).get(0), schema.featureNames().size(), invalid);
            if (values == null) {
                left.set(i);
            } else {
                valid.add(values);
            }
        }
        if (valid.isEmpty()) {
            return null;
        }
        Rows rows = Rows.allowingMissing(valid.toArray(double[][]::new));
        if (rows.hasMissing()) {
            warn.accept(RowReader.imputed(column.column()));
        }
        return rows;
    }
}
