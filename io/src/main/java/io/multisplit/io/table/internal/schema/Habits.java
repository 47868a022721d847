package io.multisplit.io.table.internal.schema;

import io.multisplit.io.table.internal.cell.Decimal;
import java.util.List;

/**
 * How the training file was written.
 *
 * @param lookalikes unused columns whose names differ from a used one only in case, and must not stand in for it
 * @param targetUnit the targets' currency or unit; empty if they had none
 * @param numberedWidth the number of columns if the file had no header, and else 0
 */
public record Habits(
        char delimiter,
        Decimal decimal,
        List<String> missing,
        List<String> lookalikes,
        String targetUnit,
        int numberedWidth,
        TargetCells targetKind) {
    public Habits {
        missing = List.copyOf(missing);
        lookalikes = List.copyOf(lookalikes);
    }

    /** Returns these habits with a target of another kind, which has no unit. */
    public Habits withTarget(TargetCells kind) {
        return new Habits(delimiter, decimal, missing, lookalikes, "", numberedWidth, kind);
    }
}
