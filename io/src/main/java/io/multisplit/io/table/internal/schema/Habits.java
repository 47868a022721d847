package io.multisplit.io.table.internal.schema;

import io.multisplit.io.table.internal.cell.Decimal;
import java.util.List;

/**
 * How the training file was written.
 *
 * @param lookalikes unused columns whose names differ from a used one only in case, and must not stand in for it
 */
public record Habits(char delimiter, Decimal decimal, List<String> missing, List<String> lookalikes) {
    public Habits {
        missing = List.copyOf(missing);
        lookalikes = List.copyOf(lookalikes);
    }
}
