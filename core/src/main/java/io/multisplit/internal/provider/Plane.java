package io.multisplit.internal.provider;

import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.spi.Model;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A linear model: an intercept and a weight per feature, in the data's own units. */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
public record Plane(double intercept, double[] weights) implements Model {
    @Override
    public double[] predict(Rows rows) {
        return rows.linear(intercept, weights);
    }

    /** Writes this model. */
    public void write(DataOutput out) throws IOException {
        out.writeDouble(intercept);
        Binary.writeDoubles(out, weights);
    }

    /** Reads what {@link #write} wrote. */
    public static Plane read(DataInput in) throws IOException {
        return new Plane(in.readDouble(), Binary.readDoubles(in));
    }
}
