package io.multisplit;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.data.SourceColumn;
import io.multisplit.evaluation.Scorecard;
import io.multisplit.evaluation.TestRun;
import io.multisplit.internal.numerics.Seeds;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks on the data speak up when an assumption fails, and stay quiet when none does. */
class DataChecksTest {
    private static final MultiSplit PLAN =
            MultiSplit.builder().splits(Splits.random(5)).threads(1).build();

    private static Predictor predictor(Dataset data) {
        return PLAN.fit(data).predictor(Rules.single(), 0.1);
    }

    /** Each row is its features followed by its target. */
    private static Dataset table(int rows, IntFunction<double[]> row) {
        double[][] all = IntStream.range(0, rows).mapToObj(row).toArray(double[][]::new);
        return Dataset.of(
                Rows.allowingMissing(Arrays.stream(all)
                        .map(cells -> Arrays.copyOf(cells, cells.length - 1))
                        .toArray(double[][]::new)),
                Arrays.stream(all).mapToDouble(cells -> cells[cells.length - 1]).toArray());
    }

    /** Small fits vary much, and a test of the rows alone would blame a third of them. */
    @Tag("slow")
    @Test
    void exchangeableRowsRaiseFewAlarms() {
        long alarms = IntStream.range(0, 500)
                .filter(seed -> {
                    Dataset all = Fixtures.linear(2100, 4, seed);
                    return !Scorecard.of("", predictor(all.slice(0, 100)))
                            .add(all.slice(100, 2100))
                            .result()
                            .warnings()
                            .isEmpty();
                })
                .count();

        assertThat(alarms).isLessThanOrEqualTo(5);
    }

    @Test
    void errorsThatFollowEachOtherOrGrowAreFound() {
        Random random = new Random(1);
        double[] last = {0};
        Dataset following = table(400, row -> {
            last[0] = 0.5 * last[0] + random.nextGaussian();
            return new double[] {random.nextGaussian(), last[0]};
        });
        Dataset growing = table(
                100_000, row -> new double[] {random.nextGaussian(), (1 + row / 50_000.0) * random.nextGaussian()});

        for (Dataset data : List.of(following, growing)) {
            assertThat(predictor(data).warnings()).singleElement().asString().contains("order of the rows");
            assertThat(predictor(data.select(new Seeds(1).permutation(data.size())))
                            .warnings())
                    .isEmpty();
            assertThat(PLAN.withoutChecks()
                            .fit(data)
                            .predictor(Rules.single(), 0.1)
                            .warnings())
                    .isEmpty();
        }
    }

    @Test
    void aFileSortedByGroupOrClusterIsNotOrderedInTime() {
        Random random = new Random(1);
        Dataset data = table(600, row ->
                new double[] {random.nextGaussian(), new Seeds(row / 20).nextDouble() * 9 + random.nextGaussian()});
        String[] labels =
                IntStream.range(0, 600).mapToObj(row -> "site" + row / 20).toArray(String[]::new);
        Predicate<Dataset> warns =
                rows -> predictor(rows).warnings().stream().anyMatch(line -> line.contains("order of the rows"));

        assertThat(data).matches(warns);
        assertThat(Fixtures.relabel(data, rows -> rows.withGroups(labels))).matches(warns.negate());
        assertThat(Fixtures.relabel(data, rows -> rows.withClusters(labels))).matches(warns.negate());
    }

    @Test
    void aTellingDateBecomesAWarningOnlyForRowsOfAnotherTime() {
        Random random = new Random(1);
        IntFunction<Dataset> from = start -> Fixtures.relabel(
                table(400, row -> {
                    double day = start + random.nextInt(700);
                    return new double[] {day, 3 * Math.sin(day / 58) + random.nextGaussian()};
                }),
                rows -> rows.withColumns(List.of(new SourceColumn("day", SourceColumn.Kind.DATE, 1))));

        Predictor predictor = predictor(from.apply(0));

        assertThat(predictor.notes()).singleElement().asString().contains("date column 'day'");
        assertThat(predictor.warnings()).isEmpty();
        assertThat(predictor.warnings(from.apply(0).rows())).isEmpty();
        assertThat(predictor.warnings(from.apply(700).rows())).hasSize(2).containsAll(predictor.notes());
    }

    @Test
    void tiesAreNotRepeats() {
        Random random = new Random(1);
        List<IntFunction<double[]>> tables = List.of(
                row -> new double[] {random.nextInt(3), random.nextInt(4), random.nextInt(2), random.nextInt(5)},
                row -> new double[] {random.nextInt(30), random.nextGaussian()},
                row -> {
                    int mood = random.nextInt(5);
                    return DoubleStream.generate(() -> random.nextInt(8) == 0 ? random.nextInt(5) : mood)
                            .limit(11)
                            .toArray();
                },
                row -> {
                    int size = random.nextInt(12);
                    int kind = random.nextInt(12);
                    return new double[] {size, kind, Seeds.hash(0, size, kind) % 1000};
                },
                row -> random.nextBoolean()
                        ? new double[3]
                        : new double[] {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()});

        for (IntFunction<double[]> rows : tables) {
            assertThat(predictor(table(1000, rows)).warnings()).isEmpty();
        }
    }

    @Test
    void copiesAreFoundWhetherOrNotTheirTargetsAgree() {
        Random random = new Random(1);
        int[] original = new Seeds(1).permutation(600);
        List<IntFunction<double[]>> tables = List.of(
                row -> new Random(Seeds.derive(0, original[row] / 2)).doubles(4).toArray(),
                row -> new Random(Seeds.derive(0, original[row] / 2)).doubles(2).toArray(),
                row -> DoubleStream.concat(new Random(Seeds.derive(0, original[row] / 2)).doubles(3), random.doubles(1))
                        .toArray(),
                row -> {
                    Random own = new Random(Seeds.derive(0, original[row] / 2));
                    return new double[] {own.nextInt(3), own.nextInt(3), own.nextDouble()};
                });

        for (IntFunction<double[]> rows : tables) {
            assertThat(predictor(table(600, rows)).warnings())
                    .singleElement()
                    .asString()
                    .contains("300 of the 600 training rows repeat");
        }
    }

    @ParameterizedTest
    @CsvSource({"0.01, false, true", "0, true, true", "0.2, false, false"})
    void aFeatureThatNearlyEqualsTheTargetIsNamed(double noise, boolean logged, boolean warns) {
        Random random = new Random(1);
        Dataset data = table(300, row -> {
            double y = random.nextGaussian();
            return new double[] {random.nextGaussian(), y + noise * random.nextGaussian(), logged ? Math.exp(y) : y};
        });

        assertThat(predictor(data).warnings())
                .hasSize(warns ? 1 : 0)
                .allMatch(line -> line.contains("'feature 2' nearly equals the target"));
    }

    @Test
    void shiftedAndMissingFeaturesAreFoundWithoutTargets() {
        Random random = new Random(1);
        Predictor predictor = predictor(table(500, row -> random.doubles(3).toArray()));
        Function<DoubleUnaryOperator, List<String>> after = change -> predictor.warnings(
                table(300, row -> new double[] {random.nextDouble(), change.applyAsDouble(random.nextDouble()), 0})
                        .rows());

        assertThat(after.apply(x -> x)).isEmpty();
        assertThat(after.apply(x -> 0.5 + x / 3))
                .singleElement()
                .asString()
                .contains("differ from the training rows in 'feature 2',");
        assertThat(after.apply(x -> random.nextBoolean() ? x : Double.NaN))
                .singleElement()
                .asString()
                .contains("differ");
        assertThat(after.apply(x -> 1.1 * x)).singleElement().asString().contains("outside the range");
        assertThat(predictor.warnings(Rows.of(new double[] {0.5, 40})))
                .singleElement()
                .asString()
                .contains("outside the range");
    }

    @Test
    void aRunsWarningsDoNotDependOnItsBatches() {
        Dataset training = Fixtures.linear(500, 2, 1);
        Dataset fresh = Fixtures.linear(6000, 2, 2);
        Dataset sorted = fresh.select(IntStream.range(0, 6000)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> fresh.rows().get(row, 0)))
                .mapToInt(row -> row)
                .toArray());
        Predictor predictor = predictor(training);
        TestRun run = TestRun.of(List.of(Scorecard.of("", predictor)));

        for (int from = 0; from < 6000; from += 500) {
            Dataset batch = sorted.slice(from, from + 500);
            run.add(batch.rows(), batch.targets(), run.predict(batch.rows(), from, done -> {}));
        }

        assertThat(predictor.warnings(sorted.slice(0, 500).rows())).isNotEmpty();
        assertThat(run.finish().warnings()).isEmpty();
        assertThat(run.finish().results().get(0).coverage().mean()).isEqualTo(Fixtures.coverage(predictor, fresh));
    }

    @Test
    void unboundedSetsAreCountedUnlessOneSideIsMeantToBeOpen() {
        Dataset data = Fixtures.linear(40, 1, 1);
        BiFunction<String, Double, List<String>> warnings = (score, alpha) -> Scorecard.of(
                        "", MultiSplit.builder().score(score).build().fit(data).predictor(Rules.single(), alpha))
                .add(Fixtures.linear(9, 1, 2))
                .result()
                .warnings();

        assertThat(warnings.apply("absolute", 0.01))
                .anyMatch(line -> line.startsWith("9 of the 9 sets at alpha 0.01 are unbounded"));
        assertThat(warnings.apply("signed:side=upper", 0.1)).isEmpty();
    }
}
