package io.multisplit.internal.rule;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.PredictionSet;
import io.multisplit.internal.numerics.Seeds;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SweepTest {
    private static PredictionSet vote(int needed, double... ends) {
        int count = ends.length / 2;
        return Sweep.atLeast(
                needed,
                IntStream.range(0, count).mapToDouble(i -> ends[2 * i]).toArray(),
                IntStream.range(0, count).mapToDouble(i -> ends[2 * i + 1]).toArray(),
                count);
    }

    @Test
    void everyPieceIsKept() {
        assertThat(vote(2, 0, 2, 1, 5, 4, 6)).hasToString("[1.0, 2.0] U [4.0, 5.0]");
    }

    @Test
    void touchingEndsLeaveAPoint() {
        assertThat(vote(2, 0, 1, 1, 2)).isEqualTo(PredictionSet.of(1, 1));
        assertThat(vote(2, -1, -0.0, 0.0, 1, 5, 6)).isEqualTo(PredictionSet.of(0, 0));
    }

    /** Whole-numbered ends, with ties, reversed ends and infinite ones. */
    private static double[] ends(Random random, int count, int side) {
        return random.ints(count, -7, 8)
                .mapToDouble(end -> end == 7 ? side * Double.POSITIVE_INFINITY : end + 2 * side)
                .toArray();
    }

    private static void assertMembers(PredictionSet set, DoublePredicate expected) {
        IntStream.rangeClosed(-22, 22)
                .mapToDouble(half -> half / 2.0)
                .forEach(y -> assertThat(set.contains(y)).as("%s in %s", y, set).isEqualTo(expected.test(y)));
    }

    @Property(tries = 2000, seed = "10")
    void theSweepAgreesWithCountingPointByPoint(@ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int count) {
        Random random = new Random(seed);
        double[] lower = ends(random, count, -1);
        double[] upper = ends(random, count, 1);
        int needed = 1 + random.nextInt(count);
        assertMembers(
                Sweep.atLeast(needed, lower.clone(), upper.clone(), count),
                y -> IntStream.range(0, count)
                                .filter(i -> lower[i] <= y && y <= upper[i])
                                .count()
                        >= needed);
    }

    @Property(tries = 2000, seed = "11")
    void theRunningMajorityAgreesWithCountingPointByPoint(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int count) {
        Random random = new Random(seed);
        double[] lower =
                Arrays.stream(ends(random, count, -1)).map(end -> end - 2).toArray();
        double[] upper = ends(random, count, 1);
        int[] order = new Seeds(seed).permutation(count);
        assertMembers(
                ExchangeableRule.runningMajority(
                        order, lower, upper, IntStream.rangeClosed(0, count).toArray()),
                y -> IntStream.rangeClosed(1, count)
                        .allMatch(t -> 2
                                        * Arrays.stream(order, 0, t)
                                                .filter(i -> lower[i] <= y && y <= upper[i])
                                                .count()
                                > t));
    }
}
