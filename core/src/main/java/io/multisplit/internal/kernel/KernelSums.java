package io.multisplit.internal.kernel;

import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.numerics.Dot;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * For each of some outputs, a weighted sum of kernels around the same centres.
 *
 * @param centres indexed by feature and then by centre
 * @param weights indexed by output and then by centre
 */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
record KernelSums(Warp warp, Matern kernel, double[][] centres, double[][] weights) {
    /** Saved models name a kernel by its place in this list. */
    private static final List<Matern> KERNELS = List.of(Matern.ONE_HALF, Matern.THREE_HALVES, Matern.FIVE_HALVES);

    /** Returns the sums, indexed by output and then by row. */
    double[][] at(Rows rows) {
        double[][] points = warp.points(rows);
        double[] distances = new double[weights[0].length];
        double[] row = new double[distances.length];
        double[][] sums = new double[weights.length][points.length];
        for (int i = 0; i < points.length; i++) {
            kernel.between(points[i], centres, distances, row);
            for (int output = 0; output < sums.length; output++) {
                sums[output][i] = Dot.CHAINED.of(row, weights[output]);
            }
        }
        return sums;
    }

    void write(DataOutput out) throws IOException {
        warp.write(out);
        out.writeInt(KERNELS.indexOf(kernel));
        for (double[][] arrays : List.of(weights, centres)) {
            for (double[] values : arrays) {
                Binary.writeDoubles(out, values);
            }
        }
    }

    static KernelSums read(DataInput in, int outputs) throws IOException {
        Warp warp = Warp.read(in);
        Matern kernel = KERNELS.get(Binary.readCount(in, KERNELS.size() - 1));
        double[][] all = new double[outputs + warp.features().length][];
        for (int i = 0; i < all.length; i++) {
            all[i] = Binary.readDoubles(in);
            Binary.require(all[i].length == all[0].length, "a kernel model with damaged centres");
        }
        return new KernelSums(warp, kernel, Arrays.copyOfRange(all, outputs, all.length), Arrays.copyOf(all, outputs));
    }
}
