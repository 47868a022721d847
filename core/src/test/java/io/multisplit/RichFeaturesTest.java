package io.multisplit;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.data.SourceColumn;
import io.multisplit.internal.crossfit.Folds;
import io.multisplit.internal.numerics.Seeds;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Rich features narrow the sets, and learn nothing from a calibration row. */
class RichFeaturesTest {
    private static final MultiSplit PLAIN =
            MultiSplit.builder().splits(Splits.random(1)).threads(1).build();
    private static final MultiSplit RICH = PLAIN.withRichFeatures();

    /** Takes a function from a random generator to a feature and a signal, to which noise is added. */
    private static Dataset table(int rows, SourceColumn.Kind kind, long seed, Function<Random, double[]> row) {
        Random random = new Random(seed);
        double[][] cells = Stream.generate(() -> row.apply(random)).limit(rows).toArray(double[][]::new);
        return Dataset.of(
                Rows.allowingMissing(Arrays.stream(cells)
                                .map(pair -> new double[] {pair[0]})
                                .toArray(double[][]::new))
                        .withColumns(List.of(new SourceColumn("x", kind, 1))),
                Arrays.stream(cells)
                        .mapToDouble(pair -> pair[1] + random.nextGaussian())
                        .toArray());
    }

    private static double width(MultiSplit plan, Dataset data) {
        return plan.fit(data)
                .predictor(Rules.single(), 0.1)
                .predict(data.rows().row(0))
                .width();
    }

    static Stream<Dataset> tables() {
        return Stream.of(
                table(
                        2000,
                        SourceColumn.Kind.NUMBER,
                        1,
                        random -> random.nextBoolean()
                                ? new double[] {Double.NaN, 9}
                                : new double[] {random.nextDouble(), 0}),
                table(2000, SourceColumn.Kind.DATE, 1, random -> {
                    LocalDate day = LocalDate.ofEpochDay(random.nextInt(3000));
                    return new double[] {
                        (double) day.toEpochDay(),
                        day.getMonthValue() + (day.getDayOfWeek().getValue() > 5 ? 6 : 0)
                    };
                }),
                table(8000, SourceColumn.Kind.CODE, 1, random -> {
                    int code = random.nextInt(400);
                    return new double[] {code == 0 ? Double.NaN : code, 15 * new Seeds(code).nextDouble()};
                }));
    }

    /** Noise alone needs a width of 3.3. */
    @ParameterizedTest
    @MethodSource("tables")
    void whatPlainFeaturesHideIsLearnt(Dataset data) {
        assertThat(width(PLAIN, data)).isGreaterThan(9);
        assertThat(width(RICH, data)).isLessThan(3.8);
    }

    /** Most categories occur once, so a mean that held a row's own target would fit it perfectly. */
    @Test
    void rareCategoriesAreCoveredAndNotTrusted() {
        Function<Random, double[]> row = random -> new double[] {random.nextInt(300), 0};

        Fixtures.simulate(
                        400,
                        seed -> Fixtures.coverage(
                                RICH.withSeed(seed)
                                        .fit(table(58, SourceColumn.Kind.CODE, seed, row))
                                        .predictor(Rules.single(), 0.1),
                                table(20, SourceColumn.Kind.CODE, ~seed, row)))
                .isAbout(0.9);
        Dataset noise = table(2000, SourceColumn.Kind.CODE, 1, random -> new double[] {random.nextInt(1500), 0});
        assertThat(width(RICH, noise)).isLessThan(1.03 * width(PLAIN, noise));
    }

    @Test
    void innerFoldsKeepClustersWhole() {
        Rows rows = Fixtures.linear(90, 1, 1)
                .rows()
                .withClusters(
                        IntStream.range(0, 90).mapToObj(row -> "c" + row % 13).toArray(String[]::new));

        Folds folds = Folds.of(rows, 5, 1);

        assertThat(IntStream.range(0, 5)
                        .flatMap(fold -> Arrays.stream(folds.heldOut(fold)))
                        .sorted()
                        .toArray())
                .containsExactly(IntStream.range(0, 90).toArray());
        for (int fold = 0; fold < 5; fold++) {
            assertThat(Arrays.stream(folds.training(fold))
                            .mapToObj(rows::cluster)
                            .toList())
                    .doesNotContainAnyElementsOf(Arrays.stream(folds.heldOut(fold))
                            .mapToObj(rows::cluster)
                            .toList());
        }
    }
}
