package io.multisplit.io.results;

import io.multisplit.data.Prediction;
import io.multisplit.io.internal.sink.Cell;
import io.multisplit.io.internal.sink.Heading;
import java.util.ArrayList;
import java.util.List;

/**
 * Lays out prediction sets as a line per row and level: the row, its ids, the level, the prediction, and further
 * columns.
 */
record SetLines(TargetView view) {
    private static final int ROW_WIDTH = 5;
    private static final int ID_WIDTH = 10;
    private static final int USUAL_CELLS = 10;

    /** An id that is named like another column gets the prefix {@code id_}. */
    List<Heading> headings(List<String> ids, List<Heading> further, boolean isCrowded) {
        List<Heading> columns = new ArrayList<>(List.of(
                Heading.whole("row", ROW_WIDTH).fitted(Heading.Fit.KEY),
                Heading.number("alpha", 1).fitted(Heading.Fit.KEY)));
        columns.addAll(view.headings(isCrowded));
        columns.addAll(further);
        for (int i = 0; i < ids.size(); i++) {
            columns.add(
                    1 + i,
                    Heading.text(unused(ids.get(i).isEmpty() ? "id" : ids.get(i), columns), ID_WIDTH)
                            .fitted(Heading.Fit.CLIPPED));
        }
        return columns;
    }

    static String unused(String name, List<Heading> taken) {
        return taken.stream().anyMatch(column -> column.name().equals(name)) ? unused("id_" + name, taken) : name;
    }

    /** Returns a line to which the further cells can be added. */
    List<Cell> line(long row, List<String> ids, Cell alpha, Prediction prediction) {
        List<Cell> line = new ArrayList<>(USUAL_CELLS);
        line.add(Cell.whole(row));
        for (String id : ids) {
            line.add(Cell.text(id));
        }
        line.add(alpha);
        view.addCells(prediction, line);
        return line;
    }
}
