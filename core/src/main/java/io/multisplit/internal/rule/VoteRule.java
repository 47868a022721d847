package io.multisplit.internal.rule;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.internal.calibration.Calibrations;
import io.multisplit.internal.calibration.Candidate;
import io.multisplit.internal.calibration.RankChoice;
import io.multisplit.internal.engine.BoxRule;
import io.multisplit.internal.engine.ConfidentRule;
import io.multisplit.internal.engine.PValueRule;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.numerics.Select;
import io.multisplit.internal.provider.Configured;
import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Aggregator;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Calibration;
import io.multisplit.spi.Design;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.Refinement;
import io.multisplit.spi.Rule;
import io.multisplit.spi.RuleProvider;
import io.multisplit.spi.Vote;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;

/** The vote of Solari and Djordjilović, whose named forms differ in how τ and λ follow from B. */
public record VoteRule(Arguments arguments, BiFunction<Integer, Fraction, Vote> terms)
        implements BoxRule, ConfidentRule, PValueRule, Configured {
    private static final Parameter<Fraction> TAU = Parameter.fraction(
                    "tau",
                    "[0, 1)",
                    "a value is kept if more than this share of the splits' intervals hold it; with B splits, at most (B-1)/B")
            .withDefault("1/2");
    private static final Parameter<Integer> LAMBDA = Parameter.integer(
                    "lambda",
                    0,
                    100 * Limits.SPLITS,
                    "narrows the intervals; above 0 the guarantee needs an extra assumption, which the lambda check tests")
            .withDefault("0");

    @Override
    public Guarantee guarantee(Design design, Fraction alpha) {
        Vote vote = vote(design.splits(), alpha);
        Guarantee guarantee = Guarantee.atLeast(Fraction.ONE.minus(alpha));
        return vote.lambda() == 0
                ? guarantee
                : guarantee.assuming(
                        "the number of splits that miss the true value meets the lambda condition for lambda = "
                                + vote.lambda()
                                + " (the lambda check gives evidence of that, not proof), which roughly asks that the vote seldom drops a true value by a narrow margin, and without which the guaranteed coverage is "
                                + floorWithoutCondition(vote));
    }

    /**
     * Returns the coverage that is guaranteed without the λ condition. By Markov's inequality, if each of B splits
     * misses with a chance of β, then k or more of them miss with a chance of at most Bβ/k.
     */
    private static String floorWithoutCondition(Vote vote) {
        Fraction floor = Fraction.ONE.minus(vote.level().times(Fraction.of(vote.splits(), vote.missesToDrop())));
        return Fraction.of(Math.max(0, floor.times(10_000).floor()), 10_000).toString();
    }

    @Override
    public Aggregator prepare(Design design, List<Calibration> calibrations, Fraction alpha) {
        Vote vote = vote(design.splits(), alpha);
        int needed = vote.votesNeeded();
        return new Ballots(
                calibrations,
                vote.level(),
                (lower, upper, starts) -> Sweep.atLeast(needed, lower, upper, lower.length),
                Optional.of(vote));
    }

    @Override
    public RankChoice rankChoice(Design design, Fraction confidence) {
        requireNoLambda(design, "has no proof of coverage for one fit");
        return RankChoice.ofVote(confidence);
    }

    @Override
    public void requirePValues(Design design) {
        requireNoLambda(design, "gives no p-values");
    }

    /** A value is dropped once enough splits miss it, so its p-value is the level at which the last of those does. */
    @Override
    public ToDoubleFunction<Candidate> pValues(Design design, Calibrations calibrations) {
        Vote vote = terms.apply(design.splits(), Fraction.ONE);
        Fraction share = vote.level();
        int misses = vote.missesToDrop();
        return target -> {
            double[] ofSplits = new double[vote.splits()];
            Arrays.setAll(ofSplits, split -> calibrations.pValue(split, target, share));
            return Select.nth(ofSplits, ofSplits.length, misses - 1);
        };
    }

    private void requireNoLambda(Design design, String lack) {
        // Neither τ nor λ depends on the level, so any will do.
        int lambda = terms.apply(design.splits(), Fraction.ZERO).lambda();
        if (lambda > 0) {
            throw new InputException(
                    "a vote with lambda = " + lambda + " " + lack + "; use the rule majority or single");
        }
    }

    private Vote vote(int splits, Fraction alpha) {
        Vote vote = terms.apply(splits, alpha);
        if (vote.tau().compareTo(Fraction.of(splits - 1, splits)) > 0) {
            throw new InputException("vote: with " + Figures.count(splits, "split") + " tau must be from 0 to "
                    + (splits - 1) + "/" + splits + ", not " + vote.tau());
        }
        if (vote.level().compareTo(Fraction.ONE) >= 0) {
            Fraction inverse = Fraction.parse(alpha.denominator() + "/" + alpha.numerator());
            long most =
                    inverse.minus(Fraction.ONE).plus(vote.tau()).times(splits).ceil() - 1;
            throw new InputException(
                    "vote: lambda=" + vote.lambda() + " puts each split's miss rate, alpha * (1 - tau + lambda/B), at "
                            + vote.level() + ", and it must stay below 1; choose lambda from 0 to " + most);
        }
        return vote;
    }

    @Override
    public Set<Refinement> refinements() {
        return Ballots.REFINEMENTS;
    }

    /**
     * Returns a vote with λ = 0. Given B, {@code outvoted} returns the number of intervals that is just too few: τ · B.
     */
    private static Function<Arguments, Rule> above(IntUnaryOperator outvoted) {
        return arguments -> new VoteRule(
                arguments,
                (splits, alpha) -> new Vote(splits, alpha, Fraction.of(outvoted.applyAsInt(splits), splits), 0));
    }

    private static Rule general(Arguments arguments) {
        return new VoteRule(
                arguments, (splits, alpha) -> new Vote(splits, alpha, arguments.get(TAU), arguments.get(LAMBDA)));
    }

    private static Vote leftSkewed(int splits, Fraction alpha) {
        if (splits % 2 == 0) {
            throw new InputException("leftskewed needs an odd number of splits, not " + splits + "; use " + (splits - 1)
                    + " or " + (splits + 1) + ", or the rule majority");
        }
        return new Vote(splits, alpha, Fraction.of(splits / 2, splits), splits / 2);
    }

    /** Registers {@code vote}. */
    public static final class General extends Declared<Rule> implements RuleProvider {
        public General() {
            super(
                    VoteRule::general,
                    "vote",
                    "keeps the values that more than a share tau of the splits' intervals hold; with lambda=0, guarantees coverage 1 - alpha",
                    TAU,
                    LAMBDA);
        }
    }

    /** Registers {@code majority}. */
    public static final class Majority extends Declared<Rule> implements RuleProvider {
        public Majority() {
            super(
                    above(b -> b / 2),
                    "majority",
                    "keeps the values that more than half of the splits' intervals hold; guarantees coverage 1 - alpha");
        }
    }

    /** Registers {@code union}. */
    public static final class Union extends Declared<Rule> implements RuleProvider {
        public Union() {
            super(
                    above(b -> 0),
                    "union",
                    "keeps the values that any split's interval holds; guarantees coverage 1 - alpha");
        }
    }

    /** Registers {@code bonferroni}. */
    public static final class Bonferroni extends Declared<Rule> implements RuleProvider {
        public Bonferroni() {
            super(
                    above(b -> b - 1),
                    "bonferroni",
                    "keeps the values that every split's interval holds, with alpha divided by the number of splits; guarantees coverage 1 - alpha");
        }
    }

    /** Registers {@code leftskewed}. */
    public static final class LeftSkewed extends Declared<Rule> implements RuleProvider {
        public LeftSkewed() {
            super(
                    arguments -> new VoteRule(arguments, VoteRule::leftSkewed),
                    "leftskewed",
                    "a majority of narrower intervals, for an odd number of splits; guarantees coverage 1 - alpha only under an extra assumption, which the lambda check tests");
        }
    }
}
