package io.multisplit.io.internal.report;

import io.multisplit.io.internal.sink.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A table that the page's script lets a reader sort and filter. Without the script it is an ordinary table. */
public final class SortableTable {
    /** More lines would make the page heavy. The results file has them all. */
    static final int MAX_LINES = 1000;

    /** Longer text is cut, since a cell of the user's file can have any length. */
    private static final int LONGEST_TEXT = 200;

    /** A longer table scrolls in a box of its own, so that the rest of the page stays in reach. */
    private static final int MAX_UNSCROLLED = 15;

    private SortableTable() {}

    /**
     * One cell.
     *
     * @param order the number by which it sorts, or NaN if it sorts by its text
     * @param below a second line that only a phone shows, in place of a column that has no room there
     */
    public record Entry(String text, double order, boolean isMiss, String below) {
        static Entry text(String text) {
            return number(Spelling.clipped(text, LONGEST_TEXT), Double.NaN);
        }

        static Entry number(String text, double order) {
            return new Entry(text, order, false, "");
        }

        static Entry whole(long number) {
            return number(Long.toString(number), (double) number);
        }

        /**
         * Returns the cell that says whether a set holds the true value. {@code truth} is that value's text, which a
         * phone shows below it.
         */
        static Entry covered(boolean isCovered, String truth) {
            return new Entry(isCovered ? "yes" : "no", Double.NaN, !isCovered, truth);
        }

        private Markup markup(String style) {
            List<Object> attributes = new ArrayList<>();
            if (!style.isEmpty() || isMiss) {
                attributes.addAll(List.of("class", isMiss ? "miss" : style));
            }
            if (!Double.isNaN(order)) {
                // JavaScript reads 1e999 as infinity.
                attributes.addAll(List.of("data-order", Double.toString(order).replace("Infinity", "1e999")));
            }
            if (!below.isEmpty()) {
                attributes.addAll(List.of("data-below", below));
            }
            return Markup.tag("td", text, attributes.toArray());
        }
    }

    /**
     * One column.
     *
     * @param style its classes in the style sheet
     */
    record Column(String name, String style) {
        /** For the cells of {@link Entry#covered}. */
        static final Column COVERED = new Column("Covered", "covered");

        static Column ofNumbers(String name) {
            return new Column(name, "");
        }

        /** Returns a column of text that may break anywhere, so that a long id cannot push the figures off a phone. */
        static Column ofText(String name) {
            return new Column(name, "words");
        }

        /** Returns this column, but left out on a phone. */
        Column optional() {
            return new Column(name, (style + " optional").strip());
        }
    }

    /** Says that a table lists only some of what there is. */
    static String onlySome(String which, long listed, long all, String noun) {
        return String.format(
                Locale.ROOT,
                "Only the %s %,d of %s are listed, so sorting and filtering see only those.",
                which,
                listed,
                Words.count(all, noun));
    }

    /** Leaves out any column that is empty on all lines. */
    static Markup of(List<Column> columns, List<List<Entry>> lines) {
        List<Integer> shown = IntStream.range(0, columns.size())
                .filter(i -> lines.stream().anyMatch(line -> !line.get(i).text.isEmpty()))
                .boxed()
                .toList();
        Markup header = Markup.tag(
                "tr",
                Markup.join(shown.stream()
                        .map(columns::get)
                        .map(column -> Markup.tag("th", column.name, "class", column.style))
                        .toList()));
        Markup body = Markup.join(lines.stream()
                .map(line -> Markup.tag(
                        "tr",
                        Markup.join(shown.stream()
                                .map(i -> line.get(i).markup(columns.get(i).style))
                                .toList())))
                .toList());
        Markup table = Markup.tag(
                "table", Markup.join(Markup.tag("thead", header), Markup.tag("tbody", body)), "class", "sortable");
        return Markup.tag(
                "div", table, "class", lines.size() > MAX_UNSCROLLED ? "scroll tall" : "scroll", "tabindex", 0);
    }
}
