package io.multisplit.io.table.internal.schema;

import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.Header;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What was odd in some test rows, in bounded memory. Each chunk has its own, and they are added up in order. */
public final class Warnings {
    private final OddCells odd = new OddCells();
    private final Set<String> incomplete = new LinkedHashSet<>();
    private final Set<String> remarks = new LinkedHashSet<>();
    private long rows;
    private long missing;
    private long emptyRows;
    private long firstEmptyRow;

    public void row() {
        rows++;
    }

    void cell(Feature feature, CellOutcome outcome, String text, long line, double value) {
        odd.add(feature, outcome, text, line, value);
        if (outcome == CellOutcome.MISSING) {
            missing++;
            incomplete.add(feature.column());
        }
    }

    public void empty(long row) {
        firstEmptyRow = emptyRows++ == 0 ? row : firstEmptyRow;
    }

    public void remark(String text) {
        remarks.add(text);
    }

    public void add(Warnings later) {
        odd.add(later.odd);
        incomplete.addAll(later.incomplete);
        remarks.addAll(later.remarks);
        rows += later.rows;
        missing += later.missing;
        firstEmptyRow = emptyRows == 0 ? later.firstEmptyRow : firstEmptyRow;
        emptyRows += later.emptyRows;
    }

    public List<String> lines(Header header) {
        ReadingNotes lines = new ReadingNotes();
        remarks.forEach(lines::warn);
        odd.report(header, rows, false, lines);
        if (missing > 0) {
            lines.warn("imputed " + Text.count(missing, "missing value") + ", in "
                    + Text.list(new ArrayList<>(incomplete)));
        }
        if (emptyRows > 0) {
            lines.warn("kept " + Text.count(emptyRows, "row") + " with no value at all (first: data row "
                    + firstEmptyRow + ")");
        }
        return lines.all();
    }
}
