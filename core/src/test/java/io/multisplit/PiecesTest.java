package io.multisplit;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.Interval;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.evaluation.Evaluation;
import io.multisplit.evaluation.LambdaCheck;
import io.multisplit.evaluation.Method;
import io.multisplit.evaluation.Result;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.PiecewiseBands;
import io.multisplit.spi.Rule;
import io.multisplit.spi.Score;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A score whose sets have gaps, through every rule and the evaluation. */
class PiecesTest {
    private static final Dataset DATA = twoHumps(300, 1);
    private static final Dataset TEST = twoHumps(400, 2);

    /** The distance to the nearer of two modes, each the mean of the training targets of one sign. */
    static final Score TWO_MODES = (learner, training, seed) -> {
        double low =
                Arrays.stream(training.targets()).filter(y -> y < 0).average().orElse(0);
        double high =
                Arrays.stream(training.targets()).filter(y -> y > 0).average().orElse(0);
        return rows -> new PiecewiseBands() {
            @Override
            public double centre(int row) {
                return low / 2 + high / 2;
            }

            @Override
            public double score(int row, double y) {
                return Math.min(Math.abs(y - low), Math.abs(y - high));
            }

            @Override
            public PredictionSet set(int row, double radius) {
                return PredictionSet.of(
                        List.of(new Interval(low - radius, low + radius), new Interval(high - radius, high + radius)));
            }
        };
    };

    static Dataset twoHumps(int rows, long seed) {
        Random random = new Random(seed);
        return Fixtures.targets(
                DoubleStream.generate(() -> (random.nextBoolean() ? 5 : -5) + 0.3 * random.nextGaussian())
                        .limit(rows)
                        .toArray());
    }

    private static MultiSplit plan(boolean mixed) {
        MultiSplit.Builder builder =
                MultiSplit.builder().group(SplitGroup.of(mixed ? 7 : 9).score(TWO_MODES));
        return (mixed ? builder.group(SplitGroup.of(2).learner(Fixtures.MEAN)) : builder).build();
    }

    @ParameterizedTest
    @CsvSource({"majority, false", "majority, true", "single, false", "exchangeable, false", "exchangeable, true"})
    void theSetsMatchACountPointByPoint(String rule, boolean mixed) {
        FittedSplits fitted = plan(mixed).fit(DATA);
        Rows row = TEST.rows().slice(0, 1);
        // A union's ballots are each split's own sets at the level that it is given.
        List<PredictionSet> ballots = fitted.predictor(
                        Rules.union(),
                        rule.equals("single")
                                ? Fraction.of(1, 10)
                                : rule.equals("majority") ? Fraction.of(5, 90) : Fraction.of(1, 20))
                .ballots(row, 0);
        int[] order = new Seeds(fitted.design().seed()).permutation(9);
        BiPredicate<Integer, Double> majorityOfFirst = (count, y) -> 2
                        * Arrays.stream(order, 0, count)
                                .filter(b -> ballots.get(b).contains(y))
                                .count()
                > count;

        PredictionSet set =
                fitted.predictor(Catalog.load().rule(rule), 0.1).predict(row).get(0);

        assertThat(set.intervals()).hasSize(2);
        DoubleStream ends = ballots.stream()
                .flatMap(ballot -> ballot.intervals().stream())
                .flatMapToDouble(piece -> DoubleStream.of(piece.lower(), piece.upper()))
                .flatMap(end -> DoubleStream.of(Math.nextDown(end), end, Math.nextUp(end)));
        DoubleStream.concat(ends, IntStream.range(-700, 700).mapToDouble(i -> i / 100.0))
                .forEach(y -> assertThat(set.contains(y))
                        .as("y = %s", y)
                        .isEqualTo(
                                switch (rule) {
                                    case "single" -> ballots.get(0).contains(y);
                                    case "majority" -> majorityOfFirst.test(9, y);
                                    default -> IntStream.rangeClosed(1, 9).allMatch(t -> majorityOfFirst.test(t, y));
                                }));
    }

    @ParameterizedTest
    @ValueSource(strings = {"majority", "single", "exchangeable"})
    void theEvaluationMeasuresPieces(String rule) {
        Result result = Evaluation.repeated(DATA, 200, 20)
                .run(List.of(Method.of(plan(false), Catalog.load().rule(rule), 0.1)))
                .get(0);

        assertThat(result.severalPiecesShare()).isEqualTo(1);
        // Each piece is about 4 standard deviations wide, and the hull would be over 11.
        assertThat(result.width().mean()).isBetween(1.8, 2.7);
        assertThat(result.coverage().mean())
                .isGreaterThan(0.9 - 3 * result.coverage().standardError());
    }

    @Test
    void aTargetInTheGapIsAMissForTheLambdaCheck() {
        LambdaCheck check =
                LambdaCheck.of(plan(false).fit(DATA).predictor(Rules.majority(), 0.1), Fixtures.targets(0, 0));

        assertThat(check.conditions().get(0).distribution()).endsWith(1.0);
    }

    @Test
    void eachGroupHasItsOwnPiecesAndAnUnseenOneTheWholeLine() {
        Dataset grouped = Fixtures.relabel(
                DATA,
                rows -> rows.withGroups(IntStream.range(0, rows.size())
                        .mapToObj(row -> "g" + row % 2)
                        .toArray(String[]::new)));

        List<PredictionSet> sets = plan(false)
                .fit(grouped)
                .predictor(Rules.majority(), 0.1)
                .predict(TEST.rows().slice(0, 3).withGroups("g0", "g1", "new"));

        assertThat(sets).map(set -> set.intervals().size()).containsExactly(2, 2, 1);
        assertThat(sets).doesNotHaveDuplicates().endsWith(PredictionSet.wholeLine());
    }

    @ParameterizedTest
    @ValueSource(strings = {"cv-plus", "cross-conformal", "subsample"})
    void aRuleThatKnowsOnlyEndsGivesTheHull(String name) {
        Rule rule = Catalog.load().rule(name);
        MultiSplit plan = MultiSplit.builder()
                .score(TWO_MODES)
                .splits(rule.defaultSplit())
                .build();

        PredictionSet set = plan.fit(DATA).predictor(rule, 0.1).predict(0);

        assertThat(set.intervals()).singleElement().matches(hull -> hull.lower() < -5.3 && hull.upper() > 5.3);
    }
}
