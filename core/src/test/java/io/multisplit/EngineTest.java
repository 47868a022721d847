package io.multisplit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.spi.FitException;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.Rule;
import io.multisplit.spi.Split;
import io.multisplit.spi.SplitSequence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EngineTest {
    @ParameterizedTest
    @CsvSource({"random:count=7, 7", "kfold:folds=5, 5", "loo, 30"})
    void noLearnerIsHandedACalibrationRow(String splits, int count) {
        List<List<Double>> seen = new CopyOnWriteArrayList<>();
        Learner learner = mock(Learner.class);
        when(learner.fit(any(), anyLong())).thenAnswer(call -> {
            Dataset training = call.getArgument(0);
            return (Model) calibration -> {
                seen.add(DoubleStream.concat(
                                Arrays.stream(training.rows().column(0)), Arrays.stream(calibration.column(0)))
                        .sorted()
                        .boxed()
                        .toList());
                return new double[calibration.size()];
            };
        });

        MultiSplit.builder().learner(learner).splits(splits).build().fit(Fixtures.targets(Fixtures.oneTo(30)));

        verify(learner, times(count)).fit(any(), anyLong());
        // A row's feature is its number, so the two parts of a split must list each row exactly once.
        assertThat(seen)
                .hasSize(count)
                .containsOnly(IntStream.range(0, 30).asDoubleStream().boxed().toList());
    }

    @Property(tries = 50, seed = "3")
    void oneSplitIsSplitConformal(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 99) int percent,
            @ForAll @IntRange(min = 1, max = 40) int m) {
        Dataset data = Fixtures.linear(20 + m, 3, seed);
        Dataset calibration = data.slice(20, data.size());
        Model model = Learners.ridge().fit(data.slice(0, 20), 0);
        double[] predicted = model.predict(calibration.rows());
        double[] scores = IntStream.range(0, m)
                .mapToDouble(i -> Math.abs(calibration.target(i) - predicted[i]))
                .sorted()
                .toArray();
        int rank = ((100 - percent) * (m + 1) + 99) / 100;
        double radius = rank > m ? Double.POSITIVE_INFINITY : scores[rank - 1];
        double centre = model.predict(Rows.of(new double[] {1, 2, 3}))[0];

        FittedSplits fitted = MultiSplit.builder()
                .splits(request -> SplitSequence.of(
                        1,
                        b -> Split.holdingOut(
                                20 + m, IntStream.range(20, 20 + m).toArray())))
                .build()
                .fit(data);

        for (Rule rule : List.of(
                Rules.majority(),
                Rules.union(),
                Rules.bonferroni(),
                Rules.leftskewed(),
                Rules.single(),
                Rules.subsample())) {
            PredictionSet set =
                    fitted.predictor(rule, Fraction.of(percent, 100)).predict(1, 2, 3);
            assertThat(set.intervals()).hasSize(1);
            assertThat(set.lower()).isCloseTo(centre - radius, within(1e-12));
            assertThat(set.upper()).isCloseTo(centre + radius, within(1e-12));
        }
    }

    @Property(tries = 10, seed = "4")
    void threadsAndBatchesChangeNoBit(@ForAll long seed, @ForAll boolean folds) {
        Learner random = (training, own) -> Model.perRow(row -> row[0] + new Random(own).nextDouble());
        MultiSplit plan = MultiSplit.builder()
                .learner("ridge")
                .learner(random)
                .score("normalized")
                .splits(folds ? "kfold" : "random")
                .seed(seed)
                .build();
        Dataset data = Fixtures.linear(900, 7, seed);
        Function<Integer, Predictor> on = threads -> plan.withThreads(threads)
                .fit(data.slice(0, 300))
                .predictor(folds ? Rules.crossConformal() : Rules.majority(), 0.1);
        Predictor predictor = on.apply(8);
        List<Prediction> predictions = predictor.predictWithPoints(data.rows());
        assertThat(on.apply(1).predictWithPoints(data.rows())).isEqualTo(predictions);
        assertThat(predictor.predict(data.rows().row(700)))
                .isEqualTo(predictions.get(700).set());
    }

    @Test
    void groupsTakeTheSplitsInTurnUntilEachHasItsCount() {
        FittedSplits fitted = MultiSplit.builder()
                .group(SplitGroup.of(1).learner(Fixtures.constant(1)).calibration(10))
                .group(SplitGroup.of(3).learner(Fixtures.constant(2)).calibration(0.75))
                .group(SplitGroup.of(2).learner(Fixtures.constant(7)))
                .build()
                .fit(Fixtures.targets(new double[40]));
        Rows row = Rows.of(new double[1]);
        Predictor predictor = fitted.predictor(Rules.union(), 0.1);
        assertThat(predictor.ballots(row, 0))
                .extracting(PredictionSet::width)
                .containsExactly(2.0, 4.0, 14.0, 4.0, 14.0, 4.0);
        assertThat(predictor.predictWithPoints(row).get(0).point()).isEqualTo(2);
        assertThat(fitted.summary(row, Fraction.of(0.1)))
                .extracting(group -> List.of((double) group.count(), group.calibrationRows(), group.meanWidth()))
                .containsExactly(List.of(1.0, 10.0, 2.0), List.of(3.0, 30.0, 4.0), List.of(2.0, 20.0, 14.0));
    }

    @Test
    void aSplitDependsOnTheSeedAndItsIndexAlone() {
        Dataset data = Fixtures.linear(60, 2, 1);
        Function<Integer, List<PredictionSet>> ballots = count -> MultiSplit.builder()
                .splits(Splits.random(count))
                .build()
                .fit(data)
                .predictor(Rules.union(), 0.2)
                .ballots(data.rows(), 0);
        assertThat(ballots.apply(9).subList(0, 4)).isEqualTo(ballots.apply(4)).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(strings = {"random:count=6", "loo", "bootstrap:count=10"})
    void missingValuesAreImputedFromTheTrainingPartAlone(String splits) {
        double[][] x = IntStream.range(0, 40)
                .mapToObj(i -> new double[] {i, i % 4 == 0 ? Double.NaN : i * i, i % 3 == 0 ? Double.NaN : 0.1})
                .toArray(double[][]::new);
        AtomicInteger checked = new AtomicInteger();
        Learner checking = (training, seed) -> {
            double mean = Arrays.stream(training.rows().column(0))
                    .filter(i -> i % 4 != 0)
                    .map(i -> i * i)
                    .average()
                    .orElseThrow();
            assertThat(training.rows().column(2)).containsOnly(0.1);
            Model model = Model.perRow(row -> {
                assertThat(row[1]).isCloseTo(row[0] % 4 == 0 ? mean : row[0] * row[0], within(1e-9));
                return checked.incrementAndGet();
            });
            model.predict(training.rows());
            return model;
        };
        MultiSplit.builder()
                .learner(checking)
                .splits(splits)
                .build()
                .fit(Dataset.of(Rows.allowingMissing(x), new double[40]))
                .predictor(Rules.majority(), 0.5)
                .predict(100, Double.NaN, 0);
        assertThat(checked.get()).isGreaterThan(240);
    }

    @Test
    void progressCountsEverySplitInOrder() {
        List<String> updates = new ArrayList<>();
        MultiSplit.builder()
                .splits(Splits.random(3))
                .threads(3)
                .build()
                .fit(Fixtures.linear(30, 1, 1), (done, total) -> updates.add(done + "/" + total));
        assertThat(updates).containsExactly("0/3", "1/3", "2/3", "3/3");
    }

    @Test
    void aFailureNamesTheFirstSplitAndItsLearner() {
        RuntimeException cause = new ArithmeticException("singular");
        class Fragile implements Learner {
            @Override
            public Model fit(Dataset training, long seed) {
                throw cause;
            }
        }
        assertThatThrownBy(() -> MultiSplit.builder()
                        .learner("ridge")
                        .learner(new Fragile())
                        .threads(8)
                        .build()
                        .fit(Fixtures.linear(30, 1, 1)))
                .isInstanceOf(FitException.class)
                .hasMessageContainingAll("split 2 of 51", "Fragile", "singular")
                .hasCause(cause);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void anInterruptStopsTheFit(int threads) {
        Thread caller = Thread.currentThread();
        AtomicInteger started = new AtomicInteger();
        Learner endless = (training, seed) -> {
            if (started.incrementAndGet() == 1) {
                caller.interrupt();
            }
            while (true) {
                Parallel.checkInterrupt();
                Thread.onSpinWait();
            }
        };
        assertThatThrownBy(() -> MultiSplit.builder()
                        .learner(endless)
                        .threads(threads)
                        .build()
                        .fit(Fixtures.linear(30, 1, 1)))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(started.get()).isBetween(1, threads);
    }

    @Test
    void aLearnerCannotChangeTheData() {
        double[][] x = {{1}, {2}};
        Dataset data = Dataset.of(x, new double[] {1, 2});
        x[0][0] = 9;
        data.rows().row(0)[0] = 9;
        data.rows().toArray()[0][0] = 9;
        data.targets()[0] = 9;
        assertThat(List.of(data.rows().get(0, 0), data.target(0))).containsOnly(1.0);
    }
}
