package io.multisplit.internal.score;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.crossfit.ClueModel;
import io.multisplit.internal.crossfit.CrossFit;
import io.multisplit.internal.crossfit.Folds;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Codec;
import io.multisplit.spi.FittedScore;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.Score;
import io.multisplit.spi.ScoreProvider;
import io.multisplit.spi.TailBands;
import io.multisplit.spi.Tails;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * The residual over a scale for each side, learnt from out-of-sample {@link Errors} and tuned for the least mean width. */
public record AdaptiveScore(Arguments arguments) implements LearningScore {
    private static final Parameter<Learner> SCALE = Parameter.part(
                    "scale", "the learner that predicts the size of the errors on each side", Catalog::learner)
            .withDefault("[extra-trees:trees=100,min-leaf=10,features=0.5]");

    @Override
    public FittedScore fit(Learner learner, Dataset training, long seed) {
        Errors errors = Errors.of(learner, training, seed);
        Folds folds = errors.folds();
        CrossFit centre = errors.centre();
        double[] residuals = errors.residuals();
        double unit = Arrays.stream(residuals).map(Math::abs).average().orElseThrow();

        IntFunction<CrossFit> side = sign -> CrossFit.of(
                arguments.get(SCALE),
                // The square root keeps a few huge errors, which no set will cover anyway, from deciding the scale.
                Dataset.of(
                        errors.clues(),
                        Arrays.stream(residuals)
                                .map(r -> sign * r > 0 ? Math.sqrt(sign * r / unit) : 0)
                                .toArray()),
                folds,
                Seeds.derive(seed, 100 + sign));
        CrossFit below = side.apply(-1);
        CrossFit above = side.apply(1);
        return new Fitted(
                centre.model(),
                centre.outOfSample().length,
                below.model(),
                above.model(),
                ScaleShape.narrowest(residuals, below.predictions(), above.predictions(), folds));
    }

    @Override
    public void check(Learner learner, Dataset data) {
        if (data.size() == 0) {
            throw new InputException(
                    "the score adaptive learns how large each row's error tends to be, and so needs rows to train on");
        }
    }

    @Override
    public Tails tails() {
        return Sides.tails(arguments, Tails.JOINT);
    }

    @Override
    public Optional<Codec<FittedScore>> codec(Learner learner) {
        return learner.codec().flatMap(centres -> arguments
                .get(SCALE)
                .codec()
                .map(scales -> Binary.versioned(
                        1,
                        Fitted.class,
                        (fitted, out) -> {
                            centres.write(fitted.centre, out);
                            out.writeInt(fitted.outputs);
                            scales.write(fitted.below, out);
                            scales.write(fitted.above, out);
                            fitted.shape.write(out);
                        },
                        in -> new Fitted(
                                centres.read(in),
                                Binary.readCount(in, Integer.MAX_VALUE),
                                scales.read(in),
                                scales.read(in),
                                ScaleShape.read(in)))));
    }

    @Override
    public boolean hasDistribution() {
        return true;
    }

    /** A fitted score. {@code outputs} is how many outputs of the centre model were features of the scale models. */
    private record Fitted(Model centre, int outputs, Model below, Model above, ScaleShape shape)
            implements CentredScore {
        @Override
        public Bands bands(Rows rows) {
            double[][] predicted = ClueModel.of(centre, rows);
            if (shape.isConstant() || rows.size() == 0) {
                return Bands.between(predicted[0], predicted[0]);
            }
            Rows clues = Errors.withClues(rows, predicted, outputs);
            double[] down = Outputs.of(below, clues);
            double[] up = Outputs.of(above, clues);
            TailBands upperSide = Bands.scaled(predicted[0], shape.scales(up, down));
            return new JoinedBands(Bands.scaled(predicted[0], shape.scales(down, up)), upperSide, upperSide::centre);
        }
    }

    /** Registers {@code adaptive}. */
    public static final class Entry extends Declared<Score> implements ScoreProvider {
        public Entry() {
            super(
                    AdaptiveScore::new,
                    "adaptive",
                    "the residual divided by its expected size, which is learnt for each side from out-of-sample errors",
                    SCALE,
                    Sides.SIDE);
        }
    }
}
