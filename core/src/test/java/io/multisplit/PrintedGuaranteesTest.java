package io.multisplit;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.Interval;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.evaluation.Result;
import io.multisplit.evaluation.Scorecard;
import io.multisplit.internal.numerics.Spread;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each simulation counts exactly the event that its guarantee states. */
class PrintedGuaranteesTest {
    private static final String AMONG_KNOWN = "the new row has a label that the fit knows";

    /** A twelfth of the rows have a label that hardly any other row has. The others' label follows the feature, mostly. */
    private static Dataset rareLabels(int size, Random random) {
        double[][] x = new double[size][];
        List<String> labels = new ArrayList<>();
        for (int row = 0; row < size; row++) {
            x[row] = new double[] {random.nextGaussian()};
            labels.add(
                    random.nextInt(12) == 0
                            ? "rare " + random.nextInt(400)
                            : x[row][0] + random.nextGaussian() > 0 ? "a" : "b");
        }
        return Dataset.ofLabels(Rows.of(x), labels);
    }

    /** It is quick, and gives most of its probability to the two common labels, which sort first. */
    private static final ProbabilityLearner BY_FEATURE = (training, seed) -> ProbabilityModel.perRow(row -> {
        double[] chances = new double[training.classes().size()];
        Arrays.fill(chances, 1e-3 / chances.length);
        chances[0] += 0.999 / (1 + Math.exp(-2 * row[0]));
        chances[1] += 0.999 / (1 + Math.exp(2 * row[0]));
        return chances;
    });

    /** Returns the mean less three standard errors, and the mean plus as many. */
    private static Interval band(double[] values) {
        Spread spread = Spread.of(values);
        double margin = 3 * spread.deviation() / Math.sqrt(values.length - 1.0);
        return new Interval(spread.mean() - margin, spread.mean() + margin);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"single, 0.05", "single, 0.2", "calibrated, 0.05", "calibrated, 0.2", "majority, 0.2"})
    void theFloorHoldsAmongTheKnownLabelsAndNotAmongAll(String rule, double alpha) {
        Random random = new Random(1);
        double[] known = new double[200];
        double[] all = new double[known.length];
        for (int repeat = 0; repeat < known.length; repeat++) {
            Predictor predictor = MultiSplit.builder()
                    .classifier(BY_FEATURE)
                    .splits(Splits.random(15))
                    .seed(repeat)
                    .threads(1)
                    .build()
                    .fit(rareLabels(120, random))
                    .predictorNamed(rule, Fraction.of(alpha));
            assertThat(predictor.guarantee().assumptions()).contains(AMONG_KNOWN);
            Dataset test = rareLabels(100, random).withClasses(predictor.classes());
            List<PredictionSet> sets = predictor.predict(test.rows());
            long covered = IntStream.range(0, 100)
                    .filter(row -> sets.get(row).contains(test.target(row)))
                    .count();
            known[repeat] = (double) covered
                    / Arrays.stream(test.targets())
                            .filter(label -> label < predictor.classes().size())
                            .count();
            all[repeat] = covered / 100.0;
        }

        assertThat(band(known).lower()).isGreaterThanOrEqualTo(1 - alpha);
        if (alpha < 1.0 / 12) {
            assertThat(band(all).upper()).isLessThan(1 - alpha);
        }
    }

    @ParameterizedTest
    @CsvSource({"top-k, majority", "aps, single", "lac, cross-conformal"})
    void otherScoresAndRulesMustAssumeThatNoLabelIsNew(String score, String rule) {
        MultiSplit plan = MultiSplit.builder()
                .classifier(BY_FEATURE)
                .score(score)
                .splits(Splits.kfold(3))
                .build();

        assertThat(plan.guarantee(rareLabels(120, new Random(1)), Catalog.load().rule(rule), Fraction.of(0.1))
                        .assumptions())
                .containsExactly("the fit knows every label that can occur");
    }

    private static Dataset noisy(int size, Random random) {
        double[][] x = new double[size][];
        Arrays.setAll(x, row -> new double[] {random.nextGaussian()});
        return Dataset.of(
                x,
                Arrays.stream(x)
                        .mapToDouble(row -> 100 + 10 * row[0] + 5 * random.nextGaussian())
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"loo", "kfold:folds=4"})
    void quantilesPooledOverFoldsAreNearTheirLevels(String splits) {
        Random random = new Random(2);
        double[] below = new double[200];
        for (int repeat = 0; repeat < below.length; repeat++) {
            Distributions all = MultiSplit.builder()
                    .learner(Learners.ridge(0.1, true))
                    .splits(splits)
                    .threads(1)
                    .build()
                    .fit(noisy(39, random))
                    .predictor(Rules.crossConformal(), 0.1)
                    .distributions();
            Dataset test = noisy(40, random);
            below[repeat] =
                    all.mapNumbered(test.rows(), (row, one) -> test.target(row) < one.quantile(0.1) ? 1 : 0).stream()
                            .mapToInt(miss -> miss)
                            .average()
                            .orElseThrow();
        }

        // The bound that is proven is above 0.2. A level that is right by definition does far better.
        assertThat(Spread.of(below).mean()).isBetween(0.08, 0.12);
    }

    /** Many rows have too few of the small relative scores, so the radius is an absolute one, and far too large for those. */
    @Test
    void rescalingNarrowsAVoteOfScoresInDifferentUnitsAndKeepsItsFloor() {
        Random random = new Random(3);
        double[] widths = new double[2];
        double[] coverage = new double[30];
        for (int repeat = 0; repeat < coverage.length; repeat++) {
            Dataset training = noisy(150, random);
            Dataset test = noisy(200, random);
            for (int rescaled = 0; rescaled < 2; rescaled++) {
                UnaryOperator<String> named = rescaled == 1 ? score -> "rescaled:of=[" + score + "]" : score -> score;
                Predictor predictor = MultiSplit.builder()
                        .learner(Learners.ridge(0.1, true))
                        .score(named.apply("absolute"))
                        .score(named.apply("absolute"))
                        .score(named.apply("relative"))
                        .splits(Splits.random(30))
                        .seed(repeat)
                        .build()
                        .fit(training)
                        .predictor(Rules.calibrated(), 0.1);
                Result result = Scorecard.of("", predictor).add(test).result();
                assertThat(predictor.diagnostics().stream()
                                .anyMatch(found -> found.code().equals("mixed-units")))
                        .isEqualTo(rescaled == 0);
                widths[rescaled] += result.width().mean();
                coverage[repeat] = result.coverage().mean();
            }
        }

        assertThat(widths[1]).isLessThan(0.9 * widths[0]);
        assertThat(band(coverage).upper()).isGreaterThan(0.9);
    }
}
