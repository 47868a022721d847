package io.multisplit.io.table.internal.schema;

import io.multisplit.io.table.internal.cell.Decimal;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * How the training file was written, which is needed to read test files in the same way.
 *
 * @param lookalikes unused columns whose names differ from a used one only in case, and must not stand in for it
 * @param targetUnit the targets' currency or unit; empty if they had none
 * @param numberedWidth the number of columns if the file had no header, and else 0
 * @param literal the texts that are labels as they stand, such as NA or 1.10
 * @param respelled whether values from Parquet files and workbooks become text in the accurate way, and not in the
 *     crude way that older schemas need; see {@code Respelling}
 */
public record Habits(
        char delimiter,
        Decimal decimal,
        List<String> missing,
        List<String> lookalikes,
        String targetUnit,
        int numberedWidth,
        TargetCells targetKind,
        Set<String> literal,
        boolean respelled) {
    public Habits {
        missing = List.copyOf(missing);
        lookalikes = List.copyOf(lookalikes);
        literal = Set.copyOf(literal);
    }

    /**
     * Returns whether some of the texts are numbers such as 0.1 that a float cannot hold exactly. A float in a test
     * file matches such a text only if it is converted by its shortest decimal.
     */
    public static boolean needFloats(Collection<String> texts) {
        return texts.stream()
                .mapToDouble(Decimal.POINT::parse)
                .anyMatch(value -> Math.abs(value % 1) > 0 && (float) value != value);
    }

    /** Returns these habits with a target of another kind, which has no unit. */
    public Habits withTarget(TargetCells kind) {
        return new Habits(delimiter, decimal, missing, lookalikes, "", numberedWidth, kind, literal, respelled);
    }
}
