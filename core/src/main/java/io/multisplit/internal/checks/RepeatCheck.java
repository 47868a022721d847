package io.multisplit.internal.checks;

import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Setting;
import io.multisplit.data.SourceColumn;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.rows.Features;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Tells copies of a row from rows that merely tie. A copy in the training part lets a model know a calibration row by
 * heart, which it cannot do for a new one. Ties in a discrete table do no harm, since new rows tie just as often.
 */
final class RepeatCheck {
    private static final double MANY = 0.1;
    private static final int MIN_REPEATED = 10;
    private static final int QUICK_COLUMNS = 4;

    private final Dataset data;
    private final List<SourceColumn> columns;
    private final int[] starts;

    private RepeatCheck(Dataset data) {
        this.data = data;
        columns = data.rows().columns();
        starts = Features.starts(columns);
    }

    static Optional<Diagnostic> of(Dataset data) {
        if (data.rows().hasClusters()) {
            return Optional.empty();
        }
        RepeatCheck check = new RepeatCheck(data);
        int features = check.columns.size();
        // A quick way out for most tables: if the first few columns already tell the rows apart, there are no copies.
        if (data.size()
                        - check.count(IntStream.range(0, Math.min(QUICK_COLUMNS, features)), false)
                                .distinct()
                < MIN_REPEATED) {
            return Optional.empty();
        }
        Counts byFeatures = check.count(IntStream.range(0, features), false);
        Counts byAll = check.count(IntStream.rangeClosed(0, features), false);
        // Where the features alone decide the target, the target is no further evidence.
        Optional<Counts> copies = check.areCopies(byFeatures, features)
                ? Optional.of(byFeatures)
                : (features == 1 || byAll.distinct() > byFeatures.distinct()) && check.areCopies(byAll, features + 1)
                        ? Optional.of(byAll)
                        : Optional.empty();
        return copies.map(counts -> Diagnostic.warning(
                "repeated-rows",
                (data.size() - counts.distinct()) + " of the " + data.size()
                        + " training rows repeat another, far more than chance explains. A model can learn a row from its copy, so new rows may be covered"
                        + " less often",
                "remove the copies, or name a column that marks them with " + Setting.CLUSTER));
    }

    /** The number of different rows, and of those that occur more than once. */
    private record Counts(int distinct, int repeated) {}

    /**
     * Returns whether the repeats are copies, and not chance ties. They must be many, they must mostly vanish when each
     * column is shuffled on its own, and some column must have too many distinct values to tie by chance.
     */
    private boolean areCopies(Counts counts, int width) {
        if (counts.repeated() < Math.max(MIN_REPEATED, MANY * counts.distinct())) {
            return false;
        }
        Counts shuffled = count(IntStream.range(0, width), true);
        return 4 * (data.size() - shuffled.distinct()) < data.size() - counts.distinct()
                && IntStream.range(0, width)
                        .anyMatch(
                                column -> 2 * count(IntStream.of(column), false).distinct() >= counts.distinct());
    }

    /** Counts rows by some columns, of which the one after the last feature is the target. */
    private Counts count(IntStream chosen, boolean shuffled) {
        int n = data.size();
        long[] keys = new long[n];
        chosen.forEach(column -> {
            int[] order = shuffled ? new Seeds(column).permutation(n) : null;
            for (int row = 0; row < n; row++) {
                keys[row] = Seeds.derive(
                        keys[row], Double.doubleToLongBits(value(order == null ? row : order[row], column) + 0.0));
            }
        });
        // An open-addressed table, since a set of boxed keys would cost more than all other checks together.
        int mask = Integer.highestOneBit(Math.min(n, 1 << 28)) * 4 - 1;
        long[] seen = new long[mask + 1];
        byte[] times = new byte[mask + 1];
        int distinct = 0;
        int repeated = 0;
        for (long key : keys) {
            int slot = (int) key & mask;
            while (times[slot] > 0 && seen[slot] != key) {
                slot = (slot + 1) & mask;
            }
            seen[slot] = key;
            distinct += times[slot] == 0 ? 1 : 0;
            repeated += times[slot] == 1 ? 1 : 0;
            times[slot] = (byte) Math.min(2, times[slot] + 1);
        }
        return new Counts(distinct, repeated);
    }

    /** Returns one number for a cell, even where its column became several features. */
    private double value(int row, int column) {
        if (column == columns.size()) {
            return data.target(row);
        }
        double value = 0;
        for (int j = starts[column]; j < starts[column + 1]; j++) {
            value += (j - starts[column] + 1) * data.rows().get(row, j);
        }
        return value;
    }
}
