package io.multisplit.internal.full;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.data.SourceColumn;
import io.multisplit.internal.engine.Imputer;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.rows.Features;
import io.multisplit.spi.Split;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Training rows with one new row added, encoded and imputed over all of them so that no row is special. */
final class Augmented {
    private final Rows rows;
    private final double[] targets;

    Augmented(Dataset training, double[] x) {
        double[][] features = Arrays.copyOf(training.rows().toArray(), training.size() + 1);
        features[training.size()] = x;
        List<String> names = new ArrayList<>(training.rows().names());
        List<SourceColumn> columns = new ArrayList<>(training.rows().columns());
        int[] starts = Features.starts(columns);
        // Go from the last column to the first, so that inserting a feature does not shift the columns still to be
        // handled.
        for (int c = columns.size() - 1; c >= 0; c--) {
            SourceColumn column = columns.get(c);
            if (isNewCategory(x, column, starts[c])) {
                addIndicator(features, starts[c + 1]);
                columns.set(c, new SourceColumn(column.name(), column.kind(), column.width() + 1));
                if (!names.isEmpty()) {
                    names.add(starts[c + 1], unused(column.name() + "=new", names));
                }
            }
        }
        Rows all = Rows.allowingMissing(features).withColumns(columns);
        all = names.isEmpty() ? all : all.withNames(names);
        rows = all.hasMissing() ? all.fillMissing(new Imputer(all).means(Split.holdingOut(all.size()))) : all;
        targets = training.targets();
    }

    /** Returns whether a row has a category that none of some training rows has. */
    static boolean hasNewCategory(double[] x, List<SourceColumn> columns) {
        int[] starts = Features.starts(columns);
        return IntStream.range(0, columns.size()).anyMatch(c -> isNewCategory(x, columns.get(c), starts[c]));
    }

    private static boolean isNewCategory(double[] x, SourceColumn column, int start) {
        return column.kind() == SourceColumn.Kind.INDICATORS
                && Arrays.stream(x, start, start + column.width()).allMatch(value -> value == 0);
    }

    /**
     * Adds an indicator for the new row's unseen category. A training row with a category of its own has such a
     * feature, with which the model can fit it exactly. Full conformal must treat all rows alike, so the new row needs
     * one too.
     */
    private static void addIndicator(double[][] features, int place) {
        for (int row = 0; row < features.length; row++) {
            double[] wider = Arrays.copyOf(features[row], features[row].length + 1);
            System.arraycopy(features[row], place, wider, place + 1, features[row].length - place);
            wider[place] = row == features.length - 1 ? 1 : Double.isNaN(wider[place - 1]) ? Double.NaN : 0;
            features[row] = wider;
        }
    }

    private static String unused(String name, List<String> taken) {
        return taken.contains(name) ? unused(name + "'", taken) : name;
    }

    /**
     * Returns the rows with {@code y} as the new row's target, in an order that follows from their values alone. So a
     * learner that depends on the order cannot tell which row is the new one, whatever the seed.
     */
    Dataset scrambled(double y, long seed) {
        Dataset all = with(y);
        long[] keys = new long[all.size()];
        Arrays.setAll(keys, row -> Seeds.hash(seed, rows.row(row)));
        return all.select(IntStream.range(0, keys.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingLong(row -> keys[row]).thenComparingDouble(all::target))
                .mapToInt(row -> row)
                .toArray());
    }

    /** Returns all rows, with the new one last. */
    Rows rows() {
        return rows;
    }

    /** Returns the rows with {@code y} as the new row's target. */
    Dataset with(double y) {
        double[] all = Arrays.copyOf(targets, targets.length + 1);
        all[targets.length] = y;
        return Dataset.of(rows, all);
    }

    /** Returns the rows without the new one. */
    Dataset without() {
        return Dataset.of(rows.slice(0, targets.length), targets);
    }
}
