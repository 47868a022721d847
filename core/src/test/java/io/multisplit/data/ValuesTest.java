package io.multisplit.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.junit.jupiter.api.Test;

class ValuesTest {
    @Test
    void aDoubleMeansItsShortestDecimal() {
        assertThat(Fraction.of(0.1)).isEqualTo(Fraction.of(1, 10));
        assertThat(Fraction.of(Double.parseDouble("2e23"))).isEqualTo(Fraction.parse("2e23"));
        assertThat(Fraction.of(0.1 + 0.2)).hasToString("0.30000000000000004");
    }

    @Property(tries = 300, seed = "16")
    void fractionsRoundAndPrintExactly(@ForAll int numerator, @ForAll @IntRange(min = 1, max = 1000) int denominator) {
        Fraction fraction = Fraction.of(numerator, denominator);
        assertThat(Fraction.parse(fraction.toString())).isEqualTo(fraction);
        assertThat(fraction.floor()).isEqualTo(Math.floorDiv(numerator, denominator));
        assertThat(fraction.ceil()).isEqualTo(-Math.floorDiv(-(long) numerator, denominator));
    }

    @Test
    void aSetMergesWhatTouchesAndCountsNoGap() {
        PredictionSet set = PredictionSet.of(
                List.of(new Interval(3.5, 4.5), new Interval(2, 3), new Interval(1, 2), new Interval(1.2, 1.3)));
        assertThat(set).hasToString("[1.0, 3.0] U [3.5, 4.5]");
        assertThat(List.of(set.width(), set.lower(), set.upper())).containsExactly(3.0, 1.0, 4.5);
        assertThat(set.contains(3.2)).isFalse();
        assertThat(PredictionSet.wholeLine()).hasToString("[-inf, inf]");
        assertThat(PredictionSet.of(6, 4)).hasToString("empty");
    }

    @Property(tries = 50, seed = "17")
    void aLinearPredictionHasTheSameBitsInAnyBatch(@ForAll long seed, @ForAll @IntRange(min = 1, max = 13) int width) {
        Random random = new Random(seed);
        Rows rows = Rows.of(
                Stream.generate(() -> random.doubles(width, 1e8, 1e8 + 1).toArray())
                        .limit(100)
                        .toArray(double[][]::new));
        double[] weights = random.doubles(width, -1, 1).toArray();
        double[] together = rows.linear(3, weights);
        for (int i = 0; i < 100; i++) {
            assertThat(rows.select(i).linear(3, weights)).containsExactly(together[i]);
            assertThat(together[i])
                    .isCloseTo(
                            3 + new ArrayRealVector(weights).dotProduct(new ArrayRealVector(rows.row(i))),
                            within(1e-6));
        }
    }

    @Test
    void labelsFollowTheirRowsThroughViews() {
        Rows rows = Rows.allowingMissing(new double[][] {{0}, {Double.NaN}, {2}})
                .withGroups("a", "b", "c")
                .select(2, 1)
                .withWeights(5, 6)
                .fillMissing(new double[] {9})
                .slice(1, 2);
        assertThat(List.of(rows.get(0, 0), rows.group(0), rows.weight(0))).isEqualTo(List.of(9.0, "b", 6.0));
    }
}
