package io.multisplit.spi;

import io.multisplit.data.Dataset;
import java.util.Optional;

/** A learner of conditional quantiles, as the {@code cqr} score needs. Asked for one prediction, it gives the median. */
public interface QuantileLearner extends Learner {
    /** Trains for all {@code levels} at once. They lie strictly between 0 and 1, in ascending order. */
    QuantileModel fitQuantiles(Dataset training, double[] levels, long seed);

    /** Returns how this learner's quantile models are saved, if they can be. */
    default Optional<Codec<QuantileModel>> quantileCodec() {
        return Optional.empty();
    }

    /** Fits the median. A learner that overrides this must override {@link #codec} too. */
    @Override
    default Model fit(Dataset training, long seed) {
        return new MedianModel(fitQuantiles(training, new double[] {0.5}, seed));
    }

    @Override
    default Optional<Codec<Model>> codec() {
        return quantileCodec()
                .map(codec -> Codec.of(
                        MedianModel.class,
                        (model, out) -> codec.write(model.quantiles(), out),
                        in -> new MedianModel(codec.read(in))));
    }
}
