package io.multisplit.io.internal.report;

import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/**
 * What the page keeps of one target's test rows while they stream by: the first rows, the widest ones, and a random
 * sample of all. Its memory does not grow with the number of rows. Give it the rows in order, from one thread at a
 * time.
 */
public final class KeptRows {
    private static final int MAX_WIDEST = 10;
    private static final int MAX_SAMPLED = 2000;

    /** Of a table with very many columns fewer rows are kept, so that they hold about this many values. */
    private static final int MAX_VALUES = 1_000_000;

    private static final int MIN_KEPT = 20;

    /** Of rows that are equally wide, the earlier one counts as wider. */
    private static final Comparator<TestRow> WIDTH =
            Comparator.comparingDouble(TestRow::size).thenComparingLong(row -> -row.number());

    final String target;
    final SetWords words;
    final List<String> idNames;
    private final int targets;
    private final List<TestRow> first = new ArrayList<>();
    private final List<TestRow> sample = new ArrayList<>();
    private final PriorityQueue<TestRow> widest = new PriorityQueue<>(WIDTH);

    /** Any fixed seed will do: it makes the same rows give the same page. */
    private final SplittableRandom random = new SplittableRandom(0);

    private List<RowFeatures.Feature> features = List.of();
    private String counting = "";
    private long count;
    private double sum;
    private double least = Double.POSITIVE_INFINITY;

    /**
     * Starts with no rows. {@code targets} is the number of targets on the page, among which the limits on rows are
     * divided.
     */
    public KeptRows(String target, SetWords words, List<String> idNames, int targets) {
        this.target = target;
        this.words = words;
        this.idNames = idNames;
        this.targets = targets;
    }

    /**
     * Takes the next rows. Ids and true values are only asked for the rows that are kept.
     *
     * @param firstRow the number of the first of them, counted from 1
     */
    public void add(
            long firstRow,
            Rows rows,
            List<Prediction> predictions,
            IntFunction<List<String>> ids,
            IntFunction<TestRow.Truth> truths) {
        if (count == 0) {
            features = RowFeatures.of(rows);
            counting = rows.hasClusters()
                    ? ", counting each cluster equally"
                    : rows.hasWeights() ? ", counting rows by their weights" : "";
        }
        int room = Math.max(MIN_KEPT, MAX_VALUES / targets / Math.max(1, features.size()));
        int listed = Math.min(room, Math.max(1, SortableTable.MAX_LINES / targets));
        int sampled = Math.min(room, MAX_SAMPLED);
        for (int row = 0; row < rows.size(); row++) {
            double size = words.size(predictions.get(row).set());
            sum += size;
            least = Math.min(least, size);
            // Reservoir sampling: each row so far has the same chance to be in the sample.
            long slot = ++count <= sampled ? count - 1 : random.nextLong(count);
            boolean isWide =
                    widest.size() < MAX_WIDEST || size > widest.element().size();
            if (slot >= sampled && !isWide) {
                continue;
            }
            TestRow kept = new TestRow(
                    firstRow + row, ids.apply(row), predictions.get(row), size, truths.apply(row), values(rows, row));
            if (first.size() < listed) {
                first.add(kept);
            }
            if (slot == sample.size() && slot < sampled) {
                sample.add(kept);
            } else if (slot < sampled) {
                sample.set((int) slot, kept);
            }
            if (isWide && widest.add(kept) && widest.size() > MAX_WIDEST) {
                widest.remove();
            }
        }
    }

    private double[] values(Rows rows, int row) {
        double[] values = new double[features.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = features.get(i).reader().applyAsDouble(rows, row);
        }
        return values;
    }

    /** Returns the number of all rows, kept or not. */
    public long count() {
        return count;
    }

    /** Returns the mean size of the sets of all rows. */
    public double meanSize() {
        return sum / (double) count;
    }

    double leastSize() {
        return least;
    }

    /**
     * Returns a phrase that says how the coverage weights these rows (by cluster or by weight). It is empty if all rows
     * count the same.
     */
    String counting() {
        return counting;
    }

    List<RowFeatures.Feature> features() {
        return features;
    }

    List<TestRow> first() {
        return first;
    }

    List<TestRow> sample() {
        return sample;
    }

    /** Returns the widest of all rows, the widest first. */
    List<TestRow> widest() {
        return widest.stream().sorted(WIDTH.reversed()).toList();
    }
}
