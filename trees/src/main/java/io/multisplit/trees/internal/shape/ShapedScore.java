package io.multisplit.trees.internal.shape;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.crossfit.ClueModel;
import io.multisplit.internal.provider.Declared;
import io.multisplit.internal.score.CentredScore;
import io.multisplit.internal.score.Errors;
import io.multisplit.internal.score.LearningScore;
import io.multisplit.internal.score.Sides;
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
import io.multisplit.spi.Tails;
import java.util.Optional;

/**
 * Learns the distribution of each row's error from out-of-sample {@link Errors}: its size, its skew and its tails. The
 * sets are that distribution's central intervals, so a hard row gets a wide set and is not given up.
 */
public record ShapedScore(Arguments arguments) implements LearningScore {
    private static final Parameter<Learner> SCALE = Parameter.part(
                    "scale", "the learner that predicts the size of the errors", Catalog::learner)
            .withDefault("[boosting:trees=150,rate=0.12,depth=4,clip=4]");
    private static final Parameter<Integer> TREES = Parameter.integer(
                    "trees",
                    1,
                    10_000,
                    "the number of trees that learn the errors' skew and tails, rounded up to a multiple of 10")
            .withDefault("80");

    @Override
    public FittedScore fit(Learner learner, Dataset training, long seed) {
        Errors errors = Errors.of(learner, training, seed);
        return new Fitted(
                errors.centre().model(),
                ErrorShape.learn(errors, training.targets(), arguments.get(SCALE), arguments.get(TREES), seed));
    }

    @Override
    public void check(Learner learner, Dataset data) {
        if (data.size() == 0) {
            throw new InputException("shaped learns the shape of the errors, and so needs rows to train on");
        }
    }

    @Override
    public Tails tails() {
        return Sides.tails(arguments, Tails.JOINT);
    }

    @Override
    public boolean hasDistribution() {
        return true;
    }

    @Override
    public Optional<Codec<FittedScore>> codec(Learner learner) {
        return learner.codec().flatMap(centres -> arguments
                .get(SCALE)
                .codec()
                .map(sizes -> Binary.versioned(
                        1,
                        Fitted.class,
                        (fitted, out) -> {
                            centres.write(fitted.centre, out);
                            Binary.writeList(
                                    out, fitted.shape.stream().toList(), (shape, to) -> shape.write(sizes, to));
                        },
                        in -> new Fitted(
                                centres.read(in),
                                Binary.readList(in, 1, from -> ErrorShape.read(sizes, from)).stream()
                                        .findFirst()))));
    }

    /** Without a shape, this is the absolute residual. */
    private record Fitted(Model centre, Optional<ErrorShape> shape) implements CentredScore {
        @Override
        public Bands bands(Rows rows) {
            double[][] predicted = ClueModel.of(centre, rows);
            return shape.isEmpty() || rows.size() == 0
                    ? Bands.between(predicted[0], predicted[0])
                    : shape.get().bands(rows, predicted);
        }
    }

    /** Registers {@code shaped}. */
    public static final class Entry extends Declared<Score> implements ScoreProvider {
        public Entry() {
            super(
                    ShapedScore::new,
                    "shaped",
                    "learns the size, skew and tails of each row's errors, so that hard rows are covered too",
                    SCALE,
                    TREES,
                    Sides.SIDE);
        }
    }
}
