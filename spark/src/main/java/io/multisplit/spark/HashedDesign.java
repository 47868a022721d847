package io.multisplit.spark;

import io.multisplit.Internals;
import io.multisplit.Learners;
import io.multisplit.MultiSplit;
import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.internal.engine.Facts;
import io.multisplit.internal.engine.Plan;
import io.multisplit.internal.engine.Proofs;
import io.multisplit.internal.engine.Strata;
import io.multisplit.spi.Aggregator;
import io.multisplit.spi.Calibration;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.FittedScore;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Rule;
import io.multisplit.spi.RuleProvider;
import io.multisplit.spi.Score;
import io.multisplit.spi.SplitIntervals;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Splits by hashed key, as core's scores and rules see them. To a score, a split's regressor is a ready-made model:
 * the rows that it gets hold the predictions, one column for each split.
 */
record HashedDesign(Facts facts) {
    private static final Dataset NO_ROWS = Dataset.of(new double[0][], new double[0]);

    /** The levels that a fit keeps beside its own, in words. */
    static final String USUAL_ALPHAS = "0.001, 0.005, 0.025 and each hundredth up to 0.5";

    /** Returns the design before the rows are counted. */
    static HashedDesign assumed(String score, long seed, int splits) {
        return new HashedDesign(PlanSpec.amply(plan(score, seed), splits));
    }

    /** Returns the design for counted rows. Core counts in ints, which only the rules refused here depend on. */
    static HashedDesign of(String score, long seed, long rows, long[] sizes) {
        return new HashedDesign(new Facts(
                plan(score, seed),
                Strata.NONE,
                capped(rows),
                Arrays.stream(sizes).mapToInt(HashedDesign::capped).toArray(),
                false,
                false));
    }

    private static int capped(long count) {
        return (int) Math.min(count, Integer.MAX_VALUE);
    }

    /** The plan supplies the seeds and the score. Its learner is never fitted. */
    private static Plan plan(String spec, long seed) {
        Catalog catalog = Catalog.load();
        Score score = catalog.score(spec);
        String refusal = "the score " + spec + " needs more than a regressor's point predictions; use absolute, signed"
                + " or relative, or fit with MultiSplitRegressor";
        if (score.needsQuantiles()) {
            throw new InputException(refusal);
        }
        try {
            score.check(column(0), NO_ROWS);
        } catch (InputException e) {
            throw new InputException(refusal, e);
        }
        return Internals.plan(
                MultiSplit.builder().catalog(catalog).score(spec).seed(seed).build());
    }

    static Learner column(int place) {
        return Learners.pretrained(predictions -> predictions.column(place));
    }

    Score score() {
        return facts.plan().recipes().get(0).score().part();
    }

    /** Returns one split's score, for rows that have its predictions at {@code place}. */
    FittedScore fitted(int split, int place) {
        return score().fit(column(place), NO_ROWS, facts.plan().fittingSeed(split));
    }

    Guarantee guarantee(String spec, Fraction alpha) {
        Rule rule = facts.plan().catalog().rule(spec);
        if (!rule.defaultSplit().startsWith("random")) {
            throw needsAllScores(spec);
        }
        return Proofs.of(rule, facts, alpha);
    }

    /** Prepares a rule, given each split's intervals at any level. Refuses a rule that asks for more. */
    Aggregator prepare(String spec, Fraction alpha, BiFunction<Integer, Fraction, SplitIntervals> intervals) {
        guarantee(spec, alpha);
        List<Calibration> calibrations = IntStream.range(0, facts.splits())
                .<Calibration>mapToObj(split ->
                        new LevelsOnly(spec, facts.calibrationSize(split), level -> intervals.apply(split, level)))
                .toList();
        return facts.plan().catalog().rule(spec).prepare(facts, calibrations, alpha);
    }

    /** Returns the levels at which a rule asks for the splits' intervals. */
    Set<Fraction> levels(String spec, Fraction alpha) {
        Set<Fraction> asked = new TreeSet<>();
        prepare(spec, alpha, (split, level) -> {
            asked.add(level);
            return (rows, bands, lower, upper) -> {};
        });
        return asked;
    }

    /** Returns the levels of a rule and alpha, and of the others that a user may turn to, which cost no more passes. */
    List<Fraction> levelsToKeep(String spec, Fraction alpha) {
        Set<Fraction> levels = levels(spec, alpha);
        List<Fraction> alphas = Stream.concat(
                        Stream.of(alpha, Fraction.of(1, 1000), Fraction.of(1, 200), Fraction.of(1, 40)),
                        IntStream.rangeClosed(1, 50).mapToObj(hundredths -> Fraction.of(hundredths, 100)))
                .toList();
        Stream.concat(Stream.of(spec), facts.plan().catalog().rules().stream().map(RuleProvider::name))
                .forEach(rule -> alphas.forEach(other -> {
                    try {
                        levels.addAll(levels(rule, other));
                    } catch (InputException e) {
                        // This pair is refused again, with its reason, if it is ever chosen.
                    }
                }));
        return List.copyOf(levels);
    }

    private static InputException needsAllScores(String rule) {
        return new InputException("the rule " + rule + " needs every calibration score on one machine; use a vote such"
                + " as majority, or fit with MultiSplitRegressor");
    }

    private record LevelsOnly(String rule, int size, Function<Fraction, SplitIntervals> intervals)
            implements Calibration {
        @Override
        public SplitIntervals at(Fraction level) {
            return intervals.apply(level);
        }

        @Override
        public double[] sortedScores() {
            throw needsAllScores(rule);
        }

        @Override
        public int[] rows() {
            throw needsAllScores(rule);
        }

        @Override
        public double[] centres() {
            throw needsAllScores(rule);
        }

        @Override
        public double[] targets() {
            throw needsAllScores(rule);
        }
    }
}
