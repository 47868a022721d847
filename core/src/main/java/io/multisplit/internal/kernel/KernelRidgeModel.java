package io.multisplit.internal.kernel;

import io.multisplit.data.Rows;
import io.multisplit.internal.crossfit.TargetScale;
import io.multisplit.internal.util.Binary;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Model;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * A weighted sum of kernels around some centres.
 *
 * @param centres indexed by feature and then by centre
 */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
record KernelRidgeModel(Warp warp, Matern kernel, double[][] centres, double[] weights, TargetScale target)
        implements Model {
    static final Codec<Model> CODEC = Codec.of(KernelRidgeModel.class, KernelRidgeModel::write, KernelRidgeModel::read);

    /** Saved models name a kernel by its place in this list. */
    private static final List<Matern> KERNELS = List.of(Matern.ONE_HALF, Matern.THREE_HALVES, Matern.FIVE_HALVES);

    @Override
    public double[] predict(Rows rows) {
        double[][] points = warp.points(rows);
        double[] distances = new double[weights.length];
        double[] row = new double[weights.length];
        double[] predictions = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            kernel.between(points[i], centres, distances, row);
            predictions[i] = Dense.dot(row, weights, 0, row.length);
        }
        return target.restore(predictions);
    }

    private void write(DataOutput out) throws IOException {
        out.writeByte(1);
        warp.write(out);
        out.writeInt(KERNELS.indexOf(kernel));
        Binary.writeDoubles(out, weights);
        for (double[] feature : centres) {
            Binary.writeDoubles(out, feature);
        }
        target.write(out);
    }

    private static KernelRidgeModel read(DataInput in) throws IOException {
        Binary.readVersion(in, 1);
        Warp warp = Warp.read(in);
        Matern kernel = KERNELS.get(Binary.readCount(in, KERNELS.size() - 1));
        double[] weights = Binary.readDoubles(in);
        double[][] centres = new double[warp.features().length][];
        for (int j = 0; j < centres.length; j++) {
            centres[j] = Binary.readDoubles(in);
            if (centres[j].length != weights.length) {
                throw new IOException("a kernel model with damaged centres");
            }
        }
        return new KernelRidgeModel(warp, kernel, centres, weights, TargetScale.read(in));
    }
}
