package io.multisplit.spark;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Rows;
import io.multisplit.io.table.Schema;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns the cells of Spark's rows into the features that a model takes. */
interface RowReader extends Serializable {
    /** The warning for a value that {@code keep} has filled in. */
    static Diagnostic imputed(String column) {
        return Diagnostic.warning("missing-test-values", "imputed missing values in column '" + column + "'", "")
                .inColumns(List.of(column));
    }

    /** Returns the places in the table of the columns whose cells {@link #read} takes, in that order. */
    List<Integer> places();

    /**
     * Returns the rows of a block that are to get a prediction, or null if there are none. It marks the index of each other
     * row in {@code left}.
     */
    @Nullable
    Rows read(Schema schema, List<List<@Nullable Object>> block, BitSet left, Consumer<Diagnostic> warn);
}
