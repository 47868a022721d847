package io.multisplit.xgboost.internal;

import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.numerics.Standardiser;
import io.multisplit.internal.provider.LearnerInput;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rescales features so that XGBoost's floats, which keep only seven digits, can still tell their values apart. Trees
 * depend only on the order of the values, so each feature can be centred on its median and divided by the median
 * distance from it. Medians are used because an outlier does not move them.
 */
record FloatFeatures(List<Standardiser> scales) {
    private static final double LARGEST = 1e30;

    static FloatFeatures of(Rows rows) {
        return new FloatFeatures(IntStream.range(0, rows.featureCount())
                .mapToObj(j -> scale(rows.column(j)))
                .toList());
    }

    private static Standardiser scale(double[] values) {
        double centre = median(values);
        double[] distances = Arrays.stream(values)
                .map(value -> Math.min(Double.MAX_VALUE, Math.abs(value - centre)))
                .filter(distance -> distance > 0)
                .toArray();
        return new Standardiser(centre, distances.length == 0 ? 0 : median(distances));
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }

    /** Returns the rows one after another. XGBoost needs a feature, so rows without any get a constant one. */
    float[] apply(Rows rows) {
        LearnerInput.requirePredictable(rows, scales.size());
        int width = Math.max(1, scales.size());
        float[] flat = new float[Math.multiplyExact(rows.size(), width)];
        double[] values = new double[width];
        for (int row = 0; row < rows.size(); row++) {
            rows.copyRow(row, values);
            for (int j = 0; j < scales.size(); j++) {
                flat[row * width + j] = (float)
                        Math.max(-LARGEST, Math.min(LARGEST, scales.get(j).standardise(values[j])));
            }
        }
        return flat;
    }

    void write(DataOutput out) throws IOException {
        Binary.writeList(out, scales, Standardiser::write);
    }

    static FloatFeatures read(DataInput in) throws IOException {
        return new FloatFeatures(Binary.readList(in, Standardiser::read));
    }
}
