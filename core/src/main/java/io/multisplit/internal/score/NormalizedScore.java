package io.multisplit.internal.score;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.engine.OfferedModels;
import io.multisplit.internal.numerics.Seeds;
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
import io.multisplit.spi.Score;
import io.multisplit.spi.ScoreProvider;
import java.util.Arrays;
import java.util.Optional;

/**
 * The absolute residual over a learnt scale σ(x). The same learner fits σ to the training part's absolute residuals. σ
 * is never less than a fixed share of their mean, and that minimum is the same in calibration and prediction.
 */
public record NormalizedScore(Arguments arguments) implements Score, Configured {
    private static final Parameter<Double> FLOOR = Parameter.real(
                    "floor",
                    "(0, inf)",
                    "the smallest expected error size, as a share of the mean absolute training residual")
            .withDefault("0.25");

    @Override
    public FittedScore fit(Learner learner, Dataset training, long seed) {
        Optional<Model> given = givenScale(learner);
        if (given.isPresent()) {
            return new Given(learner.fit(training, seed), given.get());
        }
        Model centre = OfferedModels.fit(learner, training, seed);
        double[] predicted = Outputs.of(centre, training.rows());
        double[] residuals = new double[training.size()];
        double mean = 0;
        for (int row = 0; row < residuals.length; row++) {
            if (!Double.isFinite(predicted[row])) {
                throw new IllegalStateException(
                        "the model predicted " + predicted[row] + " for row " + (row + 1) + " of its training part");
            }
            residuals[row] = Math.abs(training.target(row) - predicted[row]);
            mean += residuals[row] / residuals.length;
        }
        Model scale = learner.fit(Dataset.of(training.rows(), residuals), Seeds.derive(seed, 1));
        double floor = arguments.get(FLOOR) * mean;
        // If the model fits its training rows exactly, there are no errors to learn from, and any constant scale will
        // do.
        return new Fitted(centre, scale, floor >= Double.MIN_NORMAL ? floor : 1);
    }

    @Override
    public void check(Learner learner, Dataset data) {
        if (learner.isPretrained() && givenScale(learner).isEmpty()) {
            throw new InputException(
                    "the score normalized trains a second model to predict the size of each row's error, which it cannot do with a ready-made model; give those sizes in a column, as in column:name=COL,sigma=COL, or use absolute, signed, relative or cqr");
        }
    }

    @Override
    public Optional<Codec<FittedScore>> codec(Learner learner) {
        Optional<Model> given = givenScale(learner);
        if (given.isPresent()) {
            return learner.codec()
                    .map(models -> Codec.of(
                            Given.class,
                            (fitted, out) -> models.write(fitted.centre(), out),
                            in -> new Given(models.read(in), given.get())));
        }
        return learner.codec()
                .map(models -> Codec.of(
                        Fitted.class,
                        (fitted, out) -> {
                            models.write(fitted.centre(), out);
                            models.write(fitted.scale(), out);
                            out.writeDouble(fitted.floor());
                        },
                        in -> new Fitted(models.read(in), models.read(in), in.readDouble())));
    }

    @Override
    public boolean hasDistribution() {
        return true;
    }

    private static Optional<Model> givenScale(Learner learner) {
        return learner instanceof GivenParts parts ? parts.scale() : Optional.empty();
    }

    /** A scale that the user gave is taken as it is, since there is no training part to learn a minimum from. */
    private record Given(Model centre, Model scale) implements FittedScore {
        @Override
        public Bands bands(Rows rows) {
            double[] sigma = Outputs.of(scale, rows);
            for (double value : sigma) {
                if (value <= 0) {
                    throw new InputException("a ready-made scale is " + value
                            + ", but each must be positive; raise it to a small positive number");
                }
            }
            return Bands.scaled(Outputs.of(centre, rows), sigma);
        }
    }

    private record Fitted(Model centre, Model scale, double floor) implements CentredScore {

        @Override
        public Bands bands(Rows rows) {
            double[] learnt = Outputs.of(scale, rows);
            double[] floored = new double[learnt.length];
            Arrays.setAll(floored, row -> Math.max(learnt[row], floor));
            return Bands.scaled(Outputs.of(centre, rows), floored);
        }
    }

    /** Registers {@code normalized}. */
    public static final class Entry extends Declared<Score> implements ScoreProvider {
        public Entry() {
            super(
                    NormalizedScore::new,
                    "normalized",
                    "the absolute residual divided by its predicted size; wider where errors are larger",
                    FLOOR);
        }
    }
}
