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
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.data.SourceColumn;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.numerics.Seeds;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class WorstFifthTest {
    /** Its sets are all [-9, 9]. */
    private static final Predictor NINE = Fixtures.calibrated(Scores.absolute(), Fixtures.targets(Fixtures.oneTo(9)))
            .predictor(Rules.majority(), 0.1);

    private static final Prediction USUAL = new Prediction(0, PredictionSet.of(-9, 9));
    private static final double MISSED = 10;

    private static final Method SINGLE =
            Method.of(MultiSplit.builder().splits(Splits.random(1)).build().withoutChecks(), Rules.single(), 0.1);

    /** Returns rows of the features a to d, each uniform from 0 to 100. */
    private static double[][] features(int rows, Random random) {
        return IntStream.range(0, rows)
                .mapToObj(row -> random.doubles(4, 0, 100).toArray())
                .toArray(double[][]::new);
    }

    private static Rows named(double[][] x) {
        return Rows.allowingMissing(x).withNames(List.of("a", "b", "c", "d"));
    }

    private static Dataset missed(Rows rows, ToDoubleFunction<double[]> chance, Random random) {
        return Dataset.of(
                rows,
                IntStream.range(0, rows.size())
                        .mapToDouble(row -> random.nextDouble() < chance.applyAsDouble(rows.row(row)) ? MISSED : 0)
                        .toArray());
    }

    private static WorstFifth of(Dataset test) {
        return of(test, Collections.nCopies(test.size(), USUAL));
    }

    private static WorstFifth of(Dataset test, List<Prediction> predictions) {
        return Scorecard.of("m", NINE).add(test, predictions).result().worstFifth();
    }

    private static WorstFifth even(int rows, int seed) {
        Random random = random(seed);
        return of(missed(named(features(rows, random)), row -> 0.1, random));
    }

    /** Hard rows are covered 60% of the time, and others 96%. */
    private static WorstFifth planted(Rows rows, Predicate<double[]> isHard, Random random) {
        return of(missed(rows, row -> isHard.test(row) ? 0.4 : 0.04, random));
    }

    private static WorstFifth planted(Predicate<double[]> isHard, int seed) {
        Random random = random(seed);
        return planted(named(features(2000, random)), isHard, random);
    }

    /** Neighbouring seeds would give Java's generator nearly the same first numbers. */
    private static Random random(int seed) {
        return new Random(Seeds.derive(27, seed));
    }

    private static WorstFifth repeated(Dataset data, int trainSize, int repeats, int threads) {
        return Evaluation.repeated(data, trainSize, repeats)
                .withThreads(threads)
                .run(List.of(SINGLE))
                .get(0)
                .worstFifth();
    }

    /** The mean must be the truth within three of its own errors, and the stated error near the real spread. */
    private static List<WorstFifth> isCalibrated(
            int trials, double truth, double mostOverstated, IntFunction<WorstFifth> trial) {
        List<WorstFifth> found = Parallel.map(trials, 2, trial);
        double[] values = found.stream().mapToDouble(WorstFifth::coverage).toArray();
        Pool pool = Pool.even(trials);
        double stated = Math.sqrt(pool.mean(found.stream()
                .mapToDouble(fifth -> Math.pow(fifth.standardError(), 2))
                .toArray()));
        assertThat(pool.mean(values)).isCloseTo(truth, within(3 * Math.sqrt(pool.varianceOfMean(values))));
        assertThat(stated / Math.sqrt(pool.variance(values))).isBetween(0.85, mostOverstated);
        return found;
    }

    private static void isSeldomClearlyLower(List<WorstFifth> found) {
        assertThat(found.stream().filter(WorstFifth::isClearlyLower).count()).isLessThanOrEqualTo(found.size() / 25);
    }

    @Test
    @Tag("slow")
    void withEvenCoverageItAveragesTheLevelAndItsErrorIsRight() {
        isSeldomClearlyLower(isCalibrated(300, 0.9, 1.15, seed -> even(700, seed)));
    }

    /** Each row is tested about 6 times, and one with a large error is missed every time. */
    @Test
    @Tag("slow")
    void theCopiesOfARowDoNotGiveEachOtherAway() {
        // 99 rows calibrate, so the coverage is exactly 0.9.
        isSeldomClearlyLower(isCalibrated(150, 0.9, 1.3, seed -> repeated(Fixtures.linear(400, 3, seed), 198, 12, 1)));
    }

    /** The five rows of a cluster lie close together, and are all covered or all missed. */
    @Test
    @Tag("slow")
    void norDoTheRowsOfACluster() {
        isSeldomClearlyLower(isCalibrated(200, 0.9, 1.15, seed -> of(clustered(200, 5, random(seed)))));
    }

    private static Dataset clustered(int clusters, int size, Random random) {
        Dataset centres = missed(named(features(clusters, random)), row -> 0.1, random);
        int[] copies =
                IntStream.range(0, clusters * size).map(row -> row / size).toArray();
        return Fixtures.relabel(
                centres.select(copies),
                rows -> rows.withClusters(
                        Arrays.stream(copies).mapToObj(String::valueOf).toArray(String[]::new)));
    }

    @Test
    void noiseIsNotDescribed() {
        WorstFifth fifth = even(2000, 1);

        assertThat(fifth.coverage()).isCloseTo(0.9, within(3 * fifth.standardError()));
        assertThat(fifth.isClearlyLower()).isFalse();
        assertThat(fifth.description()).isEqualTo("not clearly below the coverage of all rows");
    }

    @Test
    void aHardRegionIsFoundAndNamed() {
        Random random = random(1);
        Dataset test = missed(named(features(2000, random)), row -> row[1] > 80 ? 0.4 : 0.04, random);
        double ofRegion = IntStream.range(0, test.size())
                .filter(row -> test.rows().get(row, 1) > 80)
                .mapToDouble(row -> test.target(row) == MISSED ? 0 : 1)
                .average()
                .orElseThrow();

        WorstFifth fifth = of(test);

        assertThat(fifth.coverage()).isCloseTo(ofRegion, within(fifth.standardError()));
        assertThat(fifth.standardError()).isBetween(0.02, 0.03);
        assertThat(fifth.isClearlyLower()).isTrue();
        assertThat(fifth.description()).matches("mostly rows with b above (7[7-9]|8[0-2])[.\\d]* \\(.*\\)");
    }

    @Test
    void theWordsFitTheShapeOfTheRegion() {
        assertThat(planted(row -> row[0] > 50 && row[2] < 40, 2).description())
                .startsWith("mostly")
                .containsPattern("a above (4[5-9]|5[0-4])")
                .containsPattern("c up to (3[5-9]|4[0-4])");
        assertThat(planted(row -> Math.abs(row[3] - 50) < 10, 3).description())
                .matches("mostly rows with d from [34][.\\d]+ to [56][.\\d]+ \\(.*");
        assertThat(planted(row -> Math.abs(row[3] - 50) > 40, 4).description())
                .startsWith("mostly rows with d outside ");
        assertThat(planted(row -> row[0] < 5, 5).description()).startsWith("notably rows with a up to ");
    }

    @Test
    void categoriesDatesAndMissingValuesAreNamedAsSuch() {
        Random random = random(1);
        double[][] x = features(1000, random);
        for (double[] row : x) {
            row[0] = row[0] < 20 ? 1 : 0;
            row[1] = row[0] == 0 && row[1] < 50 ? 1 : 0;
            row[2] = Math.floor(row[2]);
            row[3] = row[3] < 20 ? Double.NaN : Math.floor(row[3] / 20);
        }
        Rows rows = Rows.allowingMissing(x)
                .withNames(List.of("town=Ely", "town=Rye", "sold", "shop"))
                .withColumns(List.of(
                        new SourceColumn("town", SourceColumn.Kind.INDICATORS, 2),
                        new SourceColumn("sold", SourceColumn.Kind.DATE, 1),
                        new SourceColumn("shop", SourceColumn.Kind.CODE, 1)));

        assertThat(planted(rows, row -> row[0] == 1, random).description()).contains("with town 'Ely' (");
        assertThat(planted(rows, row -> row[2] >= 80, random).description()).contains("with sold after 1970-03-");
        assertThat(planted(rows, row -> Double.isNaN(row[3]), random).description())
                .contains("with shop missing (");
        assertThat(planted(rows, row -> row[3] == 2, random).description())
                .contains("with one particular value of shop (");
    }

    @Test
    void theSetItselfCanMarkTheRows() {
        Random random = random(1);
        Dataset test = Dataset.of(
                named(features(1000, random)), random.doubles(1000, -1, 1).toArray());
        List<Prediction> predictions = IntStream.range(0, 1000)
                .mapToObj(row ->
                        new Prediction(0, row % 5 == 0 ? PredictionSet.of(-0.5, 0.5) : PredictionSet.wholeLine()))
                .toList();

        assertThat(of(test, predictions).description())
                .matches("mostly rows with a narrow set \\(9\\d% of this fifth, 20% of all rows\\)");
    }

    @Test
    void soCanTheLabelsInIt() {
        Rows rows = named(features(900, random(1)));
        List<String> labels = IntStream.range(0, 900)
                .mapToObj(row -> List.of("ash", "elm", "oak").get(row % 3))
                .toList();
        Dataset test = Dataset.ofLabels(rows, labels);
        Predictor fit =
                MultiSplit.builder().splits(Splits.random(1)).build().fit(test).predictor(Rules.single(), 0.1);
        Function<IntFunction<Prediction>, String> words = prediction -> Scorecard.of("m", fit)
                .add(test, IntStream.range(0, 900).mapToObj(prediction).toList())
                .result()
                .worstFifth()
                .description();

        assertThat(words.apply(row -> new Prediction(0, PredictionSet.ofClasses(3, label -> row % 5 > 0))))
                .startsWith("mostly rows with an empty set (");
        assertThat(words.apply(row -> row % 5 == 0
                        ? new Prediction(2, PredictionSet.ofClasses(3, label -> label == 2))
                        : new Prediction(row % 2, PredictionSet.ofClasses(3, label -> label == row % 3))))
                .startsWith("mostly rows with the prediction 'oak' (");
    }

    /** Half of the rows are hard, but they have a fifth of the weight. */
    @Test
    void theFifthIsOneOfWeight() {
        Random random = random(1);
        double[][] x = features(2000, random);
        Dataset data = missed(named(x), row -> row[0] > 50 ? 0.4 : 0.02, random);
        double[] weights =
                Arrays.stream(x).mapToDouble(row -> row[0] > 50 ? 1 : 4).toArray();
        MultiSplit zero = MultiSplit.builder().learner(Fixtures.constant(0)).build();

        WorstFifth fifth = Evaluation.repeated(Fixtures.relabel(data, rows -> rows.withWeights(weights)), 600, 1)
                .run(List.of(Method.of(zero, Rules.single(), 0.25)))
                .get(0)
                .worstFifth();

        assertThat(fifth.coverage()).isCloseTo(0.6, within(3 * fifth.standardError()));
        assertThat(fifth.description())
                .matches("mostly rows with a above [45].* \\(\\d+% of this fifth, (1[7-9]|2[0-3])% of all rows\\)");
    }

    @Test
    void tooFewRowsGiveNoFigureHoweverOftenTheyAreTested() {
        assertThat(even(249, 1))
                .isEqualTo(new WorstFifth(
                        Double.NaN,
                        Double.NaN,
                        false,
                        "no figure, since it needs 250 different test rows, and there are 249"));
        assertThat(repeated(Fixtures.linear(200, 2, 1), 60, 30, 1).description())
                .endsWith("there are 200");
        assertThat(of(clustered(30, 20, random(1))).description()).contains("clusters", "count as only 30");
    }

    @Test
    void rowsThatCannotBeToldApartGiveTheOverallCoverage() {
        Dataset same = missed(named(new double[500][4]), row -> 0.1, random(1));
        Dataset covered = missed(named(features(500, random(1))), row -> 0, random(1));

        assertThat(of(same).coverage())
                .isCloseTo(Fixtures.coverage(NINE, Fixtures.targets(same.targets())), within(1e-12));
        assertThat(of(same).isClearlyLower()).isFalse();
        assertThat(of(covered)).isEqualTo(new WorstFifth(1, 0, false, "not clearly below the coverage of all rows"));
    }

    @Test
    void threadsDoNotMatter() {
        Dataset data = Fixtures.linear(400, 2, 1);

        assertThat(repeated(data, 100, 3, 3)).isEqualTo(repeated(data, 100, 3, 1));
    }

    /** There are more rows than the sample keeps. */
    @Test
    @Tag("slow")
    void norDoBatches() {
        Random random = random(1);
        Dataset test = missed(named(features(40_000, random)), row -> row[0] / 500, random);
        Scorecard card = Scorecard.of("m", NINE);
        for (int from = 0; from < test.size(); from += 500) {
            card.add(test.slice(from, from + 500), Collections.nCopies(500, USUAL));
        }

        assertThat(card.result().worstFifth()).isEqualTo(of(test));
    }
}
