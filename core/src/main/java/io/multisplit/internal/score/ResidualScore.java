package io.multisplit.internal.score;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.engine.OfferedModels;
import io.multisplit.internal.provider.Configured;
import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Codec;
import io.multisplit.spi.FittedScore;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.Score;
import io.multisplit.spi.ScoreProvider;
import io.multisplit.spi.Tails;
import java.util.Optional;

/** The residual y − μ(x): its absolute value, or each sign by itself. */
public record ResidualScore(Arguments arguments, Tails tails) implements Score, Configured {
    @Override
    public FittedScore fit(Learner learner, Dataset training, long seed) {
        return new Fitted(OfferedModels.fit(learner, training, seed));
    }

    @Override
    public Optional<Codec<FittedScore>> codec(Learner learner) {
        return learner.codec()
                .map(models -> Codec.of(
                        Fitted.class,
                        (fitted, out) -> models.write(fitted.centre(), out),
                        in -> new Fitted(models.read(in))));
    }

    @Override
    public boolean hasDistribution() {
        return true;
    }

    private record Fitted(Model centre) implements CentredScore {

        @Override
        public Bands bands(Rows rows) {
            double[] predicted = Outputs.of(centre, rows);
            return Bands.between(predicted, predicted);
        }
    }

    /** Registers {@code absolute}. */
    public static final class Absolute extends Declared<Score> implements ScoreProvider {
        public Absolute() {
            super(
                    arguments -> new ResidualScore(arguments, Tails.JOINT),
                    "absolute",
                    "the absolute residual; one width for all rows");
        }
    }

    /** Registers {@code signed}. */
    public static final class Signed extends Declared<Score> implements ScoreProvider {
        public Signed() {
            super(
                    arguments -> new ResidualScore(arguments, Sides.tails(arguments, Tails.SEPARATE)),
                    "signed",
                    "the signed residual, with the lower and the upper end calibrated separately; for skewed errors and one-sided bounds",
                    Sides.SIDE);
        }
    }
}
