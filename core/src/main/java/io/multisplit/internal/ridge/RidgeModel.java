package io.multisplit.internal.ridge;

import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Model;

/** An intercept and one weight per feature. */
final class RidgeModel implements Model {
    static final Codec<Model> CODEC = Codec.of(
            RidgeModel.class,
            (model, out) -> {
                out.writeByte(1);
                out.writeDouble(model.intercept);
                Binary.writeDoubles(out, model.weights);
            },
            in -> {
                Binary.readVersion(in, 1);
                return new RidgeModel(in.readDouble(), Binary.readDoubles(in));
            });

    private final double intercept;
    private final double[] weights;

    RidgeModel(double intercept, double[] weights) {
        this.intercept = intercept;
        this.weights = weights;
    }

    @Override
    public double[] predict(Rows rows) {
        return rows.linear(intercept, weights);
    }
}
