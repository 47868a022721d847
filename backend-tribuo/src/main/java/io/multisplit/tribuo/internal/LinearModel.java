package io.multisplit.tribuo.internal;

import io.multisplit.internal.codec.Binary;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** The weights of a linear model, taken out of Tribuo. */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
record LinearModel(double intercept, double[] weights) implements Algorithm.Fitted {
    @Override
    public double[] predict(double[][] rows) {
        return Arrays.stream(rows).mapToDouble(this::predict).toArray();
    }

    double predict(double[] row) {
        double sum = intercept;
        for (int j = 0; j < weights.length; j++) {
            sum += weights[j] * row[j];
        }
        return sum;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeDouble(intercept);
        Binary.writeDoubles(out, weights);
    }

    static LinearModel read(DataInput in, int features) throws IOException {
        LinearModel model = new LinearModel(in.readDouble(), Binary.readDoubles(in));
        if (model.weights.length != features) {
            throw new IOException(model.weights.length + " weights for " + features + " features");
        }
        return model;
    }
}
