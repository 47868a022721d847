package io.multisplit.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.multisplit.FittedSplits;
import io.multisplit.MultiSplit;
import io.multisplit.Rules;
import io.multisplit.Splits;
import io.multisplit.data.Dataset;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Promise;
import io.multisplit.data.Rows;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class OnlinePredictorTest {
    private static final double[] ZEROS = new double[30];
    private static final double[] ONE_TO_THIRTY =
            IntStream.rangeClosed(1, 30).asDoubleStream().toArray();
    private static final List<String> TRACKERS = List.of("log", "aci:gamma=0.05,window=40", "quantile:step=2");

    private static OnlinePredictor start(String tracker, double alpha, int horizon) {
        return OnlinePredictor.builder()
                .tracker(tracker)
                .alpha(alpha)
                .horizon(horizon)
                .start(ZEROS, ONE_TO_THIRTY);
    }

    /** The adversary sees each set before it picks the outcome. It stays below 1,000, so that the bounds mean something. */
    private static double hostile(int kind, int step, PredictionSet set, SplittableRandom random) {
        double edge = set.isEmpty() ? 0 : Math.min(999, set.upper());
        return switch (kind) {
            case 0 -> Math.nextUp(edge);
            case 1 -> edge;
            case 2 -> step / 4.0;
            case 3 -> step / 300 % 2 == 0 ? 0 : 999 * random.nextDouble();
            default -> Math.min(999, 1 / random.nextDouble());
        };
    }

    @Property(tries = 90, seed = "19")
    void eachTrackerKeepsItsBoundOnHostileSequences(
            @ForAll @IntRange(max = 2) int tracker,
            @ForAll @IntRange(max = 4) int kind,
            @ForAll @IntRange(min = 1, max = 12) int delay,
            @ForAll boolean inDisorder,
            @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        OnlinePredictor online = start(TRACKERS.get(tracker), 0.05 * (1 + random.nextInt(6)), inDisorder ? 1 : delay);
        Map<Integer, List<Runnable>> due = new HashMap<>();
        long[] counts = new long[2];
        for (int step = 0; step < 4000; step++) {
            Forecast forecast = online.predict(0);
            double y = hostile(kind, step, forecast.set(), random);
            if (!inDisorder || random.nextInt(10) > 0) {
                due.computeIfAbsent(step + (inDisorder ? random.nextInt(delay) : delay - 1), when -> new ArrayList<>())
                        .add(() -> {
                            online.observe(forecast.step(), y);
                            counts[0]++;
                            counts[1] += forecast.set().contains(y) ? 0 : 1;
                        });
            }
            due.getOrDefault(step, List.of()).forEach(Runnable::run);
            Promise promise = online.promise();
            assertTrue(promise.outcomes() == counts[0] && promise.misses() == counts[1]);
            assertTrue(
                    counts[0] == 0
                            || (promise.atLeast() <= promise.missShare() && promise.missShare() <= promise.atMost()),
                    promise::toString);
        }
        assertThat(online.promise().atMost())
                .isLessThan(online.promise().alpha().doubleValue() + 0.16);
    }

    @Test
    void theBoundsAreThoseOfTheManual() {
        List<Promise> promises = TRACKERS.stream()
                .map(tracker -> {
                    OnlinePredictor online = start(tracker, 0.1, 4);
                    IntStream.range(0, 1000)
                            .forEach(step -> online.observe(online.predict(0).step(), step % 57));
                    return online.promise();
                })
                .toList();

        assertThat(promises.get(0).atMost())
                .isCloseTo(0.1 + (Math.log(56.0 / 28) + 4 * 0.05) / (0.05 * 1000), within(1e-12));
        assertThat(promises.get(1).atLeast()).isCloseTo(0.1 - (0.9 + 4 * 0.05) / (0.05 * 1000), within(1e-12));
        assertThat(promises.get(2).atMost()).isCloseTo(0.1 + (56.0 + 4 * 2) / (2 * 1000), within(1e-12));
        assertThat(promises.get(0).toString())
                .contains("at most 0.118", "Nothing is promised for any single step")
                .doesNotContain("coverage");
    }

    @Test
    void aciIsNotClippedOnEverRisingScores() {
        OnlinePredictor online = start("aci:gamma=0.05", 0.1, 1);

        IntStream.range(0, 2000)
                .forEach(step -> online.observe(online.predict(0).step(), 31 + step));

        assertThat(online.promise().missShare()).isBetween(0.09, 0.11);
    }

    @Test
    void aSmallAlphaIsUsedAsItIs() {
        SplittableRandom random = new SplittableRandom(1);
        for (String tracker : List.of("log", "aci", "quantile")) {
            OnlinePredictor online = start(tracker, 0.005, 1);
            IntStream.range(0, 60_000)
                    .forEach(step -> online.observe(online.predict(0).step(), 31 * random.nextDouble()));

            assertThat(online.promise().missShare()).isBetween(0.0045, 0.0055);
        }
    }

    @Test
    void logIsNeverInfiniteOrEmptyAndNeedsAScale() {
        OnlinePredictor online = start("log", 0.1, 1);
        IntStream.range(0, 3000)
                .forEach(step -> online.observe(online.predict(0).step(), 0));
        double[] mostlyExact = ZEROS.clone();
        mostlyExact[3] = 7;

        assertThat(online.predict(0).set().upper()).isCloseTo(0.028, within(1e-12));
        assertThat(OnlinePredictor.builder()
                        .start(ZEROS, mostlyExact)
                        .predict(0)
                        .set())
                .isEqualTo(PredictionSet.of(-7, 7));
        assertThatThrownBy(() -> OnlinePredictor.builder().start(ZEROS, ZEROS))
                .hasMessageContaining("no scale to start from");
    }

    @Test
    void aBadOutcomeIsRefusedAndChangesNothing() {
        OnlinePredictor online = start("log", 0.1, 1);
        online.observe(online.predict(0).step(), 1);
        online.predict(0);

        assertThatThrownBy(() -> online.observe(0, 1)).hasMessageContaining("has had its outcome");
        assertThatThrownBy(() -> online.observe(2, 1)).hasMessageContaining("has not been predicted");
        assertThatThrownBy(() -> online.observe(1, Double.NaN)).hasMessageContaining("not finite");
        assertThat(online.waiting()).containsExactly(1L);
        assertThat(online.promise().outcomes()).isEqualTo(1);
    }

    @Test
    void theStateStopsGrowingEvenIfOutcomesNeverCome() throws IOException {
        OnlinePredictor online = start("log", 0.1, 1);
        List<Integer> sizes = new ArrayList<>();
        for (int step = 1; step <= 1_000_000; step++) {
            Forecast forecast = online.predict(0);
            if (step % 10 > 0) {
                online.observe(forecast.step(), step % 37);
            }
            if (step % 250_000 == 0) {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                online.write(new DataOutputStream(bytes));
                sizes.add(bytes.size());
            }
        }

        assertThat(sizes).hasSize(4).containsOnly(sizes.get(0));
        assertThatThrownBy(() -> online.observe(9, 1)).hasMessageContaining("no longer waits");
    }

    @Test
    void aFitGivesTheMedianAndTheShapeOfItsScore() {
        Dataset data = Dataset.of(
                IntStream.range(0, 80).mapToObj(i -> new double[] {i % 40 + 1}).toArray(double[][]::new),
                IntStream.range(0, 80)
                        .mapToDouble(i -> (i % 40 + 1) * (10 + i % 3))
                        .toArray());
        Function<String, FittedSplits> fit = score -> MultiSplit.builder()
                .score(score)
                .splits(Splits.random(5))
                .build()
                .fit(data.slice(0, 40));
        OnlinePredictor plain = OnlinePredictor.builder().start(fit.apply("absolute"), data.slice(40, 80));
        OnlinePredictor relative = OnlinePredictor.builder().start(fit.apply("relative"), data.slice(50, 80));

        Forecast forecast = plain.predict(20);

        assertThat(forecast.point())
                .isEqualTo(fit.apply("absolute")
                        .predictor(Rules.union(), 0.2)
                        .predictWithPoints(Rows.of(new double[] {20}))
                        .get(0)
                        .point());
        assertThat(plain.predict(40).set().width()).isCloseTo(forecast.set().width(), within(1e-9));
        assertThat(relative.predict(40).set().width()
                        / relative.predict(20).set().width())
                .isCloseTo(2, within(0.1));
        assertThatThrownBy(() -> OnlinePredictor.builder().start(fit.apply("signed"), data))
                .hasMessageContaining("a single margin");
    }
}
