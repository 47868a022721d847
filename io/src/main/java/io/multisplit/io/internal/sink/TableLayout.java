package io.multisplit.io.internal.sink;

import io.multisplit.io.internal.sink.Heading.Fit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The positions of the columns of an aligned table. To fit a terminal it first removes spare padding, and then narrows
 * long text. If that is not enough, it splits the columns into panels, which are printed one below the other.
 *
 * @param widths the width of each column, with 0 for one that is left out
 * @param panels the columns of each panel
 */
record TableLayout(List<Heading> columns, List<Integer> widths, List<List<Integer>> panels) {
    private static final String GAP = "  ";

    /** An id of fewer letters is hard to recognise. */
    private static final int NARROWEST_TEXT = 16;

    /** Takes the width that each column needs for its name and its cells, or 0 to leave it out. */
    static TableLayout of(List<Heading> columns, int[] needed) {
        List<Integer> shown = IntStream.range(0, needed.length)
                .filter(i -> needed[i] > 0)
                .boxed()
                .toList();
        List<Integer> roomy = IntStream.range(0, needed.length)
                .mapToObj(i ->
                        needed[i] == 0 ? 0 : Math.max(needed[i], columns.get(i).width()))
                .toList();
        if (fits(shown, roomy)) {
            return new TableLayout(columns, roomy, List.of(shown));
        }
        List<Integer> widths = IntStream.range(0, needed.length)
                .mapToObj(i -> canNarrow(columns.get(i)) ? Math.min(needed[i], NARROWEST_TEXT) : needed[i])
                .collect(Collectors.toCollection(ArrayList::new));
        List<List<Integer>> panels = panels(columns, shown, widths);
        // Any room that is left in a panel goes back to its narrowed columns, one character each in turn.
        for (List<Integer> panel : panels) {
            for (int turn = 0; turn < Spelling.TERMINAL_WIDTH; turn++) {
                for (int i : panel) {
                    if (widths.get(i) < needed[i] && total(panel, widths) < Spelling.TERMINAL_WIDTH) {
                        widths.set(i, widths.get(i) + 1);
                    }
                }
            }
        }
        return new TableLayout(columns, widths, panels);
    }

    private static boolean canNarrow(Heading column) {
        return column.fit() == Fit.CLIPPED || column.fit() == Fit.WRAPPED;
    }

    private static List<List<Integer>> panels(List<Heading> columns, List<Integer> shown, List<Integer> widths) {
        List<Integer> keys =
                shown.stream().filter(i -> columns.get(i).fit() == Fit.KEY).toList();
        List<List<Integer>> panels = new ArrayList<>();
        List<Integer> panel = new ArrayList<>(keys);
        for (int column : shown.stream().filter(i -> !keys.contains(i)).toList()) {
            if (panel.size() > keys.size()
                    && total(panel, widths) + GAP.length() + widths.get(column) > Spelling.TERMINAL_WIDTH) {
                panels.add(panel.stream().sorted().toList());
                panel = new ArrayList<>(keys);
            }
            panel.add(column);
        }
        panels.add(panel.stream().sorted().toList());
        return panels;
    }

    private static boolean fits(List<Integer> panel, List<Integer> widths) {
        return total(panel, widths) <= Spelling.TERMINAL_WIDTH;
    }

    private static int total(List<Integer> panel, List<Integer> widths) {
        return panel.stream().mapToInt(i -> widths.get(i) + GAP.length()).sum() - GAP.length();
    }

    /** Returns whether a line has anything to show in a panel, apart from its keys. */
    boolean fills(List<Integer> panel, List<String> line) {
        return panel.stream()
                .anyMatch(i -> columns.get(i).fit() != Fit.KEY && !line.get(i).isEmpty());
    }

    /** Appends a panel's part of a line, and further lines for what is wrapped. */
    void append(StringBuilder text, List<Integer> panel, List<String> line) {
        List<String> rest = new ArrayList<>(line);
        do {
            int start = text.length();
            for (int i : panel) {
                String cell = rest.get(i);
                boolean wraps = columns.get(i).fit() == Fit.WRAPPED;
                String shown = wraps ? firstLine(cell, widths.get(i)) : Spelling.withoutMiddle(cell, widths.get(i));
                rest.set(i, wraps ? cell.substring(shown.length()).stripLeading() : "");
                Spelling.pad(text, shown, widths.get(i), columns.get(i).type() != Heading.Type.TEXT);
                text.append(GAP);
            }
            while (text.length() > start && text.charAt(text.length() - 1) == ' ') {
                text.setLength(text.length() - 1);
            }
            text.append('\n');
        } while (panel.stream().anyMatch(i -> !rest.get(i).isEmpty()));
    }

    /** Breaks at a space if there is one. */
    private static String firstLine(String text, int width) {
        String start = Spelling.start(text, width);
        int space = text.lastIndexOf(' ', start.length());
        return start.length() < text.length() && space > 0 ? text.substring(0, space) : start;
    }
}
