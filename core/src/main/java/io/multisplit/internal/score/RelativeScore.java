package io.multisplit.internal.score;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.engine.HasWeights;
import io.multisplit.internal.engine.OfferedModels;
import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Codec;
import io.multisplit.spi.FittedScore;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.Score;
import io.multisplit.spi.ScoreProvider;
import java.util.Arrays;
import java.util.Map;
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
                            models.write(fitted.model(), out);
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

    private record Fitted(Model model, double floor) implements FittedScore, HasWeights {
        @Override
        public Map<String, Double> weights() {
            return HasWeights.of(model);
        }

        @Override
        public Bands bands(Rows rows) {
            double[] centre = Outputs.of(model, rows);
            double[] scale = new double[centre.length];
            Arrays.setAll(scale, row -> Math.max(Math.abs(centre[row]), floor));
            return Bands.scaled(centre, scale);
        }
    }

    /** Registers {@code relative}. */
    public static final class Entry extends BuiltIn<Score> implements ScoreProvider {
        public Entry() {
            super("relative", "the absolute residual over the prediction; for positive targets such as prices");
        }

        @Override
        public Score create(Arguments arguments) {
            return new RelativeScore();
        }
    }
}
