package io.multisplit.internal.score;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.engine.OfferedModels;
import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Codec;
import io.multisplit.spi.FittedScore;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.Score;
import io.multisplit.spi.ScoreProvider;
import java.util.Arrays;
import java.util.Optional;

/** The absolute residual over the prediction, which counts as at least the smallest training target. */
public record RelativeScore() implements Score {
    /** With no training part there is no smallest target, and only division by zero is left to prevent. */
    private static final double LAST_FLOOR = 1e-100;

    @Override
    public FittedScore fit(Learner learner, Dataset training, long seed) {
        return new Fitted(
                OfferedModels.fit(learner, training, seed),
                Arrays.stream(training.targets()).min().orElse(LAST_FLOOR));
    }

    @Override
    public void check(Learner learner, Dataset data) {
        for (int row = 0; row < data.size(); row++) {
            if (data.target(row) <= 0) {
                throw new InputException("relative needs positive targets, but row " + (row + 1) + " has "
                        + data.target(row) + "; use normalized");
            }
        }
    }

    @Override
    public Optional<Codec<FittedScore>> codec(Learner learner) {
        return learner.codec()
                .map(models -> Codec.of(
                        Fitted.class,
                        (fitted, out) -> {
                            models.write(fitted.centre(), out);
                            out.writeDouble(fitted.floor());
                        },
                        in -> new Fitted(models.read(in), in.readDouble())));
    }

    @Override
    public boolean hasDistribution() {
        return true;
    }

    @Override
    public Optional<String> spec() {
        return Optional.of("relative");
    }

    private record Fitted(Model centre, double floor) implements CentredScore {

        @Override
        public Bands bands(Rows rows) {
            double[] predicted = Outputs.of(centre, rows);
            double[] scale = new double[predicted.length];
            Arrays.setAll(scale, row -> Math.max(Math.abs(predicted[row]), floor));
            return Bands.scaled(predicted, scale);
        }
    }

    /** Registers {@code relative}. */
    public static final class Entry extends Declared<Score> implements ScoreProvider {
        public Entry() {
            super(
                    arguments -> new RelativeScore(),
                    "relative",
                    "the absolute residual divided by the prediction; for positive targets such as prices");
        }
    }
}
