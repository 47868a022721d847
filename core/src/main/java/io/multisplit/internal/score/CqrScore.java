package io.multisplit.internal.score;

import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.Rows;
import io.multisplit.internal.provider.Configured;
import io.multisplit.internal.provider.Declared;
import io.multisplit.internal.provider.GivenParts;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Codec;
import io.multisplit.spi.FittedScore;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.QuantileLearner;
import io.multisplit.spi.QuantileModel;
import io.multisplit.spi.Score;
import io.multisplit.spi.ScoreProvider;
import io.multisplit.spi.TailBands;
import io.multisplit.spi.Tails;
import java.util.Optional;

/** Conformalized quantile regression (Romano, Patterson and Candès 2019): how far y lies outside two quantiles. */
public record CqrScore(Arguments arguments) implements Score, Configured {
    private static final Parameter<Fraction> GAMMA = Parameter.fraction(
                    "gamma", "[1e-9, 0.5)", "the quantiles fitted are gamma and 1 - gamma")
            .withDefault("0.05");
    private static final Parameter<Boolean> ASYMMETRIC = Parameter.flag(
                    "asymmetric", "calibrate the lower and the upper end separately")
            .withDefault("false");

    @Override
    public FittedScore fit(Learner learner, Dataset training, long seed) {
        Fraction gamma = arguments.get(GAMMA);
        double[] levels = {gamma.doubleValue(), Fraction.ONE.minus(gamma).doubleValue()};
        return new Fitted(((QuantileLearner) learner).fitQuantiles(training, levels, seed), point(learner));
    }

    @Override
    public boolean needsQuantiles() {
        return true;
    }

    @Override
    public Tails tails() {
        return Sides.tails(arguments, arguments.get(ASYMMETRIC) ? Tails.SEPARATE : Tails.JOINT);
    }

    @Override
    public Optional<Codec<FittedScore>> codec(Learner learner) {
        Optional<Codec<QuantileModel>> codec =
                learner instanceof QuantileLearner quantiles ? quantiles.quantileCodec() : Optional.empty();
        return codec.map(models -> Codec.of(
                Fitted.class,
                (fitted, out) -> models.write(fitted.model(), out),
                in -> new Fitted(models.read(in), point(learner))));
    }

    private static Optional<Model> point(Learner learner) {
        return learner instanceof GivenParts parts ? parts.point() : Optional.empty();
    }

    private record Fitted(QuantileModel model, Optional<Model> point) implements FittedScore {
        @Override
        public Bands bands(Rows rows) {
            double[][] quantiles = model.predict(rows);
            if (quantiles.length != 2) {
                throw new IllegalStateException(
                        "the model returned " + quantiles.length + " arrays for 2 levels; index them [level][row]");
            }
            TailBands band =
                    Bands.between(Outputs.onePerRow(quantiles[0], rows), Outputs.onePerRow(quantiles[1], rows));
            if (point.isEmpty()) {
                return band;
            }
            double[] points = Outputs.of(point.get(), rows);
            return new JoinedBands(band, band, row -> points[row]);
        }
    }

    /** Registers {@code cqr}. */
    public static final class Entry extends Declared<Score> implements ScoreProvider {
        public Entry() {
            super(
                    CqrScore::new,
                    "cqr",
                    "conformalized quantile regression; needs a learner with quantiles",
                    GAMMA,
                    ASYMMETRIC,
                    Sides.SIDE);
        }
    }
}
