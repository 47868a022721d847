package io.multisplit.internal.engine;

import io.multisplit.data.Rows;
import io.multisplit.internal.numerics.Dense;
import io.multisplit.spi.Split;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Finds each feature's mean over a split's training part. Sums are kept per chunk of rows, so leave-one-out need not
 * read all rows per split; nothing is ever subtracted, so no calibration row leaves even a rounding trace.
 */
public final class Imputer {
    private final Rows rows;
    private final boolean anyMissing;
    private final int chunkSize;
    private final Map<Integer, Sums> chunks = new ConcurrentHashMap<>();

    /** The totals of each feature's values, and the counts of those that are missing. */
    @SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
    record Sums(int count, double[] totals, int[] missing) {
        Sums plus(Sums other) {
            Sums sum = new Sums(count + other.count, totals.clone(), missing.clone());
            for (int j = 0; j < totals.length; j++) {
                sum.totals[j] += other.totals[j];
                sum.missing[j] += other.missing[j];
            }
            return sum;
        }
    }

    /** Prepares for splits of these rows. */
    public Imputer(Rows rows) {
        this.rows = rows;
        anyMissing = rows.hasMissing();
        chunkSize = (int) Math.sqrt(rows.size()) + 1;
    }

    Sums sum(int[] selected) {
        double[] row = new double[rows.featureCount()];
        double[] totals = new double[row.length];
        int[] missing = new int[row.length];
        for (int i : selected) {
            rows.copyRow(i, row);
            for (int j = 0; anyMissing && j < row.length; j++) {
                if (Double.isNaN(row[j])) {
                    row[j] = 0;
                    missing[j]++;
                }
            }
            Dense.add(totals, 1, row);
        }
        return new Sums(selected.length, totals, missing);
    }

    private Sums sum(Split split) {
        int[] held = split.calibration();
        int count = (rows.size() + chunkSize - 1) / chunkSize;
        if (!split.isComplementIn(rows.size()) || held.length >= count) {
            return sum(split.training());
        }
        Arrays.sort(held);
        BitSet touched = new BitSet();
        Arrays.stream(held).forEach(row -> touched.set(row / chunkSize));
        return IntStream.range(0, count)
                .mapToObj(chunk -> touched.get(chunk)
                        ? sum(rowsOf(chunk)
                                .filter(row -> Arrays.binarySearch(held, row) < 0)
                                .toArray())
                        : chunks.computeIfAbsent(
                                chunk, whole -> sum(rowsOf(whole).toArray())))
                .reduce(Sums::plus)
                .orElseThrow();
    }

    private IntStream rowsOf(int chunk) {
        return IntStream.range(chunk * chunkSize, Math.min(rows.size(), (chunk + 1) * chunkSize));
    }

    /** Returns the means; 0 for a feature that the training part never shows. */
    public double[] means(Split split) {
        return means(split, Optional.empty());
    }

    /** Returns the means, from the training part's sums if those are already known. */
    double[] means(Split split, Optional<Sums> known) {
        Sums sums = known.orElseGet(() -> sum(split));
        Rows training = anyMissing ? rows.select(split.training()) : rows;
        double[] means = new double[rows.featureCount()];
        for (int j = 0; j < means.length; j++) {
            double mean = sums.totals[j] / (sums.count - sums.missing[j]);
            means[j] = Double.isFinite(mean) ? mean : 0;
            if (sums.missing[j] > 0 && sums.missing[j] < sums.count) {
                means[j] = withinRange(means[j], training.column(j));
            }
        }
        return means;
    }

    /**
     * Keeps a mean within the column's range. Rounding could make the mean of a constant column differ from that
     * constant, and standardising would blow up the tiny difference.
     */
    private static double withinRange(double mean, double[] column) {
        DoubleSummaryStatistics seen =
                Arrays.stream(column).filter(value -> !Double.isNaN(value)).summaryStatistics();
        return Math.max(seen.getMin(), Math.min(seen.getMax(), mean));
    }
}
