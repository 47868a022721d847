package io.multisplit.tribuo.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A learner that scales the data for an algorithm, and scales its predictions back. */
record ScaledLearner(Algorithm algorithm, Optional<String> spec) implements Learner {

    /** {@code fitted} is null if nothing varied in the training rows. The model then predicts their mean. */
    private record ScaledModel(Scaling scaling, Algorithm.@Nullable Fitted fitted) implements Model {
        @Override
        public double[] predict(Rows rows) {
            double[][] scaled = scaling.apply(rows);
            return scaling.restore(fitted == null ? new double[scaled.length] : fitted.predict(scaled));
        }

        void write(DataOutput out) throws IOException {
            scaling.write(out);
            if (fitted != null) {
                fitted.write(out);
            }
        }
    }

    @Override
    public Model fit(Dataset training, long seed) {
        Parallel.checkInterrupt();
        Scaling scaling = Scaling.of(training, algorithm.standardisesFeatures());
        return new ScaledModel(scaling, scaling.isTrivial() ? null : algorithm.fit(scaling.apply(training), seed));
    }

    @Override
    public Optional<Codec<Model>> codec() {
        return algorithm.canSave()
                ? Optional.of(Binary.versioned(1, ScaledModel.class, ScaledModel::write, this::read))
                : Optional.empty();
    }

    private ScaledModel read(DataInput in) throws IOException {
        Scaling scaling = Scaling.read(in);
        return new ScaledModel(scaling, scaling.isTrivial() ? null : algorithm.read(in, scaling.features()));
    }
}
