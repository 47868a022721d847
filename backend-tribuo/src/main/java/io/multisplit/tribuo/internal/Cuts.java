package io.multisplit.tribuo.internal;

import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.numerics.Correlation;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The thresholds at which trees may split, numbered consecutively across all features. The time of Tribuo's search
 * grows with the rows times the distinct values, so it is given each value's bin instead of the value. Immutable.
 */
final class Cuts {
    private final double[][] byFeature;
    private final int[] features;
    private final double[] values;
    private final int[] firsts;

    private Cuts(double[][] byFeature) {
        this.byFeature = byFeature;
        features = IntStream.range(0, byFeature.length)
                .flatMap(j -> Arrays.stream(byFeature[j]).mapToInt(value -> j))
                .toArray();
        values = Arrays.stream(byFeature).flatMapToDouble(Arrays::stream).toArray();
        firsts = new int[byFeature.length];
        for (int j = 1; j < firsts.length; j++) {
            firsts[j] = firsts[j - 1] + byFeature[j - 1].length;
        }
    }

    static Cuts of(Rows rows, int bins) {
        double[][] byFeature = new double[rows.featureCount()][];
        Arrays.setAll(byFeature, j -> of(rows.column(j), bins));
        return new Cuts(byFeature);
    }

    /**
     * Chooses one feature's thresholds. Each bin aims at an equal share of the rows that remain, so that a value which
     * occurs very often does not use up several bins.
     */
    private static double[] of(double[] column, int bins) {
        Arrays.sort(column);
        int[] steps = IntStream.range(1, column.length)
                .filter(i -> column[i - 1] < column[i])
                .toArray();
        DoubleStream.Builder cuts = DoubleStream.builder();
        for (int s = 0, start = 0, left = bins; s < steps.length && left > 1; s++) {
            int end = steps[s];
            int next = s + 1 < steps.length ? steps[s + 1] : column.length;
            double share = (double) (column.length - start) / left;
            if (steps.length - s < left || end - start >= share || next - end >= share) {
                double middle = column[end - 1] / 2 + column[end] / 2;
                // Adding 0 turns -0.0 into 0.0, so that a saved cut does not depend on the sign of a zero.
                cuts.add((middle < column[end] ? middle : column[end - 1]) + 0.0);
                start = end;
                left--;
            }
        }
        return cuts.build().toArray();
    }

    /** Replaces each value by the number of its feature's cuts that it exceeds. */
    double[][] bin(Rows rows) {
        double[][] binned = rows.toArray();
        for (double[] row : binned) {
            for (int j = 0; j < row.length; j++) {
                row[j] = Correlation.countBelow(byFeature[j], row[j]);
            }
        }
        return binned;
    }

    /** Returns the number of the cut that separates the bins up to {@code threshold} from those above. */
    int number(int feature, double threshold) {
        return firsts[feature] + (int) threshold;
    }

    int count() {
        return values.length;
    }

    boolean isExceeded(int cut, double[] row) {
        return row[features[cut]] > values[cut];
    }

    void write(DataOutput out) throws IOException {
        for (double[] cuts : byFeature) {
            Binary.writeDoubles(out, cuts);
        }
    }

    static Cuts read(DataInput in, int features) throws IOException {
        double[][] byFeature = new double[features][];
        for (int j = 0; j < features; j++) {
            byFeature[j] = Binary.readDoubles(in);
        }
        return new Cuts(byFeature);
    }
}
