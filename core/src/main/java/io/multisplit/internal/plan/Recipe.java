package io.multisplit.internal.plan;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.spi.Codec;
import io.multisplit.spi.FittedScore;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Part;
import io.multisplit.spi.Score;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What some splits are fitted with: a {@code SplitGroup} whose parts have been made. Below the public API it is always
 * called a recipe, so that "group" only means a group of rows. One without a count is used in turn until the splits end.
 */
public record Recipe(
        OptionalInt count, Optional<Fraction> calibration, NamedPart<Learner> learner, NamedPart<Score> score) {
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
        return score.part()
                .codec(learner.part())
                .orElseThrow(
                        () -> new InputException(
                                "the " + describe()
                                        + " cannot be saved, since one of the two has no codec; fit and predict in one run, or choose another"));
    }
}
