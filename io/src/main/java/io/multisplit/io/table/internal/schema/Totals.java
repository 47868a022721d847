package io.multisplit.io.table.internal.schema;

import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.Header;
import java.util.List;
import java.util.Set;

/** Recognises a row of totals below a spreadsheet's data, which would be learnt as one huge outlier. */
public final class Totals {
    private static final Set<String> LABELS = Set.of(
            "total",
            "totals",
            "grand total",
            "subtotal",
            "sum",
            "summe",
            "gesamt",
            "totale",
            "totaal",
            "somme",
            "suma");
    private static final double ROUNDING = 1e-4;
    private static final int FEWEST_UNLABELLED = 10;

    private Totals() {}

    /** Returns a row's first text, if that is a word for a total; else the empty string. */
    public static String label(Cells cells, int row) {
        for (int column = 0; column < cells.width(row); column++) {
            String text = cells.text(row, column);
            if (!text.isEmpty()) {
                return LABELS.contains(Text.key(text.replace(":", ""))) ? text : "";
            }
        }
        return "";
    }

    /** Refuses training rows whose last target is the sum of the others, where that can be no accident. */
    static void refuse(List<RawRows> parts, Header header) {
        double sum = 0;
        double last = 0;
        int terms = 0;
        long line = 0;
        String label = "";
        for (RawRows part : parts) {
            for (int row = 0; row < part.size; row++) {
                sum += last;
                terms += last == 0 ? 0 : 1;
                last = part.targets[row];
                line = part.lines[row];
                label = part.lastLabel;
            }
        }
        boolean isSum = terms > 1 && Math.abs(sum - last) <= ROUNDING * Math.abs(sum);
        if (isSum && (!label.isEmpty() || (terms >= FEWEST_UNLABELLED && dwarfsOthers(parts, last)))) {
            throw header.error(line, "this is a row of totals, since its target is the sum of those above; delete it");
        }
    }

    /** With targets of both signs, the last may equal the sum by chance. */
    private static boolean dwarfsOthers(List<RawRows> parts, double last) {
        int large = 0;
        for (RawRows part : parts) {
            for (int row = 0; row < part.size; row++) {
                large += 3 * Math.abs(part.targets[row]) > Math.abs(last) || part.targets[row] * last < 0 ? 1 : 0;
            }
        }
        return large == 1;
    }
}
