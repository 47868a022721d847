package io.multisplit.io.results;

import io.multisplit.io.internal.report.Answer;
import io.multisplit.io.internal.report.KeptRows;
import io.multisplit.io.internal.report.Markup;
import io.multisplit.io.internal.report.RowTables;
import java.util.List;
import java.util.function.Supplier;

/**
 * The test rows that a page lists, with the sets of the first method.
 *
 * @param rows gives the rows of each target. It is a supplier because an evaluation must predict them again, which is
 *     only worth doing if a page is written
 * @param labelled the number of rows with all their true values, or 0 if it is not known
 * @param isDrawn whether they were drawn at random from a larger table, for the first repeat of an evaluation
 */
record Tested(Supplier<List<KeptRows>> rows, long labelled, boolean isDrawn) {
    static final Tested NONE = new Tested(List::of, 0, false);

    static Tested of(List<KeptRows> rows, long labelled) {
        return rows.get(0).count() == 0 ? NONE : new Tested(() -> rows, labelled, false);
    }

    /** Returns the page's section that lists these rows, given a table for each target, or nothing if there are none. */
    Markup section(List<RowTables> tables, List<Answer.Line> methods) {
        return tables.isEmpty()
                ? Markup.NOTHING
                : RowTables.rows(tables, source(methods).strip());
    }

    /** Says which rows these are where that is not obvious, and whose sets they have if there are several methods. */
    private String source(List<Answer.Line> methods) {
        return (isDrawn
                        ? "These are the test rows of the first repeat. They were drawn at random, so their numbers are not those in the file. "
                        : "")
                + (methods.size() > 1
                        ? "The sets are those of " + methods.get(0).name() + "."
                        : "");
    }
}
