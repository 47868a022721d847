package io.multisplit.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.FittedSplits;
import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.Rules;
import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.data.SourceColumn;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class MonitorTest {
    private static final FittedSplits FIT = fit(data(400, 1));
    private static final Predictor PREDICTOR = FIT.predictor(Rules.single(), 0.1);
    private static final double FAR = 1e6;

    private static Dataset data(int size, long seed) {
        Random random = new Random(seed);
        double[][] x = new double[size][];
        Arrays.setAll(x, i -> new double[] {random.nextGaussian(), random.nextGaussian()});
        return Dataset.of(
                Rows.of(x).withNames(List.of("a", "b")),
                Arrays.stream(x)
                        .mapToDouble(row -> 2 * row[0] + random.nextGaussian())
                        .toArray());
    }

    private static Dataset changed(Dataset data, UnaryOperator<Rows> change) {
        return data.withRows(change.apply(data.rows()));
    }

    private static String[] names(int size, IntFunction<String> name) {
        return IntStream.range(0, size).mapToObj(name).toArray(String[]::new);
    }

    private static Dataset grouped(int size, long seed) {
        return changed(data(size, seed), rows -> rows.withGroups(names(size, i -> i % 4 == 0 ? "north" : "south")));
    }

    private static Dataset missed(Rows rows) {
        return Dataset.of(
                rows, IntStream.range(0, rows.size()).mapToDouble(i -> FAR).toArray());
    }

    /** One split, which calibrates on half of the rows. */
    private static FittedSplits fit(Dataset data) {
        return MultiSplit.builder().splits("random:count=1").build().fit(data);
    }

    private static List<String> codes(Monitor monitor) {
        return monitor.status().diagnostics().stream().map(Diagnostic::code).toList();
    }

    private static byte[] bytes(Monitor monitor) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        monitor.write(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    private static Monitor resumed(Monitor monitor, Monitor.Builder settings) throws IOException {
        return settings.resume(new DataInputStream(new ByteArrayInputStream(bytes(monitor))));
    }

    private static void assertRefused(ThrowingCallable call, String words) {
        assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContaining(words);
    }

    @Test
    void ringsAtThe17thMissAfterALongGoodRunAndUntilItIsReset() {
        Monitor monitor = Monitor.of(PREDICTOR).start();
        Rows rows = data(1000, 2).rows();
        Dataset hits = Dataset.of(
                rows,
                PREDICTOR.predictWithPoints(rows).stream()
                        .mapToDouble(made -> made.point())
                        .toArray());

        monitor.observe(hits);
        monitor.observe(missed(rows.slice(0, 16)));
        assertThat(monitor.status().rings()).isFalse();
        monitor.observe(missed(rows.slice(16, 17)));
        monitor.observe(hits);
        assertThat(monitor.status().alarmAt()).hasValue(1017);
        assertThat(codes(monitor)).containsExactly("coverage-alarm");

        monitor.resetAlarm();
        assertThat(monitor.status().rings()).isFalse();
        assertThat(monitor.status().evidence()).isEqualTo(1);
        assertThat(monitor.status().all().outcomes()).isEqualTo(2017);
    }

    @Test
    void with200CalibrationRowsAndNoDriftAtMostOneOf100RunsRings() {
        int rang = 0;
        int warned = 0;
        for (int run = 0; run < 100; run++) {
            FittedSplits fitted = fit(data(400, 1000 + run));
            assertThat(fitted.design().calibrationSize(0)).isEqualTo(200);
            Monitor monitor = Monitor.of(fitted.predictor(Rules.single(), 0.1)).start();
            monitor.observe(data(1000, 2000 + run));
            rang += monitor.status().rings() ? 1 : 0;
            warned += codes(monitor).isEmpty() ? 0 : 1;
        }

        assertThat(rang).isLessThanOrEqualTo(1);
        assertThat(warned).isLessThanOrEqualTo(2);
    }

    @Test
    void lateOutcomesInAnyOrderGiveTheFiguresOfTheLatestOnesPerGroup() {
        Predictor predictor = fit(grouped(400, 1)).predictor(Rules.single(), 0.2);
        Monitor monitor = Monitor.of(predictor).window(50).start();
        Dataset fresh = grouped(300, 2);
        List<PredictionSet> sets = predictor.predict(fresh.rows());
        List<Integer> order = new ArrayList<>(IntStream.range(0, 300).boxed().toList());
        Collections.shuffle(order, new Random(3));

        assertThat(monitor.predict(List.of(names(300, i -> "id" + i)), fresh.rows()))
                .isEqualTo(predictor.predictWithPoints(fresh.rows()));
        List<Integer> arrived = order.subList(0, 290);
        arrived.forEach(i -> assertThat(monitor.observe("id" + i, fresh.target(i)))
                .isEqualTo(sets.get(i).contains(fresh.target(i))));

        MonitorStatus status = monitor.status();
        assertThat(status.waiting()).isEqualTo(10);
        assertThat(status.byGroup()).containsOnlyKeys("north", "south");
        for (String group : List.of("", "north", "south")) {
            List<Integer> all = arrived.stream()
                    .filter(i -> fresh.rows().group(i).contains(group))
                    .toList();
            List<Integer> latest = all.subList(all.size() - 50, all.size());
            MonitorStatus.Recent figures = status.byGroup().getOrDefault(group, status.all());
            assertThat(figures.outcomes()).isEqualTo(all.size());
            assertThat(figures.recent()).isEqualTo(50);
            assertThat(figures.coverage())
                    .isEqualTo(latest.stream()
                                    .filter(i -> sets.get(i).contains(fresh.target(i)))
                                    .count()
                            / 50.0);
            assertThat(figures.width())
                    .isCloseTo(
                            latest.stream()
                                            .mapToDouble(i -> sets.get(i).width())
                                            .sum()
                                    / 50,
                            within(1e-12));
        }
    }

    @Test
    void labelsAreMatchedByNameAndAnUnknownOneIsAMiss() {
        Dataset numbers = data(400, 1);
        List<String> labels = Arrays.stream(numbers.targets())
                .mapToObj(y -> y > 0 ? "high" : "low")
                .toList();
        Monitor monitor = Monitor.of(
                        fit(Dataset.ofLabels(numbers.rows(), labels)).predictor(Rules.single(), 0.1))
                .start();
        Rows low = Rows.of(new double[] {-2, 0});
        List.of("a", "b", "c").forEach(id -> monitor.predict(id, low));

        assertRefused(() -> monitor.observe("a", 1), "the fit is on labels");
        assertThat(monitor.observe("a", "low")).isTrue();
        assertThat(monitor.observe("b", "high")).isFalse();
        assertThat(codes(monitor)).isEmpty();
        assertThat(monitor.observe("c", "none")).isFalse();
        assertThat(monitor.observe(Dataset.ofLabels(low, List.of("low")))).isEmpty();

        assertThat(monitor.status().all()).isEqualTo(new MonitorStatus.Recent(4, 4, 0.5, 1));
        assertThat(codes(monitor)).containsExactly("unknown-label");
    }

    @Test
    void aRefusedCallChangesNothing() throws IOException {
        Monitor monitor = Monitor.of(PREDICTOR).start();
        Rows rows = data(3, 2).rows();
        monitor.predict(List.of("a", "done"), rows.slice(0, 2));
        monitor.observe("done", 0);
        byte[] before = bytes(monitor);

        monitor.predict("a", rows.slice(0, 1));
        assertRefused(() -> monitor.predict(List.of("new", "a"), rows.slice(0, 2)), "'a' already waits");
        assertRefused(() -> monitor.predict(List.of("new", "new"), rows.slice(0, 2)), "'new' already waits");
        assertRefused(() -> monitor.predict("new", rows), "one id per row");
        assertRefused(() -> monitor.predict("x".repeat(201), rows.slice(0, 1)), "200 characters");
        assertRefused(() -> monitor.predict("new", Rows.of(new double[] {1})), "2 features");
        assertRefused(() -> monitor.observe("done", 0), "no set waits");
        assertRefused(() -> monitor.observe("a", Double.NaN), "finite");
        assertRefused(() -> monitor.observe("a", "low"), "the fit is on numbers");
        assertRefused(() -> monitor.observe(data(3, 2), List.of()), "one prediction per row");
        assertRefused(() -> Monitor.of(PREDICTOR).window(0), "window");
        assertRefused(() -> Monitor.of(PREDICTOR).capacity(0), "capacity");

        assertThat(bytes(monitor)).isEqualTo(before);
    }

    @Test
    void theOldestSetsAreForgottenWithAWarning() {
        Monitor monitor = Monitor.of(PREDICTOR).capacity(3).start();

        monitor.predict(List.of(names(5, i -> "id" + i)), data(5, 2).rows());

        assertRefused(() -> monitor.observe("id1", 0), "forgotten");
        assertThat(monitor.observe("id2", FAR)).isFalse();
        assertThat(monitor.status().waiting()).isEqualTo(2);
        assertThat(monitor.status().diagnostics()).singleElement().asString().contains("the oldest 2");
    }

    @Test
    void theAlarmCountsOneRowOfEachCluster() {
        Predictor predictor = fit(changed(data(400, 1), rows -> rows.withClusters(names(400, i -> "p" + i / 2))))
                .predictor(Rules.single(), 0.1);
        Monitor monitor = Monitor.of(predictor).start();
        Rows rows = data(170, 2).rows().withClusters(names(170, i -> "q" + i / 10));

        monitor.observe(missed(rows.slice(0, 160)));
        assertThat(codes(monitor)).isEmpty();
        monitor.observe(missed(rows.slice(160, 170)));

        assertThat(monitor.status().alarmAt()).hasValue(161);
        assertThat(monitor.observe(data(1, 3))).extracting(Diagnostic::code).containsExactly("no-test-clusters");
    }

    @Test
    void noticesDriftWithoutOutcomesAndForgetsItOnceItHasPassed() {
        Monitor monitor = Monitor.of(PREDICTOR).window(300).start();
        double[][] moved = data(300, 3).rows().toArray();
        Arrays.stream(moved).forEach(row -> row[1] = Math.abs(row[1]) / 2);

        monitor.observe(data(2000, 2));
        assertThat(codes(monitor)).isEmpty();
        IntStream.range(0, 300).forEach(i -> monitor.predict("id" + i, Rows.of(moved[i])));
        assertThat(codes(monitor)).containsExactly("shifted-rows");
        assertThat(monitor.status().diagnostics().get(0).columns()).containsExactly("b");
        monitor.observe(data(300, 4));
        assertThat(codes(monitor)).isEmpty();
    }

    @Test
    void noticesNewCategoriesAndGroupsForOneWindow() {
        double[][] x = new double[400][];
        Arrays.setAll(x, i -> new double[] {i % 2, 1 - i % 2, i % 5});
        Rows rows = Rows.of(x)
                .withColumns(List.of(
                        new SourceColumn("colour", SourceColumn.Kind.INDICATORS, 2),
                        new SourceColumn("town", SourceColumn.Kind.CODE, 1)))
                .withGroups(names(400, i -> "north"));
        Dataset training = data(400, 1).withRows(rows);
        Monitor monitor = Monitor.of(fit(training).predictor(Rules.single(), 0.1))
                .window(100)
                .start();

        monitor.predict("a", Rows.of(new double[] {0, 0, -1}).withGroups("west"));
        monitor.observe(training.slice(0, 99));

        assertThat(codes(monitor)).containsExactly("unknown-group", "new-category");
        assertThat(monitor.status().diagnostics().get(1).columns()).containsExactly("colour", "town");
        monitor.observe(training.slice(99, 100));
        assertThat(codes(monitor)).isEmpty();
    }

    @Test
    void aResumedMonitorEqualsAnUnbrokenOne() throws IOException {
        Monitor.Builder settings = Monitor.of(fit(grouped(400, 1)).predictor(Rules.single(), 0.1))
                .window(40)
                .capacity(20);
        Dataset fresh = changed(grouped(300, 2), rows -> rows.withClusters(names(300, i -> "c" + i / 2))
                .withGroups(names(300, i -> i % 70 == 0 ? "west" : i % 4 == 0 ? "north" : "south")));
        Monitor unbroken = settings.start();
        Monitor broken = settings.start();
        for (int i = 0; i < 300; i++) {
            for (Monitor monitor : List.of(unbroken, broken)) {
                monitor.predict("id" + i, fresh.rows().slice(i, i + 1));
                if (i >= 5 && i % 7 != 0) {
                    monitor.observe("id" + (i - 5), i > 220 ? FAR : fresh.target(i - 5));
                }
            }
            broken = resumed(broken, settings);
            assertThat(broken.status()).isEqualTo(unbroken.status());
        }

        assertThat(codes(broken)).contains("coverage-alarm", "forgotten-sets", "unknown-group");
        assertThat(bytes(broken)).isEqualTo(bytes(unbroken));
    }

    @Test
    void resumesWithAnotherWindowButNotWithAnotherFitRuleOrLevel() throws IOException {
        Monitor monitor = Monitor.of(PREDICTOR).start();
        Monitor narrow = Monitor.of(PREDICTOR).window(30).start();
        List.of(monitor, narrow).forEach(each -> each.observe(data(100, 2)));

        assertThat(resumed(monitor, Monitor.of(PREDICTOR).window(30)).status()).isEqualTo(narrow.status());
        assertRefused(
                () -> resumed(monitor, Monitor.of(fit(data(400, 5)).predictor(Rules.single(), 0.1))), "another model");
        assertRefused(() -> resumed(monitor, Monitor.of(FIT.predictor(Rules.single(), 0.2))), "rule or alpha");
        assertRefused(() -> resumed(monitor, Monitor.of(FIT.predictor(Rules.calibrated(), 0.1))), "rule or alpha");
    }

    @Test
    void manyThreadsLoseNoOutcome() throws InterruptedException {
        Monitor monitor = Monitor.of(PREDICTOR).window(4000).start();
        Dataset fresh = data(4000, 2);
        List<Thread> threads = IntStream.range(0, 8)
                .mapToObj(first -> new Thread(() -> {
                    for (int i = first; i < 4000; i += 8) {
                        monitor.predict("id" + i, fresh.rows().slice(i, i + 1));
                        monitor.observe("id" + i, fresh.target(i));
                        if (i % 100 == 0) {
                            monitor.status();
                        }
                    }
                }))
                .toList();
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }
        Monitor alone = Monitor.of(PREDICTOR).window(4000).start();
        alone.observe(fresh);

        assertThat(monitor.status().waiting()).isZero();
        assertThat(monitor.status().all().outcomes()).isEqualTo(4000);
        assertThat(monitor.status().all().coverage())
                .isEqualTo(alone.status().all().coverage());
    }

    @Test
    void aRowCountsInEachOfItsGroupsWhereThoseOverlap() {
        Dataset data = changed(
                data(400, 3), rows -> rows.withGroupColumn("side", names(400, i -> i % 4 == 0 ? "north" : "south"))
                        .withGroupColumn("size", names(400, i -> i < 100 ? "small" : "large")));
        Monitor monitor = Monitor.of(fit(data).predictor(Rules.single(), 0.1)).start();
        monitor.observe(data);
        assertThat(monitor.status().byGroup().entrySet())
                .extracting(group -> group.getKey() + " " + group.getValue().outcomes())
                .containsExactly("side=north 100", "side=south 300", "size=large 300", "size=small 100");
    }
}
