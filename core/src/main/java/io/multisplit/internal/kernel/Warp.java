package io.multisplit.internal.kernel;

import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.numerics.Select;
import io.multisplit.internal.numerics.Spread;
import io.multisplit.internal.provider.LearnerInput;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns rows into the points between which the kernel measures distance. Each feature is standardised, and its tails
 * are compressed like a logarithm, so that a few large values do not squeeze all others together.
 *
 * @param features those that vary in the training rows
 * @param factors multiply the compressed values
 */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
record Warp(int width, int[] features, double[] centres, double[] units, double[] factors) {
    /** Values within this many typical deviations of the median are hardly changed. */
    private static final double LINEAR_RANGE = 3;

    static Warp of(Rows rows) {
        int[] varying = IntStream.range(0, rows.featureCount())
                .filter(j -> Spread.of(rows.column(j)).deviation() > 0)
                .toArray();
        double[] centres = new double[varying.length];
        double[] units = new double[varying.length];
        double[] factors = new double[varying.length];
        for (int j = 0; j < varying.length; j++) {
            double[] values = rows.column(varying[j]);
            double centre = Select.median(values, values.length);
            // Values at the median are left out, so that a feature that is mostly 0 has a deviation too.
            double[] deviations = Arrays.stream(values)
                    .map(value -> Math.abs(value - centre))
                    .filter(size -> size > 0)
                    .toArray();
            double unit = LINEAR_RANGE * Select.median(deviations, deviations.length);
            Arrays.setAll(values, row -> compress((values[row] - centre) / unit));
            double deviation = Spread.of(values).deviation();
            centres[j] = centre;
            units[j] = unit;
            factors[j] = deviation > 0 ? 1 / deviation : 0;
        }
        return new Warp(rows.featureCount(), varying, centres, units, factors);
    }

    /** The inverse hyperbolic sine. */
    private static double compress(double value) {
        double size = Math.min(Math.abs(value), 1e100);
        return Math.copySign(StrictMath.log(size + Math.sqrt(size * size + 1)), value);
    }

    Warp scaled(double[] scales) {
        double[] scaled = factors.clone();
        Arrays.setAll(scaled, j -> factors[j] * scales[j]);
        return new Warp(width, features, centres, units, scaled);
    }

    double[][] points(Rows rows) {
        LearnerInput.requireWidth(rows, width);
        double[][] points = new double[rows.size()][features.length];
        for (int row = 0; row < points.length; row++) {
            for (int j = 0; j < features.length; j++) {
                points[row][j] = factors[j] * compress((rows.get(row, features[j]) - centres[j]) / units[j]);
            }
        }
        return points;
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(width);
        Binary.writeInts(out, features);
        for (double[] values : List.of(centres, units, factors)) {
            Binary.writeDoubles(out, values);
        }
    }

    static Warp read(DataInput in) throws IOException {
        Warp warp = new Warp(
                in.readInt(),
                Binary.readInts(in),
                Binary.readDoubles(in),
                Binary.readDoubles(in),
                Binary.readDoubles(in));
        if (Arrays.stream(warp.features).anyMatch(j -> j < 0 || j >= warp.width)
                || Stream.of(warp.centres, warp.units, warp.factors)
                        .anyMatch(values -> values.length != warp.features.length)) {
            throw new IOException("a kernel model with damaged features");
        }
        return warp;
    }
}
