package io.multisplit.series;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Rows;
import io.multisplit.data.Setting;
import io.multisplit.data.SourceColumn;
import io.multisplit.internal.rows.Features;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Keeps a forecast from using what the user's columns could not have told at the time, such as a category that has not
 * yet occurred, or a future value that is left blank.
 */
final class KnownColumns {
    private KnownColumns() {}

    /** Returns the features that some row has a value for. A category needs a row that is of it. */
    static BitSet occurring(Rows rows) {
        List<SourceColumn> columns = Features.columnOfEach(rows.columns());
        BitSet found = new BitSet();
        for (int j = 0; j < columns.size(); j++) {
            int feature = j;
            boolean isCategory = columns.get(j).kind() == SourceColumn.Kind.INDICATORS;
            found.set(
                    j,
                    IntStream.range(0, rows.size())
                            .mapToDouble(row -> rows.get(row, feature))
                            .anyMatch(value -> isCategory ? value > 0 : !Double.isNaN(value)));
        }
        return found;
    }

    /** Returns rows with only the features that have these names. */
    static Rows only(Rows rows, List<String> names) {
        if (names.equals(rows.names())) {
            return rows;
        }
        int[] kept = names.stream().mapToInt(rows.names()::indexOf).toArray();
        int[] starts = Features.starts(rows.columns());
        List<SourceColumn> columns = new ArrayList<>();
        for (int c = 0; c < starts.length - 1; c++) {
            int column = c;
            int width = (int) Arrays.stream(kept)
                    .filter(j -> j >= starts[column] && j < starts[column + 1])
                    .count();
            if (width > 0) {
                columns.add(new SourceColumn(
                        rows.columns().get(c).name(), rows.columns().get(c).kind(), width));
            }
        }
        double[][] values = new double[rows.size()][];
        Arrays.setAll(
                values,
                row -> Arrays.stream(kept).mapToDouble(j -> rows.get(row, j)).toArray());
        return Features.replace(rows, values, names, columns);
    }

    /** Returns the features that a row has no value for. */
    static BitSet blank(Rows rows, int row) {
        BitSet blank = new BitSet();
        IntStream.range(0, rows.featureCount()).forEach(j -> blank.set(j, Double.isNaN(rows.get(row, j))));
        return blank;
    }

    /**
     * Returns rows in which the given features are delayed: each has its latest value from at least {@code horizon}
     * rows earlier.
     */
    static Rows delayed(Rows rows, BitSet features, int horizon) {
        if (features.isEmpty()) {
            return rows;
        }
        double[][] values = rows.toArray();
        features.stream().forEach(j -> {
            double latest = Double.NaN;
            for (int row = 0; row < values.length; row++) {
                latest =
                        row < horizon || Double.isNaN(rows.get(row - horizon, j)) ? latest : rows.get(row - horizon, j);
                values[row][j] = latest;
            }
        });
        return Features.replace(rows, values, rows.names(), rows.columns());
    }

    /** Says which columns are taken to be known in advance, if any are. */
    static Optional<Diagnostic> note(Rows rows, IntStream features) {
        return Optional.of(names(rows, features))
                .filter(known -> !known.isEmpty())
                .map(known -> Diagnostic.note(
                                "known-in-advance",
                                "these columns are taken to be known in advance: " + String.join(", ", known),
                                "leave out any that is not with " + Setting.EXCLUDE)
                        .inColumns(known));
    }

    /** Returns the names of the columns that some features came from. */
    static List<String> names(Rows rows, IntStream features) {
        List<SourceColumn> columns = Features.columnOfEach(rows.columns());
        return features.mapToObj(j -> columns.get(j).name()).distinct().toList();
    }
}
