package io.multisplit.spark;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Rows;
import io.multisplit.io.table.Schema;
import io.multisplit.spark.Settings.Invalid;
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
    public @Nullable Rows read(Schema schema, List<@Nullable Object> cells, Consumer<Diagnostic> warn) {
        double[] values =
                column.values((Vector) cells.get(0), schema.featureNames().size(), invalid);
        if (values == null) {
            return null;
        }
        Rows row = Rows.allowingMissing(values);
        if (row.hasMissing()) {
            warn.accept(RowReader.imputed(column.column()));
        }
        return row;
    }
}
