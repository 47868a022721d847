package io.multisplit.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.Fixtures;
import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.Rules;
import io.multisplit.Scores;
import io.multisplit.Splits;
import io.multisplit.data.Dataset;
import io.multisplit.data.Interval;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.internal.plan.TargetKind;
import io.multisplit.internal.plan.TargetMap;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EvaluationTest {
    private static final Dataset DATA = Fixtures.linear(200, 2, 1);
    private static final Predictor NINE = Fixtures.calibrated(Scores.absolute(), Fixtures.targets(Fixtures.oneTo(9)))
            .predictor(Rules.majority(), 0.1);

    @Test
    void everyFigureOfAScorecardIsAsWorkedByHand() {
        PredictionSet pieces = PredictionSet.of(List.of(new Interval(0, 1), new Interval(4, 6)));
        List<Prediction> predictions = Stream.of(
                        PredictionSet.of(0, 2), pieces, PredictionSet.empty(), PredictionSet.of(-1, 6))
                .map(set -> new Prediction(1, set))
                .toList();
        Dataset labelled = Fixtures.relabel(Fixtures.targets(2, 3, 3, 0), rows -> rows.withGroups("b", "a", "b", "b"));

        Result result = Scorecard.of("m", NINE)
                .add(labelled.slice(0, 1), predictions.subList(0, 1))
                .add(labelled.slice(1, 4), predictions.subList(1, 4))
                .result();

        assertThat(result.coverage().mean()).isEqualTo(0.5);
        assertThat(result.coverage().standardError()).isCloseTo(Math.sqrt(0.25 / 3), within(1e-12));
        assertThat(result.width()).isEqualTo(new Summary(3, Math.sqrt(26 / 3.0 / 4), 0, 0, 2, 3, 7));
        assertThat(result.intervalScore()).isEqualTo((12 + 20 * (1 + 2)) / 4.0);
        assertThat(List.of(result.emptyShare(), result.severalPiecesShare(), result.unboundedShare()))
                .containsExactly(0.25, 0.25, 0.0);
        assertThat(result.byGroup()).containsExactly(new Subset("a", 0.25, 0, 3), new Subset("b", 0.75, 2 / 3.0, 3));
        assertThat(result.byWidth()).extracting(Subset::coverage).containsExactly(0.0, 1.0, 0.0, 1.0);
    }

    @Test
    void unboundedSetsAreCountedAndMakeTheMeanWidthInfinite() {
        Result result = Evaluation.repeated(DATA, 10, 3)
                .withSeedVariation()
                .run(List.of(Method.of(MultiSplit.builder().build(), Rules.majority(), 0.1)))
                .get(0);
        assertThat(List.of(
                        result.coverage().mean(),
                        result.unboundedShare(),
                        result.seedVariation().orElseThrow()))
                .containsExactly(1.0, 1.0, 0.0);
        assertThat(result.width().mean()).isInfinite();
        assertThat(result.warnings())
                .satisfiesExactly(line -> assertThat(line).contains("infinite interval"), line -> assertThat(line)
                        .contains("570 of the 570 sets"));
    }

    @Test
    void theSymmetricDifferenceCountsWhatOnlyOneSetHolds() {
        PredictionSet pieces = PredictionSet.of(List.of(new Interval(0, 1), new Interval(4, 6)));
        assertThat(TargetKind.of(List.of(), TargetMap.NONE).difference(pieces, PredictionSet.of(0.5, 5)))
                .isEqualTo(0.5 + 3 + 1);
        assertThat(TargetKind.of(List.of(), TargetMap.NONE).difference(pieces, PredictionSet.empty()))
                .isEqualTo(3);
        assertThat(TargetKind.of(List.of(), TargetMap.NONE).difference(pieces, PredictionSet.wholeLine()))
                .isInfinite();
    }

    @Test
    void rulesShareTheirFitsAndNoTestRowIsFitted() {
        AtomicInteger fits = new AtomicInteger();
        Learner counting = (training, seed) -> {
            fits.incrementAndGet();
            Set<Double> seen = Arrays.stream(training.rows().column(0)).boxed().collect(Collectors.toSet());
            return Model.perRow(row -> seen.contains(row[0]) ? Double.NaN : 0);
        };
        MultiSplit plan =
                MultiSplit.builder().learner(counting).splits(Splits.random(5)).build();
        List<Result> results = Evaluation.repeated(DATA, 60, 4)
                .run(List.of(Method.of(plan, Rules.majority(), 0.2), Method.of(plan, Rules.union(), 0.1)));
        assertThat(fits).hasValue(20);
        assertThat(results).extracting(Result::method).containsExactly("majority", "union");
    }

    @Test
    void resultsDependOnTheSeedButNotOnTheThreads() {
        List<Method> methods =
                List.of(Method.of(MultiSplit.builder().splits(Splits.random(5)).build(), Rules.leftskewed(), 0.2));
        Evaluation evaluation =
                Evaluation.repeated(DATA, 60, 6).withSeedVariation().withLambdaCheck();
        String once = evaluation.withThreads(1).run(methods).toString();
        assertThat(evaluation.withThreads(8).run(methods).toString()).isEqualTo(once);
        assertThat(evaluation.withSeed(2).run(methods).toString()).isNotEqualTo(once);
    }

    @Test
    void weightedTestRowsMeasureTheShiftedPopulation() {
        // Only the rows with the target 100 have weight, and they are the only ones that a radius of 100 is needed for.
        double[] y = IntStream.range(0, 200).mapToDouble(i -> i % 2 * 100).toArray();
        Dataset data = Fixtures.relabel(Fixtures.targets(y), rows -> rows.withWeights(y)
                .withGroups(Arrays.stream(y).mapToObj(Double::toString).toArray(String[]::new)));
        Result result = Evaluation.repeated(data, 100, 3)
                .run(List.of(Method.of(
                        MultiSplit.builder()
                                .learner(Fixtures.constant(0))
                                .splits("all")
                                .build(),
                        Rules.majority(),
                        0.1)))
                .get(0);
        assertThat(result.byGroup()).containsExactly(new Subset("100.0", 1, 1, 200));
    }

    @Test
    void aLongStreamKeepsAnEvenSample() {
        RowSample sample = new RowSample(4);
        IntStream.range(0, 16).forEach(i -> sample.add(new RowSample.Row(i, 1, true, "")));
        assertThat(sample.rows()).extracting(RowSample.Row::width).containsExactly(0.0, 4.0, 8.0, 12.0);
    }
}
