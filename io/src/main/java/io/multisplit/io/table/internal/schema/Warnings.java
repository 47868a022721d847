package io.multisplit.io.table.internal.schema;

import io.multisplit.io.table.internal.cell.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What was odd in some test rows, in bounded memory. Each chunk has its own, and they are added up in order. */
public final class Warnings {
    private static final int EXAMPLES = 5;

    private final Map<String, Tally> unseen = new LinkedHashMap<>();
    private final Set<String> incomplete = new LinkedHashSet<>();
    private final Set<String> remarks = new LinkedHashSet<>();
    private long missing;
    private long emptyRows;
    private long firstEmptyRow;

    private static final class Tally {
        final Set<String> examples = new LinkedHashSet<>();
        long rows;

        void add(String label) {
            if (examples.size() <= EXAMPLES) {
                examples.add(Text.safe(label));
            }
        }
    }

    void unseen(String column, String label) {
        Tally tally = tally(column);
        tally.rows++;
        tally.add(label);
    }

    private Tally tally(String column) {
        return unseen.computeIfAbsent(column, unused -> new Tally());
    }

    public void missing(String column) {
        missing++;
        incomplete.add(column);
    }

    public void empty(long row) {
        firstEmptyRow = emptyRows++ == 0 ? row : firstEmptyRow;
    }

    public void remark(String text) {
        remarks.add(text);
    }

    public void add(Warnings later) {
        for (Map.Entry<String, Tally> entry : later.unseen.entrySet()) {
            Tally tally = tally(entry.getKey());
            tally.rows += entry.getValue().rows;
            entry.getValue().examples.forEach(tally::add);
        }
        incomplete.addAll(later.incomplete);
        remarks.addAll(later.remarks);
        missing += later.missing;
        firstEmptyRow = emptyRows == 0 ? later.firstEmptyRow : firstEmptyRow;
        emptyRows += later.emptyRows;
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>(remarks);
        for (Map.Entry<String, Tally> entry : unseen.entrySet()) {
            List<String> examples = new ArrayList<>(entry.getValue().examples);
            lines.add("column " + Text.quote(entry.getKey()) + " has a category that no training row has, in "
                    + Text.count(entry.getValue().rows, "row") + ": "
                    + Text.list(examples.subList(0, Math.min(EXAMPLES, examples.size())))
                    + (examples.size() > EXAMPLES ? " and more" : ""));
        }
        if (missing > 0) {
            lines.add("imputed " + Text.count(missing, "missing value") + ", in "
                    + Text.list(new ArrayList<>(incomplete)));
        }
        if (emptyRows > 0) {
            lines.add("kept " + Text.count(emptyRows, "row") + " with no value at all (first: data row " + firstEmptyRow
                    + ")");
        }
        return List.copyOf(lines);
    }
}
