package io.multisplit.internal.kernel;

import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.numerics.Standardiser;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Model;

/** Kernels that predict the standardised target. */
record KernelRidgeModel(KernelSums sums, Standardiser target) implements Model {
    static final Codec<Model> CODEC = Binary.versioned(
            1,
            KernelRidgeModel.class,
            (model, out) -> {
                model.sums.write(out);
                model.target.write(out);
            },
            in -> new KernelRidgeModel(KernelSums.read(in, 1), Standardiser.read(in)));

    @Override
    public double[] predict(Rows rows) {
        return target.restore(sums.at(rows)[0]);
    }
}
