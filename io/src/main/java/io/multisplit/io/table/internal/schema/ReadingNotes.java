package io.multisplit.io.table.internal.schema;

import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.io.table.internal.source.Scan;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects what a user should know about how a file was read. */
public final class ReadingNotes {
    private final Set<String> all = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    void note(String line) {
        all.add(line);
    }

    /** Adds a note about something that may well be wrong. */
    void warn(String line) {
        all.add(line);
        warnings.add(line);
    }

    /** Says which lines of a file were no rows. {@code unitsLine} is -1 if it has no row of units. */
    public void skipped(Header header, long unitsLine, Scan.Position end) {
        if (unitsLine >= 0) {
            note("skipped " + header.place(unitsLine) + ", which holds units or other words above the numbers");
        }
        if (end.remarks() > 0) {
            warn("skipped " + Text.count(end.remarks(), "line") + " of text, such as a heading or a footnote (first: "
                    + header.place(end.firstRemark()) + "); if it is a row, complete it, and check whether the file"
                    + " is cut short");
        }
    }

    public List<String> all() {
        return List.copyOf(all);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
