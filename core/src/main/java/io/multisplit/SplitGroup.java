package io.multisplit;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.plan.NamedPart;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Part;
import io.multisplit.spi.Score;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Some splits that share a learner, a score and a calibration size. A plan's groups take the splits in turn until each
 * has its count. The defaults are {@code ridge}, {@code absolute} and the split strategy's own size; for labels, {@code logistic} and {@code lac}.
 *
 * <p>Immutable and thread-safe: each method returns a changed copy.
 */
public final class SplitGroup {
    private static final SplitGroup DEFAULT = new SplitGroup(
            OptionalInt.empty(), Optional.empty(), Choice.of(DefaultParts.LEARNER), Choice.of(DefaultParts.SCORE));

    private final OptionalInt count;
    private final Optional<Fraction> calibration;
    private final Choice<Learner> learner;
    private final Choice<Score> score;

    private SplitGroup(
            OptionalInt count, Optional<Fraction> calibration, Choice<Learner> learner, Choice<Score> score) {
        this.count = count;
        this.calibration = calibration;
        this.learner = learner;
        this.score = score;
    }

    /**
     * Returns a group of {@code count} splits.
     *
     * @throws InputException unless the count is from 1 to 100,000
     */
    public static SplitGroup of(int count) {
        return new SplitGroup(
                OptionalInt.of(Limits.splits(count)), DEFAULT.calibration, DEFAULT.learner, DEFAULT.score);
    }

    /**
     * Returns a group with no fixed count. Such groups take the splits in turn until the split strategy has no more. A
     * plan cannot mix them with groups that have a count.
     */
    public static SplitGroup inTurn() {
        return DEFAULT;
    }

    /**
     * Sets the calibration size: a share of the rows if below 1, rounded down, else a number of rows.
     *
     * @throws InputException if the size is neither a share in (0, 1) nor a positive whole number
     */
    public SplitGroup calibration(double size) {
        return calibration(Fraction.of(size));
    }

    /**
     * Sets the calibration size: a share of the rows if below 1, rounded down, else a number of rows.
     *
     * @throws InputException if the size is neither a share in (0, 1) nor a positive whole number
     */
    public SplitGroup calibration(Fraction size) {
        return new SplitGroup(count, Optional.of(Limits.calibration(size)), learner, score);
    }

    /** Sets the learner. */
    public SplitGroup learner(Learner part) {
        return with(Choice.of(part), score);
    }

    /** Sets the learner by {@code name} or {@code name:key=value,key=value}. */
    public SplitGroup learner(String spec) {
        return with(Choice.named(spec, Catalog::learner), score);
    }

    /** Sets the score. */
    public SplitGroup score(Score part) {
        return with(learner, Choice.of(part));
    }

    /** Sets the score by {@code name} or {@code name:key=value,key=value}. */
    public SplitGroup score(String spec) {
        return with(learner, Choice.named(spec, Catalog::score));
    }

    private SplitGroup with(Choice<Learner> newLearner, Choice<Score> newScore) {
        return new SplitGroup(count, calibration, newLearner, newScore);
    }

    /** Creates the group's learner and score. If that fails, it adds the reasons to {@code problems} instead. */
    Optional<Recipe> resolve(Catalog catalog, Set<String> problems) {
        Optional<NamedPart<Learner>> madeLearner = attempt(learner, catalog, problems);
        Optional<NamedPart<Score>> madeScore = attempt(score, catalog, problems);
        return madeLearner.flatMap(named -> madeScore.map(other -> new Recipe(count, calibration, named, other)));
    }

    static <T extends Part> Optional<NamedPart<T>> attempt(Choice<T> choice, Catalog catalog, Set<String> problems) {
        try {
            return Optional.of(choice.resolve(catalog));
        } catch (InputException e) {
            problems.add(String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }
}
