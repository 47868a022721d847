package io.multisplit.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multisplit.FittedSplits;
import io.multisplit.Fixtures;
import io.multisplit.MultiSplit;
import io.multisplit.Rules;
import io.multisplit.SplitGroup;
import io.multisplit.data.Fraction;
import io.multisplit.spi.Vote;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class LambdaCheckTest {
    /** Five splits and a majority, so k = 3. The distribution of V is the same for every λ. */
    private static LambdaCheck of(double... counts) {
        MissCounts misses = new MissCounts(
                new Vote(5, Fraction.of(0.1), Fraction.of(2, 5), 0),
                List.of(0, 1, 2, 3, 4),
                new double[][] {counts, counts, counts, counts, counts});
        return LambdaCheck.over(
                        List.of(misses), Pool.even(1), Arrays.stream(counts).sum())
                .orElseThrow();
    }

    @Test
    void bothSidesFollowTheirDefinitions() {
        LambdaCheck.Condition condition =
                of(7000, 1000, 800, 600, 400, 200).conditions().get(2);
        assertThat(condition.left()).isCloseTo(0.1 + 2 * 0.08, within(1e-12));
        assertThat(condition.right()).isCloseTo(2 * 0.06 + 0.04, within(1e-12));
        assertThat(condition.leftError())
                .isCloseTo(Math.sqrt((0.1 + 4 * 0.08 - 0.26 * 0.26) / 10_000), withinPercentage(0.1));
    }

    @Test
    void aFallingDistributionSupportsLeftskewedAndNoMore() {
        // The left side is 0.26, and the right side is 0.06, 0.16 and 0.28 for λ = 1, 2 and 3.
        LambdaCheck check = of(7000, 1000, 800, 600, 400, 200);
        assertThat(check.largestSupported()).isEqualTo(2);
        assertThat(check.toString()).contains("they support leftskewed", "evidence, not proof");
    }

    @Test
    void aHumpAtTheThresholdSupportsNothing() {
        LambdaCheck check = of(8000, 100, 100, 1500, 200, 100);
        assertThat(check.largestSupported()).isZero();
        assertThat(check.toString()).contains("do not support leftskewed");
    }

    @Test
    void fewRowsSupportNothingEvenWithoutABadOne() {
        assertThat(of(8, 1, 1, 0, 0, 0).largestSupported()).isZero();
        assertThat(of(800, 100, 100, 0, 0, 0).largestSupported()).isEqualTo(4);
    }

    @Test
    void missesAreCountedAtEachLambdasOwnLevel() {
        // Three equal splits on the scores 1..29: the levels are 0.2, 0.3 and 0.4, and the radii 24, 21 and 18.
        FittedSplits fitted = MultiSplit.builder()
                .splits("all")
                .group(SplitGroup.of(3).learner(Fixtures.constant(0)))
                .build()
                .fit(Fixtures.targets(Fixtures.oneTo(29)));
        LambdaCheck check = LambdaCheck.of(fitted.predictor(Rules.majority(), 0.3), Fixtures.targets(18, 21, 24, 25));
        assertThat(check.conditions())
                .extracting(LambdaCheck.Condition::distribution)
                .containsExactly(
                        List.of(0.75, 0.0, 0.0, 0.25), List.of(0.5, 0.0, 0.0, 0.5), List.of(0.25, 0.0, 0.0, 0.75));
    }
}
