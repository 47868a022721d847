package io.multisplit.dl4j.internal;

import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.numerics.Spread;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The origin and unit of some columns, as a network sees them. A constant column has the unit 0 and always reads 0: it
 * keeps its place, since a user's network fixes the number of inputs. Immutable.
 */
final class Units {
    private final double[] origins;
    private final double[] units;

    Units(double[] origins, double[] units) {
        this.origins = origins;
        this.units = units;
    }

    static Units raw(int columns) {
        double[] ones = new double[columns];
        Arrays.fill(ones, 1);
        return new Units(new double[columns], ones);
    }

    /** Takes each column's mean and standard deviation. Values that differ by rounding alone count as equal. */
    static Units standard(int columns, IntFunction<double[]> column) {
        Units standard = new Units(new double[columns], new double[columns]);
        for (int j = 0; j < columns; j++) {
            Spread spread = Spread.of(column.apply(j));
            standard.origins[j] = spread.mean();
            standard.units[j] = spread.deviation();
        }
        return standard;
    }

    int size() {
        return units.length;
    }

    boolean allConstant() {
        return Arrays.stream(units).allMatch(unit -> unit == 0);
    }

    double[] measure(double... values) {
        double[] measured = new double[values.length];
        Arrays.setAll(measured, j -> units[j] == 0 ? 0 : (values[j] - origins[j]) / units[j]);
        return measured;
    }

    /** Undoes {@link #measure} for the first column. */
    double restore(double measured) {
        return origins[0] + measured * units[0];
    }

    void write(DataOutput out) throws IOException {
        Binary.writeDoubles(out, origins);
        Binary.writeDoubles(out, units);
    }

    static Units read(DataInput in) throws IOException {
        Units read = new Units(Binary.readDoubles(in), Binary.readDoubles(in));
        if (read.origins.length != read.units.length) {
            throw new IOException(read.origins.length + " origins for " + read.units.length + " units");
        }
        return read;
    }
}
