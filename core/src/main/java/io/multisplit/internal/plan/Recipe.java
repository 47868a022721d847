package io.multisplit.internal.plan;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.internal.provider.GivenParts;
import io.multisplit.spi.Codec;
import io.multisplit.spi.FittedScore;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Part;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.QuantileLearner;
import io.multisplit.spi.Score;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;

/**
 * What some splits are fitted with: a {@code SplitGroup} whose parts have been made. Below the public API it is always
 * called a recipe, so that "group" only means a group of rows. Recipes without a count take the splits in turn until
 * there are no more.
 */
public record Recipe(
        OptionalInt count,
        Optional<Fraction> calibration,
        NamedPart<Learner> learner,
        NamedPart<Score> score,
        Optional<Score> encoded) {
    /** Creates a recipe that leaves the features as they are. */
    public Recipe(
            OptionalInt count, Optional<Fraction> calibration, NamedPart<Learner> learner, NamedPart<Score> score) {
        this(count, calibration, learner, score, Optional.empty());
    }

    /**
     * Returns this recipe with its score wrapped in one that first encodes the features and deals with missing values.
     * It is returned unchanged if the learner is ready-made or reads features by name, since those need the original
     * features.
     */
    public Recipe encodedBy(UnaryOperator<Score> encoding) {
        return learner.part().isPretrained() || !learner.part().features().isEmpty()
                ? this
                : new Recipe(count, calibration, learner, score, Optional.of(encoding.apply(score.part())));
    }

    /**
     * Returns this recipe for targets that a map transforms. A learner that trains sees transformed targets anyway, so
     * only a ready-made model needs its predictions to be transformed.
     */
    Recipe onScale(TargetMap map) {
        if (!map.transforms() || !learner.part().isPretrained()) {
            return this;
        }
        if (score.part().needsQuantiles()
                || (learner.part() instanceof GivenParts parts && parts.scale().isPresent())) {
            throw new InputException(
                    "a transform cannot go with ready-made quantiles or scales, which already shape the sets; leave it out, or give point predictions alone");
        }
        return new Recipe(
                count,
                calibration,
                new NamedPart<>(new RescaledLearner(learner.part(), map), learner.name(), learner.isSpec()),
                score,
                encoded);
    }

    /** Returns what is fitted on a training part: the score, inside its encoding if it has one. */
    public Score fitted() {
        return encoded.orElse(score.part());
    }

    /** Returns the parts in words. */
    public String describe() {
        return "learner " + learner.name() + ", score " + score.name();
    }

    /** Returns how this recipe's fits are saved, or throws with the reason why they cannot be. */
    public Codec<FittedScore> codec() {
        for (NamedPart<? extends Part> named : List.of(learner, score)) {
            if (!named.isSpec()) {
                throw new InputException(
                        named.name()
                                + " cannot be saved, since no provider can make it again; register a provider for it, and choose it by name");
            }
        }
        return fitted().codec(learner.part())
                .orElseThrow(() -> new InputException(partWithoutCodec()
                        + " cannot be saved, since it has no codec; fit and predict in one run, or choose another"));
    }

    private String partWithoutCodec() {
        Learner part = learner.part();
        Optional<?> codec = score.part().needsQuantiles() && part instanceof QuantileLearner quantiles
                ? quantiles.quantileCodec()
                : score.part().needsProbabilities() && part instanceof ProbabilityLearner probabilities
                        ? probabilities.probabilityCodec()
                        : part.codec();
        return codec.isEmpty() ? "the learner " + learner.name() : "the score " + score.name();
    }
}
