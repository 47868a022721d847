package io.multisplit.internal.encode;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.engine.HasWeights;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Codec;
import io.multisplit.spi.FittedScore;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Score;
import java.util.Map;
import java.util.Optional;

/**
 * Wraps any score so that it works on rich features. It gets rows whose missing values are not yet filled in, and
 * learns its encoding from its split's training part alone.
 */
public record RichScore(Score score) implements Score {
    @Override
    public FittedScore fit(Learner learner, Dataset training, long seed) {
        Encoder.Learnt learnt = Encoder.learn(training, Seeds.derive(seed, -2));
        return new Fitted(learnt.encoder(), score.fit(learner, learnt.training(), seed));
    }

    @Override
    public Optional<Codec<FittedScore>> codec(Learner learner) {
        return score.codec(learner)
                .map(inner -> Codec.of(
                        Fitted.class,
                        (fitted, out) -> {
                            fitted.encoder.write(out);
                            inner.write(fitted.score, out);
                        },
                        in -> new Fitted(Encoder.read(in), inner.read(in))));
    }

    private record Fitted(Encoder encoder, FittedScore score) implements FittedScore, HasWeights {
        @Override
        public Bands bands(Rows rows) {
            return score.bands(encoder.encode(rows));
        }

        @Override
        public Map<String, Double> weights() {
            return HasWeights.of(score);
        }
    }
}
