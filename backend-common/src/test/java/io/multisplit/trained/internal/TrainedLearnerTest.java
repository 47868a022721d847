package io.multisplit.trained.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.Rules;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.data.SourceColumn;
import io.multisplit.data.TargetDomain;
import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.Parameter;
import io.multisplit.testkit.internal.CodecBytes;
import io.multisplit.trained.internal.ModelInput.Kind;
import io.multisplit.trained.internal.ModelOutput.Meaning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the matching to a stand-in for a library, which records the values that it is given. */
class TrainedLearnerTest {
    private static final double NAN = Double.NaN;
    private static final ModelOutput ONE = new ModelOutput(Meaning.NUMBERS, 1, Optional.empty(), List.of());
    private static final Rows AB = Rows.allowingMissing(new double[] {1, 2}).withNames(List.of("a", "b"));
    private static final Rows TOWNS = Rows.allowingMissing(new double[][] {{1, 0}, {0, 1}, {NAN, NAN}, {0, 0}})
            .withNames(List.of("town=east", "town=west"))
            .withColumns(List.of(new SourceColumn("town", SourceColumn.Kind.INDICATORS, 2)));

    private final List<Double> given = new ArrayList<>();
    private Path file;
    private int opened;

    private record Fake(List<ModelInput> inputs, ModelOutput output, UnaryOperator<double[]> function)
            implements OpenModel {
        @Override
        public double[][] run(double[][] rows) {
            return Arrays.stream(rows).map(function).toArray(double[][]::new);
        }
    }

    @BeforeEach
    void writeFile(@TempDir Path folder) throws IOException {
        file = Files.writeString(folder.resolve("model"), "weights");
    }

    private TrainedLearner learner(String settings, OpenModel model) {
        return (TrainedLearner)
                new BuiltIn<Learner>("fake", "", TrainedOptions.ALL.toArray(Parameter<?>[]::new)) {
                    @Override
                    public Learner create(Arguments arguments) {
                        return new TrainedLearner(arguments, bytes -> {
                            opened++;
                            return model;
                        });
                    }
                }.create("model=" + file + (settings.isEmpty() ? "" : "," + settings));
    }

    private TrainedLearner giving(String settings, ModelOutput output, double... numbers) {
        return learner(settings, new Fake(List.of(number("a")), output, row -> numbers.clone()));
    }

    private List<Double> fed(String settings, Rows rows, ModelInput... inputs) {
        given.clear();
        Fake model = new Fake(List.of(inputs), ONE, row -> {
            Arrays.stream(row).forEach(given::add);
            return new double[1];
        });
        learner(settings, model).fit(data(rows), 0).predict(rows);
        return given;
    }

    private static Dataset data(Rows rows) {
        return Dataset.of(rows, new double[rows.size()]);
    }

    private static Rows column(double... values) {
        return Rows.allowingMissing(Arrays.stream(values)
                        .mapToObj(value -> new double[] {value})
                        .toArray(double[][]::new))
                .withNames(List.of("a"));
    }

    private static ModelInput number(String name) {
        return new ModelInput(name, Kind.NUMBER, List.of());
    }

    private static ModelInput code(String name, String... categories) {
        return new ModelInput(name, Kind.CODE, List.of(categories));
    }

    private static void refused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContainingAll(words);
    }

    @Test
    void featuresGoByNameWhereThereAreNames() {
        assertThat(fed("", AB, number("b"), number("A"))).containsExactly(2.0, 1.0);
        assertThat(fed("", AB, number("b"))).containsExactly(2.0);
        assertThat(fed("", AB, number(""), number(""))).containsExactly(1.0, 2.0);
        assertThat(fed("columns=b,a", AB, number(""), number(""))).containsExactly(2.0, 1.0);
        assertThat(fed("columns=b,a", AB, number("old"), number("a"))).containsExactly(2.0, 1.0);
        assertThat(fed("columns=y (m, s),x\\,z", AB.withNames(List.of("x,z", "y (m, s)")), number(""), number("")))
                .containsExactly(2.0, 1.0);
    }

    @Test
    void aMismatchOfFeaturesIsNamed() {
        refused(() -> fed("", AB, number("a"), number("c")), "the rows lack", "'c'");
        refused(() -> fed("", AB, number("a"), number("A")), "'a' matches two");
        refused(() -> fed("", AB, number("")), "1 feature without names", "a, b", "columns=");
        refused(() -> fed("", Rows.of(new double[2]), number("a"), number("b")), "no names", "a, b");
        refused(() -> fed("columns=a", AB, number(""), number("")), "2 features", "lists 1 name");
        refused(() -> fed("columns=b,a", AB, number("a"), number("b")), "'b' in place 1");
        refused(() -> fed("columns=a,a", AB, number(""), number("")), "distinct");
    }

    @Test
    void aColumnOfAnotherKindIsNamed() {
        refused(() -> fed("", TOWNS, number("town")), "'town' holds categories", "categories=town:");
        refused(() -> fed("", TOWNS, number(""), number("")), "2 features without names");
        Rows dates = column(19_000).withColumns(List.of(new SourceColumn("a", SourceColumn.Kind.DATE, 1)));
        refused(() -> fed("", dates, number("a")), "'a' was read as dates");
        Rows codes = column(1).withColumns(List.of(new SourceColumn("a", SourceColumn.Kind.CODE, 1)));
        refused(() -> fed("", codes, code("a", "0", "1")), "encoded in its own way");
        refused(() -> fed("", column(1e39), number("a")), "32-bit");
        ModelInput whole = new ModelInput("a", Kind.WHOLE, List.of());
        refused(() -> fed("", column(1.5), whole), "1.5", "whole number");
        refused(() -> fed("", column(NAN), whole), "missing value");
        assertThat(fed("missing=-9", column(NAN, 3), whole)).containsExactly(-9.0, 3.0);
    }

    @Test
    void categoriesGetTheModelsCodes() {
        Rows seen = TOWNS.slice(0, 3);
        assertThat(fed("", seen, code("town", "west", "north", "east"))).containsExactly(2.0, 0.0, NAN);
        assertThat(fed("categories=town:west,east", seen, number("town"))).containsExactly(1.0, 0.0, NAN);
        assertThat(fed("", column(1, 4), code("a", "4.0", "1"))).containsExactly(1.0, 0.0);
        assertThat(fed("", column(1, 0), code("a", "True", "False"))).containsExactly(0.0, 1.0);
        assertThat(fed("coded=true", column(2, -1), code("a", "x", "y", "z"))).containsExactly(2.0, NAN);
    }

    @Test
    void noCodeIsGuessed() {
        refused(() -> fed("", column(1, 2), code("a")), "does not list the categories", "coded=true");
        refused(() -> fed("coded=true", column(0.5), code("a")), "0.5", "code");
        refused(() -> fed("", TOWNS, code("town", "West", "east")), "'west'", "did you mean 'West'");
        refused(() -> fed("", column(1), code("a", "01", "1")), "does not know");
        refused(() -> fed("", TOWNS, code("town", "west", "north", "east")), "no calibration row has");
        refused(() -> fed("categories=town:east,west", TOWNS, code("town", "west", "east")), "other categories");
        refused(() -> fed("categories=twn:east,west", TOWNS, code("town")), "'twn'");
        assertThat(fed("unseen=missing", TOWNS, code("town", "west"))).containsExactly(NAN, 0.0, NAN, NAN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"all", "random:count=3"})
    void theEngineFillsInNoMissingValue(String splits) {
        Fake model = new Fake(List.of(number("a")), ONE, row -> new double[] {Double.isNaN(row[0]) ? -7 : row[0]});
        Rows rows = column(
                IntStream.range(0, 60).mapToDouble(i -> i % 5 == 0 ? NAN : i).toArray());
        assertThat(MultiSplit.builder()
                        .learner(learner("", model))
                        .splits(splits)
                        .build()
                        .fit(data(rows))
                        .predictor(Rules.majority(), 0.2)
                        .predictWithPoints(column(NAN))
                        .get(0)
                        .point())
                .isEqualTo(-7);
    }

    @Test
    void aGapIsFoundAgainInAnySelectionOfFilledRows() {
        Rows filled = column(5, NAN, 1, NAN).select(3, 2, 1).withStandIns(new double[] {9});
        Rows again = filled.select(1, 0, 1).withGroups("x", "y", "z").withNames(List.of("b"));

        assertThat(again.column(0)).containsExactly(1, 9, 1);
        assertThat(fed("", again, number("b"))).containsExactly(1.0, NAN, 1.0);
        assertThat(fed("", column(NAN).fillMissing(new double[] {9}), number("a")))
                .as("what the user fills in stays")
                .containsExactly(9.0);
    }

    @Test
    void aModelThatCannotTakeAGapNamesItsColumn() {
        Model model =
                learner("", new Fake(List.of(number("a")), ONE, row -> row)).fit(data(AB), 0);
        refused(() -> model.predict(column(NAN)), "without a value in a");
    }

    @Test
    void quantilesGoByTheirLevels() {
        ModelOutput four = new ModelOutput(Meaning.UNSTATED, 4, Optional.empty(), List.of());
        TrainedLearner learner = giving("levels=0.9,0.5,0.25,0.1", four, 90, 50, 25, 10);
        assertThat(learner.fitQuantiles(data(AB), new double[] {0.05, 0.25, 0.95}, 0)
                        .predict(AB))
                .isEqualTo(new double[][] {{10}, {25}, {90}});
        assertThat(learner.fit(data(AB), 0).predict(AB)).containsExactly(50);

        double[] both = {0.1, 0.9};
        refused(() -> giving("", four).fit(data(AB), 0), "4 numbers", "levels=");
        refused(() -> giving("", four).fitQuantiles(data(AB), both, 0), "levels=");
        refused(() -> giving("", ONE).fitQuantiles(data(AB), both, 0), "one number");
        refused(() -> giving("levels=0.1,0.9", four).fit(data(AB), 0), "lists 2");
        refused(() -> giving("levels=0.1,0.2,0.8,0.9", four).fit(data(AB), 0), "no median");
    }

    private static ModelOutput classifier(int width, String... classes) {
        return new ModelOutput(
                Meaning.PROBABILITIES,
                width,
                Optional.of(List.of(classes)).filter(listed -> classes.length > 0),
                List.of());
    }

    private static double[] probabilities(TrainedLearner learner, String... labels) {
        Dataset data = Dataset.ofLabels(column(new double[labels.length]), List.of(labels));
        return learner.fitProbabilities(data, 0).predict(AB)[0];
    }

    @Test
    void probabilitiesComeInTheOrderOfTheLabels() {
        assertThat(probabilities(giving("", classifier(2, "yes", "no"), 0.75, 0.25), "no", "yes"))
                .containsExactly(0.25, 0.75);
        assertThat(probabilities(giving("classes=yes,no", classifier(1), 0.25), "no", "yes"))
                .containsExactly(0.25, 0.75);
        assertThat(probabilities(giving("", classifier(1), 0.25), "False", "True"))
                .containsExactly(0.75, 0.25);
    }

    @Test
    void noClassIsGuessed() {
        refused(() -> probabilities(giving("", classifier(3)), "1", "2", "3"), "from 0 to 2", "classes=");
        refused(() -> probabilities(giving("", classifier(3, "0", "1", "2")), "1", "2", "3"), "from 0 to 2");
        refused(() -> probabilities(giving("classes=a,b", classifier(3)), "a", "b"), "3 classes", "lists 2");
        refused(() -> probabilities(giving("classes=a,b", classifier(2, "b", "a")), "a", "b"), "another order");
        refused(() -> probabilities(giving("", ONE), "a", "b"), "regressor");
        refused(() -> probabilities(giving("", classifier(2), 2, -1), "0", "1"), "no probabilities");
        refused(() -> giving("", classifier(1)).fit(data(AB), 0), "is a classifier");
    }

    @Test
    void savedSplitsNeedNoFileAndShareOneModel() throws IOException {
        TrainedLearner first = giving("", ONE, 5);
        byte[] bytes = CodecBytes.write(first.codec().orElseThrow(), first.fit(data(AB), 0));
        Files.delete(file);
        opened = 0;

        Codec<Model> codec = giving("", ONE, 5).codec().orElseThrow();
        assertThat(CodecBytes.read(codec, bytes).predict(AB)).containsExactly(5);
        assertThat(CodecBytes.read(codec, bytes).predict(AB)).containsExactly(5);
        assertThat(opened).isOne();
        refused(() -> giving("", ONE).features(), file.toString(), "no such file");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theGuaranteeLeavesOutAKnownCategoryThatIsPassedAsMissing(boolean transforms) {
        Fake model = new Fake(List.of(code("town", "east", "west", "north")), ONE, row ->
                new double[] {Double.isNaN(row[0]) ? 50 : row[0]});
        Dataset data = Dataset.of(
                TOWNS.select(IntStream.range(0, 40).map(row -> row % 2).toArray()),
                IntStream.range(0, 40).mapToDouble(row -> row % 2).toArray());
        TargetDomain domain =
                transforms ? TargetDomain.ANY.withTransform(TargetDomain.Transform.SQRT) : TargetDomain.ANY;
        Function<String, Predictor> fit = settings -> MultiSplit.builder()
                .learner(learner(settings, model))
                .target(domain)
                .splits("all")
                .build()
                .fit(data)
                .predictor(Rules.single(), 0.1);

        Predictor lenient = fit.apply("unseen=missing");
        // The model knows that the north has the target 2, but never learns that this row is from there.
        assertThat(lenient.predict(TOWNS.select(3)).get(0).contains(2)).isFalse();
        assertThat(lenient.guarantee().toString()).contains("one that a calibration row has");
        assertThat(fit.apply("").guarantee().toString()).doesNotContain("category");
    }
}
