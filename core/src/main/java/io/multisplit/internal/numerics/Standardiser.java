package io.multisplit.internal.numerics;

import io.multisplit.data.Dataset;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * Measures a column from a centre and in a unit, usually its mean and its standard deviation. A constant column has the
 * unit 0 and always reads 0.
 */
public record Standardiser(double centre, double unit) {
    /** Leaves values as they are. */
    public static final Standardiser NONE = new Standardiser(0, 1);

    /** Takes the mean and standard deviation of at least one value. Values that differ by rounding alone count as equal. */
    public static Standardiser of(double[] values) {
        Spread spread = Spread.of(values);
        return new Standardiser(spread.mean(), spread.deviation());
    }

    /** Returns whether the column has one value only. */
    public boolean isConstant() {
        return unit == 0;
    }

    /** Returns a value in standard units. */
    public double standardise(double value) {
        return unit == 0 ? 0 : (value - centre) / unit;
    }

    /** Returns the targets in standard units. */
    public double[] standardise(Dataset data) {
        return Arrays.stream(data.targets()).map(this::standardise).toArray();
    }

    /** Turns standardised values back into the column's units, in place. */
    public double[] restore(double[] values) {
        Arrays.setAll(values, row -> centre + unit * values[row]);
        return values;
    }

    /** Writes the centre and the unit. */
    public void write(DataOutput out) throws IOException {
        out.writeDouble(centre);
        out.writeDouble(unit);
    }

    /** Reads what {@link #write} wrote. */
    public static Standardiser read(DataInput in) throws IOException {
        return new Standardiser(in.readDouble(), in.readDouble());
    }
}
