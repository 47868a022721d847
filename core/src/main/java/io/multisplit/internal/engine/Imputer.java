package io.multisplit.internal.engine;

import io.multisplit.data.Rows;
import io.multisplit.spi.Split;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds each feature's mean over a split's training part. Sums are kept per chunk of rows, so leave-one-out need not
 * read all rows per split; nothing is ever subtracted, so no calibration row leaves even a rounding trace.
 */
public final class Imputer {
    private final Rows rows;
    private final boolean anyMissing;
    private final int chunkSize;
    private final List<Sums> chunks;

    private final class Sums {
        private final double[] totals = new double[rows.featureCount()];
        private final int[] missing = new int[rows.featureCount()];
        private int count;

        Sums addRows(int[] selected) {
            double[] row = new double[totals.length];
            for (int i : selected) {
                rows.copyRow(i, row);
                for (int j = 0; anyMissing && j < row.length; j++) {
                    if (Double.isNaN(row[j])) {
                        row[j] = 0;
                        missing[j]++;
                    }
                }
                addTotals(row);
            }
            count += selected.length;
            return this;
        }

        void add(Sums other) {
            addTotals(other.totals);
            Arrays.setAll(missing, j -> missing[j] + other.missing[j]);
            count += other.count;
        }

        private void addTotals(double[] values) {
            for (int j = 0; j < totals.length; j++) {
                totals[j] += values[j];
            }
        }
    }

    /** Prepares for splits of these rows. */
    public Imputer(Rows rows) {
        this.rows = rows;
        anyMissing = rows.hasMissing();
        chunkSize = (int) Math.sqrt(rows.size()) + 1;
        chunks = new ArrayList<>();
        for (int from = 0; from < rows.size(); from += chunkSize) {
            chunks.add(new Sums().addRows(chunkRows(from / chunkSize).toArray()));
        }
    }

    private IntStream chunkRows(int chunk) {
        return IntStream.range(chunk * chunkSize, Math.min(rows.size(), (chunk + 1) * chunkSize));
    }

    /** Returns the means; 0 for a feature that the training part never shows. */
    public double[] means(Split split) {
        int[] held = split.calibration();
        Sums sums = new Sums();
        if (split.isComplementIn(rows.size()) && held.length < chunks.size()) {
            Set<Integer> heldRows = Arrays.stream(held).boxed().collect(Collectors.toSet());
            BitSet touched = new BitSet();
            heldRows.forEach(row -> touched.set(row / chunkSize));
            for (int chunk = 0; chunk < chunks.size(); chunk++) {
                sums.add(
                        touched.get(chunk)
                                ? new Sums()
                                        .addRows(chunkRows(chunk)
                                                .filter(row -> !heldRows.contains(row))
                                                .toArray())
                                : chunks.get(chunk));
            }
        } else {
            sums.addRows(split.training());
        }
        double[] means = new double[rows.featureCount()];
        for (int j = 0; j < means.length; j++) {
            double mean = sums.totals[j] / (sums.count - sums.missing[j]);
            means[j] = Double.isFinite(mean) ? mean : 0;
            if (sums.missing[j] > 0 && sums.missing[j] < sums.count) {
                means[j] = withinRange(means[j], rows.select(split.training()).column(j));
            }
        }
        return means;
    }

    /** A mean that rounds off a constant column would make it vary, and standardising would blow that up. */
    private static double withinRange(double mean, double[] column) {
        DoubleSummaryStatistics seen =
                Arrays.stream(column).filter(value -> !Double.isNaN(value)).summaryStatistics();
        return Math.max(seen.getMin(), Math.min(seen.getMax(), mean));
    }
}
