package io.multisplit.spark;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Rows;
import io.multisplit.io.table.Schema;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns the cells of one of Spark's rows into the features that a model takes. */
interface RowReader extends Serializable {
    /** The warning for a value that {@code keep} has filled in. */
    static Diagnostic imputed(String column) {
        return Diagnostic.warning("missing-test-values", "imputed missing values in column '" + column + "'", "")
                .inColumns(List.of(column));
    }

    /** Returns the places in the table of the columns whose cells {@link #read} takes, in that order. */
    List<Integer> places();

    /** Returns one row, or null if it is to get no prediction. */
    @Nullable
    Rows read(Schema schema, List<@Nullable Object> cells, Consumer<Diagnostic> warn);
}
