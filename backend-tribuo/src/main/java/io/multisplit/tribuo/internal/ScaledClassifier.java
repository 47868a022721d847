package io.multisplit.tribuo.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.rows.ClassCounts;
import io.multisplit.spi.Codec;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A learner of probabilities that scales the features for an algorithm. */
record ScaledClassifier(ClassAlgorithm algorithm, Optional<String> spec) implements ProbabilityLearner {

    /** {@code fitted} is null if nothing varied in the training rows. The model then gives the classes' shares. */
    @SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
    private record Scaled(Scaling scaling, double[] shares, ClassAlgorithm.@Nullable FittedClasses fitted)
            implements ProbabilityModel {
        @Override
        public double[][] predict(Rows rows) {
            double[][] scaled = scaling.apply(rows);
            return fitted == null
                    ? Stream.generate(shares::clone).limit(scaled.length).toArray(double[][]::new)
                    : fitted.predictor().apply(scaled);
        }

        void write(DataOutput out) throws IOException {
            scaling.write(out);
            Binary.writeDoubles(out, shares);
            if (fitted != null) {
                fitted.saver().write(out);
            }
        }
    }

    @Override
    public ProbabilityModel fitProbabilities(Dataset training, long seed) {
        Parallel.checkInterrupt();
        Scaling scaling = Scaling.of(training, algorithm.standardisesFeatures());
        double[] shares = ClassCounts.shares(training);
        if (scaling.isTrivial()) {
            return new Scaled(scaling, shares, null);
        }
        Dataset scaled = Dataset.of(scaling.apply(training.rows()), training.targets());
        return new Scaled(
                scaling, shares, algorithm.fit(scaled, training.classes().size(), seed));
    }

    @Override
    public Optional<Codec<ProbabilityModel>> probabilityCodec() {
        return algorithm.canSave()
                ? Optional.of(Binary.versioned(1, Scaled.class, Scaled::write, this::read))
                : Optional.empty();
    }

    private Scaled read(DataInput in) throws IOException {
        Scaling scaling = Scaling.read(in);
        double[] shares = Binary.readDoubles(in);
        return new Scaled(
                scaling, shares, scaling.isTrivial() ? null : algorithm.read(in, scaling.features(), shares.length));
    }
}
