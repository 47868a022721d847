package io.multisplit.testkit;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.multisplit.Learners;
import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.spi.Aggregator;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Refinement;
import io.multisplit.spi.Rule;
import io.multisplit.spi.RuleProvider;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Tests that a rule keeps the promises of {@link Rule} and {@link Aggregator}: its sets cover as often as it says, and
 * a row gets the same set in any batch and on any thread. The rule runs on its {@link Rule#defaultSplit} with ridge.
 * A simulation can refute a guarantee, but it is no proof.
 */
public abstract class RuleContract extends ProviderContract<Rule> {
    private static final double ALPHA = 0.2;
    private static final Rows TEST = Samples.TEST.rows();

    /** Tests the provider's rule at its defaults. */
    protected RuleContract(RuleProvider provider) {
        this(provider, "");
    }

    /** Tests the provider's rule with settings such as {@code tau=0.7}. */
    protected RuleContract(RuleProvider provider, String settings) {
        super(RuleProvider.class, provider, settings);
    }

    private static MultiSplit.Builder plan(Rule rule) {
        return MultiSplit.builder().learner(Learners.ridge(1, true)).splits(rule.defaultSplit());
    }

    private static Predictor predictor(Rule rule, Dataset data, int threads) {
        return plan(rule).threads(threads).build().fit(data).predictor(rule, ALPHA);
    }

    @Test
    final void statesItsGuaranteeBeforeFitting() {
        Rule rule = create();
        Guarantee stated = plan(rule).build().guarantee(Samples.TRAINING, rule, Fraction.of(ALPHA));
        assertTrue(stated.floor().compareTo(Fraction.ONE) <= 0, "a probability cannot be " + stated.floor());
        assertEquals(stated, predictor(rule, Samples.TRAINING, 1).guarantee(), "the guarantee changed with the fit");
    }

    @Test
    final void coversAsItSays() {
        Rule rule = create();
        assumeTrue(
                predictor(rule, Samples.TRAINING, 1).guarantee().assumptions().isEmpty(),
                "the guarantee rests on an assumption that these data need not meet");
        Coverage.check(plan(rule).build(), rule, ALPHA);
        // There are too few rows for so small an alpha, so a rule can only keep its guarantee by giving unbounded sets.
        Coverage.check(plan(rule).build(), rule, 0.001);
    }

    @Test
    final void givesTheSameSetsForTheSameFit() {
        Rule rule = create();
        Predictor first = predictor(rule, Samples.TRAINING, 1);
        List<PredictionSet> expected = first.predict(TEST);
        predictor(rule, Samples.OTHER, 1).predict(TEST);
        assertEquals(expected, first.predict(TEST), "the sets changed when the rule served another fit");
        assertEquals(
                expected,
                predictor(recreate(), Samples.TRAINING, Fitting.THREADS).predict(TEST),
                "the sets differ when the rule is made from its spec and runs on threads");
    }

    @Test
    final void givesARowTheSameSetInAnyBatch() {
        Predictor predictor = predictor(create(), Samples.TRAINING, 1);
        List<PredictionSet> all = predictor.predict(TEST);
        assertEquals(TEST.size(), all.size(), "there must be one set per row");
        int[] order = new Seeds(1).permutation(TEST.size());
        Parallel.forEach(32, Fitting.THREADS, size -> {
            int[] rows = Arrays.copyOfRange(order, size, 2 * size);
            assertEquals(
                    Arrays.stream(rows).mapToObj(all::get).toList(),
                    predictor.predict(TEST.select(rows)),
                    "a row gets another set in a batch of " + size);
        });
    }

    @Test
    final void holdsATargetThatTiesWithEveryScore() {
        Rule rule = create();
        Dataset constant = Samples.mapped(Samples.TRAINING, x -> x, y -> 4);
        Predictor predictor = predictor(rule, constant, 1);
        long covered =
                predictor.predict(TEST).stream().filter(set -> set.contains(4)).count();
        // Only half of the guaranteed coverage is required, to leave room for a rule that breaks ties at random.
        assertTrue(
                2.0 * covered >= predictor.guarantee().floor().doubleValue() * TEST.size(),
                "a constant target is in " + covered + " of " + TEST.size() + " sets; intervals are closed");
    }

    @Test
    final void worksWithTheRefinementsThatItClaims() {
        Rule rule = create();
        assumeTrue(!rule.refinements().isEmpty(), "the rule claims no refinement");
        for (Refinement refinement : rule.refinements()) {
            if (refinement == Refinement.CLASSES) {
                MultiSplit plan = MultiSplit.builder()
                        .learner("logistic:penalty=1")
                        .splits(rule.defaultSplit())
                        .calibratePerClass()
                        .build();
                assertDoesNotThrow(
                        () -> plan.fit(Samples.labelled(Samples.TRAINING))
                                .predictor(rule, ALPHA)
                                .predict(TEST),
                        "the rule claims CLASSES");
                continue;
            }
            MultiSplit plan = plan(rule)
                    .score(refinement == Refinement.TAILS ? "signed" : "absolute")
                    .build();
            Dataset data = Samples.TRAINING.withRows(refined(Samples.TRAINING.rows(), refinement));
            assertDoesNotThrow(
                    () -> plan.fit(data).predictor(rule, ALPHA).predict(refined(TEST, refinement)),
                    "the rule claims " + refinement);
        }
    }

    private static Rows refined(Rows rows, Refinement refinement) {
        IntStream all = IntStream.range(0, rows.size());
        return switch (refinement) {
            case GROUPS -> rows.withGroups(all.mapToObj(row -> "g" + row % 2).toArray(String[]::new));
            case CLUSTERS ->
                rows.withClusters(all.mapToObj(row -> "c" + row / 2).toArray(String[]::new));
            case WEIGHTS -> rows.withWeights(rows.column(0));
            case TAILS, CLASSES -> rows;
        };
    }
}
