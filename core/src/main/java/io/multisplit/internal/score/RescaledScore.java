package io.multisplit.internal.score;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.crossfit.Folds;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.numerics.Standardiser;
import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Codec;
import io.multisplit.spi.FittedScore;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.Score;
import io.multisplit.spi.ScoreProvider;
import io.multisplit.spi.TailBands;
import io.multisplit.spi.Tails;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Standardises another score: it subtracts that score's mean, and divides by its standard deviation. The calibrated
 * vote gives all splits one radius, which suits them all only if their scores are in one unit. Both figures come from
 * folds inside the training part, so the result is one more score that has not seen the calibration rows, and every
 * proof holds for it.
 */
public record RescaledScore(Arguments arguments) implements LearningScore {
    private static final Parameter<Score> OF =
            Parameter.part("of", "the score to rescale", Catalog::score).withDefault("absolute");

    private Score inner() {
        return arguments.get(OF);
    }

    @Override
    public void check(Learner learner, Dataset data) {
        if (inner().needsProbabilities()) {
            throw new InputException("rescaled is for scores of numbers; for labels, give all splits one score");
        }
        inner().check(learner, data);
    }

    @Override
    public FittedScore fit(Learner learner, Dataset training, long seed) {
        Folds folds = Folds.usual(training, seed);
        double[] scores = new double[training.size()];
        for (int fold = 0; fold < folds.count(); fold++) {
            int[] held = folds.heldOut(fold);
            Bands bands = inner().fit(learner, training.select(folds.training(fold)), Seeds.derive(seed, fold))
                    .bands(training.rows().select(held));
            IntStream.range(0, held.length).forEach(i -> scores[held[i]] = bands.score(i, training.target(held[i])));
        }
        Standardiser units = Standardiser.of(scores);
        return new Fitted(
                inner().fit(learner, training, seed),
                units.unit() > 0 && Double.isFinite(units.unit()) ? units : Standardiser.NONE);
    }

    @Override
    public boolean needsQuantiles() {
        return inner().needsQuantiles();
    }

    @Override
    public Tails tails() {
        return inner().tails();
    }

    @Override
    public Optional<Codec<FittedScore>> codec(Learner learner) {
        return inner().codec(learner)
                .map(scores -> Binary.versioned(
                        1,
                        Fitted.class,
                        (fitted, out) -> {
                            scores.write(fitted.inner, out);
                            fitted.units.write(out);
                        },
                        in -> new Fitted(scores.read(in), Standardiser.read(in))));
    }

    private record Fitted(FittedScore inner, Standardiser units) implements FittedScore {
        @Override
        public Bands bands(Rows rows) {
            return new Rescaled(inner.bands(rows), units);
        }
    }

    /**
     * The rescaled bands. A set in pieces is replaced by the interval between its outer ends. The casts are safe, since
     * scores for each tail are only asked for if the inner score has them.
     */
    private record Rescaled(Bands bands, Standardiser units) implements TailBands {
        @Override
        public double centre(int row) {
            return bands.centre(row);
        }

        @Override
        public double score(int row, double y) {
            return rescaled(bands.score(row, y));
        }

        @Override
        public double lowerScore(int row, double y) {
            return rescaled(((TailBands) bands).lowerScore(row, y));
        }

        @Override
        public double upperScore(int row, double y) {
            return rescaled(((TailBands) bands).upperScore(row, y));
        }

        @Override
        public double lower(int row, double radius) {
            return bands.lower(row, restored(radius));
        }

        @Override
        public double upper(int row, double radius) {
            return bands.upper(row, restored(radius));
        }

        /**
         * Standardises a score, and rounds up until converting it back gives at least the score. A target that ties
         * with the radius then stays inside.
         */
        private double rescaled(double score) {
            double rescaled = Math.max(units.standardise(score), -Double.MAX_VALUE);
            for (double step = Math.ulp(rescaled); restored(rescaled) < score; step *= 2) {
                rescaled += step;
            }
            return rescaled;
        }

        private double restored(double radius) {
            return units.centre() + units.unit() * radius;
        }
    }

    /** Registers {@code rescaled}. */
    public static final class Entry extends Declared<Score> implements ScoreProvider {
        public Entry() {
            super(
                    RescaledScore::new,
                    "rescaled",
                    "another score in a common unit, to mix scores under the rule calibrated",
                    OF);
        }
    }
}
