package io.multisplit.dl4j.internal;

import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.numerics.Standardiser;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The scaling of some columns for a network. A constant column is kept, since a user's network has a fixed number of
 * inputs.
 */
record Units(List<Standardiser> columns) {
    static Units of(double[] centres, double[] units) {
        return new Units(IntStream.range(0, units.length)
                .mapToObj(j -> new Standardiser(centres[j], units[j]))
                .toList());
    }

    static Units raw(int columns) {
        return new Units(Collections.nCopies(columns, Standardiser.NONE));
    }

    /** Takes each feature's mean and standard deviation. */
    static Units standard(Rows rows) {
        return new Units(IntStream.range(0, rows.featureCount())
                .mapToObj(j -> Standardiser.of(rows.column(j)))
                .toList());
    }

    int size() {
        return columns.size();
    }

    boolean allConstant() {
        return columns.stream().allMatch(Standardiser::isConstant);
    }

    double[][] measure(Rows rows) {
        double[][] measured = rows.toArray();
        for (double[] row : measured) {
            Arrays.setAll(row, j -> columns.get(j).standardise(row[j]));
        }
        return measured;
    }

    void write(DataOutput out) throws IOException {
        Binary.writeDoubles(
                out, columns.stream().mapToDouble(Standardiser::centre).toArray());
        Binary.writeDoubles(
                out, columns.stream().mapToDouble(Standardiser::unit).toArray());
    }

    static Units read(DataInput in) throws IOException {
        double[] centres = Binary.readDoubles(in);
        double[] units = Binary.readDoubles(in);
        if (centres.length != units.length) {
            throw new IOException(centres.length + " origins for " + units.length + " units");
        }
        return of(centres, units);
    }
}
