package io.multisplit.tribuo.internal;

import io.multisplit.internal.codec.Binary;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * A sum of Gaussian bumps around support vectors, taken out of LibSVM.
 *
 * @param vectors indexed {@code [feature][vector]}. Floats halve the size, and lose far less than the solver's
 *     tolerance
 */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
record KernelModel(double gamma, double intercept, double[] weights, float[][] vectors) implements Algorithm.Fitted {
    @Override
    public double[] predict(double[][] rows) {
        float[] distances = new float[weights.length];
        return Arrays.stream(rows).mapToDouble(row -> predict(row, distances)).toArray();
    }

    private double predict(double[] row, float[] distances) {
        Arrays.fill(distances, 0);
        for (int j = 0; j < vectors.length; j++) {
            float[] column = vectors[j];
            float value = (float) row[j];
            for (int k = 0; k < distances.length; k++) {
                float difference = column[k] - value;
                distances[k] += difference * difference;
            }
        }
        double sum = intercept;
        for (int k = 0; k < distances.length; k++) {
            // StrictMath, since Math.exp may round differently on another processor.
            sum += weights[k] * StrictMath.exp(-gamma * distances[k]);
        }
        return sum;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeDouble(gamma);
        out.writeDouble(intercept);
        Binary.writeDoubles(out, weights);
        for (float[] column : vectors) {
            for (float value : column) {
                out.writeFloat(value);
            }
        }
    }

    static KernelModel read(DataInput in, int features) throws IOException {
        double gamma = in.readDouble();
        double intercept = in.readDouble();
        double[] weights = Binary.readDoubles(in);
        float[][] vectors = new float[features][];
        for (int j = 0; j < features; j++) {
            vectors[j] = new float[weights.length];
            for (int k = 0; k < weights.length; k++) {
                vectors[j][k] = in.readFloat();
            }
        }
        return new KernelModel(gamma, intercept, weights, vectors);
    }
}
