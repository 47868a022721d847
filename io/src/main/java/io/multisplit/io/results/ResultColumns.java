package io.multisplit.io.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The columns of a table of predictions. In a terminal's table one of width 0 is left out, so that 80 columns hold the rest. */
final class ResultColumns {
    private static final int ROW_WIDTH = 5;
    private static final int ID_WIDTH = 10;
    private static final int NUMBER_WIDTH = 9;
    private static final int LONGEST_LABEL = 24;

    private ResultColumns() {}

    /** Puts the row and the ids before some columns. An id that is named like another column gets the prefix {@code id_}. */
    static List<CellWriter.Column> after(List<String> ids, List<CellWriter.Column> results) {
        List<CellWriter.Column> columns =
                new ArrayList<>(List.of(new CellWriter.Column("row", CellWriter.Type.WHOLE, ROW_WIDTH)));
        for (String id : ids) {
            columns.add(text(
                    unused(
                            id.isEmpty() ? "id" : id,
                            "id_",
                            Stream.concat(columns.stream(), results.stream()).toList()),
                    ID_WIDTH));
        }
        columns.addAll(results);
        return List.copyOf(columns);
    }

    static String unused(String name, String prefix, List<CellWriter.Column> taken) {
        return taken.stream().anyMatch(column -> column.name().equals(name))
                ? unused(prefix + name, prefix, taken)
                : name;
    }

    /** {@code isCrowded} says that other columns need the room of the width and of the remark on the set. */
    static List<CellWriter.Column> ofNumbers(boolean isCrowded) {
        return List.of(
                alpha(),
                number("prediction"),
                number("lower"),
                number("upper"),
                new CellWriter.Column("width", CellWriter.Type.NUMBER, isCrowded ? 0 : NUMBER_WIDTH),
                text("set", isCrowded ? 0 : 1));
    }

    static List<CellWriter.Column> ofLabels(List<String> classes) {
        int longest = classes.stream().mapToInt(Spelling::width).max().orElseThrow();
        return List.of(
                alpha(),
                text("prediction", Math.min(LONGEST_LABEL, longest)),
                new CellWriter.Column("size", CellWriter.Type.WHOLE, 1),
                text("set", 1));
    }

    private static CellWriter.Column alpha() {
        return new CellWriter.Column("alpha", CellWriter.Type.NUMBER, 1);
    }

    static CellWriter.Column number(String name) {
        return new CellWriter.Column(name, CellWriter.Type.NUMBER, NUMBER_WIDTH);
    }

    static CellWriter.Column text(String name, int width) {
        return new CellWriter.Column(name, CellWriter.Type.TEXT, width);
    }
}
