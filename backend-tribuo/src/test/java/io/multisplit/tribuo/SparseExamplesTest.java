package io.multisplit.tribuo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.FittedSplits;
import io.multisplit.MultiSplit;
import io.multisplit.Rules;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.testkit.internal.CodecBytes;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tribuo.Example;
import org.tribuo.MutableDataset;
import org.tribuo.Trainer;
import org.tribuo.ensemble.BaggingTrainer;
import org.tribuo.hash.HashCodeHasher;
import org.tribuo.hash.HashingTrainer;
import org.tribuo.hash.MessageDigestHasher;
import org.tribuo.hash.ModHashCodeHasher;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.SimpleDataSourceProvenance;
import org.tribuo.regression.RegressionFactory;
import org.tribuo.regression.Regressor;
import org.tribuo.regression.ensemble.AveragingCombiner;
import org.tribuo.regression.rtree.CARTRegressionTrainer;
import org.tribuo.regression.slm.ElasticNetCDTrainer;
import org.tribuo.transform.TransformTrainer;
import org.tribuo.transform.TransformationMap;
import org.tribuo.transform.transformations.LinearScalingTransformation;

/** Examples as Tribuo's RowProcessor makes them: a category is the one feature {@code town@NAME} with the value 1. */
class SparseExamplesTest {
    private static final String SALT = "a long enough salt";
    private static final String[] TOWNS = {"ayr", "bath", "cork", "Cork"};
    private static final MutableDataset<Regressor> TRAINING = houses(1, TOWNS);
    private static final MutableDataset<Regressor> NEW = houses(3, TOWNS);

    /** The floor is sometimes absent and sometimes a real zero, of either sign. */
    private static MutableDataset<Regressor> houses(long seed, String... towns) {
        RegressionFactory factory = new RegressionFactory();
        MutableDataset<Regressor> houses = new MutableDataset<>(new SimpleDataSourceProvenance("", factory), factory);
        Random random = new Random(seed);
        for (int i = 0; i < 60; i++) {
            String town = towns[i % towns.length];
            double area = random.nextDouble(50, 150);
            double floor = Math.rint(random.nextDouble(-1, 3));
            double price = area + 20 * floor + 40 * List.of(TOWNS).indexOf(town) + random.nextGaussian();
            ArrayExample<Regressor> house = new ArrayExample<>(
                    new Regressor("price", price), new String[] {"area@value", "town@" + town}, new double[] {area, 1});
            if (i % 5 > 0) {
                house.add("floor@value", floor);
            }
            houses.add(house);
        }
        return houses;
    }

    private static Trainer<Regressor> elasticNet() {
        return new ElasticNetCDTrainer(0.01, 0.5);
    }

    private static Trainer<Regressor> hashedTree() {
        return new HashingTrainer<>(new CARTRegressionTrainer(), new HashCodeHasher(SALT));
    }

    static Stream<Trainer<Regressor>> trainers() {
        TransformationMap scaling = new TransformationMap(List.of(new LinearScalingTransformation(1, 2)));
        return Stream.of(
                elasticNet(),
                new CARTRegressionTrainer(),
                new TransformTrainer<>(new CARTRegressionTrainer(), scaling),
                new TransformTrainer<>(elasticNet(), scaling, true));
    }

    static Stream<Trainer<Regressor>> hashingTrainers() {
        return Stream.of(
                hashedTree(),
                new HashingTrainer<>(new CARTRegressionTrainer(), new ModHashCodeHasher(3, SALT)),
                new HashingTrainer<>(elasticNet(), new MessageDigestHasher("SHA-256", SALT)));
    }

    private static double[] byTribuo(org.tribuo.Model<Regressor> model, List<Example<Regressor>> examples) {
        return examples.stream()
                .mapToDouble(example -> model.predict(example).getOutput().getValues()[0])
                .toArray();
    }

    private static FittedSplits calibrate(org.tribuo.Model<Regressor> model, Dataset data) {
        return MultiSplit.builder()
                .learner(TribuoBackend.pretrained(model))
                .splits("all")
                .build()
                .fit(data);
    }

    private static double[] points(FittedSplits fitted, Rows rows) {
        return fitted.predictor(Rules.majority(), 0.1).predictWithPoints(rows).stream()
                .mapToDouble(Prediction::point)
                .toArray();
    }

    private static void assertPredictsAsTribuo(
            org.tribuo.Model<Regressor> model, Dataset calibration, MutableDataset<Regressor> examples) {
        assertThat(points(
                        calibrate(model, calibration),
                        TribuoBackend.rows(examples, calibration.rows().names())))
                .containsExactly(byTribuo(model, examples.getData()), within(1e-9));
    }

    private static Rows withPlainZeros(Rows rows) {
        return Rows.of(Arrays.stream(rows.toArray())
                        .map(row -> Arrays.stream(row).map(value -> value + 0.0).toArray())
                        .toArray(double[][]::new))
                .withNames(rows.names());
    }

    @ParameterizedTest
    @MethodSource({"trainers", "hashingTrainers"})
    void absentFeaturesStayAbsentAndZerosStayZeros(Trainer<Regressor> trainer) {
        assertPredictsAsTribuo(trainer.train(TRAINING), TribuoBackend.dataset(houses(2, TOWNS)), NEW);
    }

    @Test
    void imputingLeavesAbsentFeaturesAlone() {
        org.tribuo.Model<Regressor> model = elasticNet().train(TRAINING);
        Dataset data = TribuoBackend.dataset(houses(2, TOWNS));
        double[][] values = data.rows().toArray();
        values[0][0] = Double.NaN;
        FittedSplits fitted = MultiSplit.builder()
                .learner(TribuoBackend.pretrained(model))
                .splits("random:count=1")
                .build()
                .fit(Dataset.of(
                        Rows.allowingMissing(values).withNames(data.rows().names()), data.targets()));
        assertThat(points(fitted, TribuoBackend.rows(NEW, data.rows().names())))
                .containsExactly(byTribuo(model, NEW.getData()), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ridge", "tribuo-tree", "tribuo-lasso", "tribuo-svr", "tribuo-sgd"})
    void otherLearnersReadAnAbsentFeatureAsZero(String name) {
        Dataset data = TribuoBackend.dataset(TRAINING);
        Rows plain = withPlainZeros(data.rows());
        MultiSplit plan =
                MultiSplit.builder().learner(name).splits("random:count=1").build();
        assertThat(points(plan.fit(data), data.rows()))
                .containsExactly(points(plan.fit(Dataset.of(plain, data.targets())), plain));
    }

    @Test
    void aSavedModelPredictsAsItDidWhenItWasCalibrated() throws IOException {
        org.tribuo.Model<Regressor> model = elasticNet().train(TRAINING);
        Learner learner = TribuoBackend.pretrained(model);
        Dataset data = TribuoBackend.dataset(NEW);
        Codec<Model> codec = learner.codec().orElseThrow();
        Model fitted = learner.fit(data, 1);
        byte[] bytes = CodecBytes.write(codec, fitted);
        assertThat(CodecBytes.read(codec, bytes).predict(data.rows())).containsExactly(byTribuo(model, NEW.getData()));
        // Version 1 has the same layout, and its radii were measured with zeros in place of absent features.
        bytes[0] = 1;
        Model old = CodecBytes.read(codec, bytes);
        assertThat(old.predict(data.rows())).containsExactly(fitted.predict(withPlainZeros(data.rows())));
        assertThat(CodecBytes.write(codec, old)[0]).isEqualTo((byte) 1);
    }

    @Test
    void anExampleWithoutFeaturesIsPredicted() {
        List<Example<Regressor>> blank = List.of(new ArrayExample<>(RegressionFactory.UNKNOWN_REGRESSOR));
        Dataset data = TribuoBackend.dataset(NEW);
        Rows rows = TribuoBackend.rows(blank, data.rows().names());
        org.tribuo.Model<Regressor> linear = elasticNet().train(TRAINING);
        assertThat(points(calibrate(linear, data), rows)).containsExactly(byTribuo(linear, blank));
        FittedSplits tree = calibrate(new CARTRegressionTrainer().train(TRAINING), data);
        assertThat(points(tree, rows)).containsExactly(points(tree, withPlainZeros(rows)));
    }

    @ParameterizedTest
    @MethodSource("trainers")
    void calibrationRowsMayLackACategory(Trainer<Regressor> trainer) {
        assertPredictsAsTribuo(
                trainer.train(TRAINING), TribuoBackend.dataset(houses(2, "ayr", "cork")), houses(3, "ayr", "cork"));
    }

    @Test
    void aCategoryWithoutAColumnIsNeverDroppedSilently() {
        Dataset calibration = TribuoBackend.dataset(houses(2, "ayr", "cork"));
        FittedSplits fitted = calibrate(elasticNet().train(TRAINING), calibration);
        assertThatThrownBy(() -> points(
                        fitted, TribuoBackend.rows(NEW, calibration.rows().names())))
                .hasMessageContainingAll("'town@Cork'", "TribuoBackend.dataset(examples, features)");
        assertThatThrownBy(() -> calibrate(hashedTree().train(TRAINING), calibration))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("2 of the 6", "TribuoBackend.dataset(examples, features)");
    }

    @ParameterizedTest
    @MethodSource({"trainers", "hashingTrainers"})
    void withTheFeaturesListedANewExampleMayHaveAnyCategory(Trainer<Regressor> trainer) {
        List<String> features = List.copyOf(TRAINING.getFeatureMap().keySet());
        assertPredictsAsTribuo(trainer.train(TRAINING), TribuoBackend.dataset(houses(2, "ayr"), features), NEW);
    }

    @Test
    void hashedModelsAreNotSavedSinceTribuoLeavesOutTheSalt() {
        org.tribuo.Model<Regressor> model = hashedTree().train(TRAINING);
        assertThat(TribuoBackend.pretrained(model).codec()).isEmpty();
        assertThat(TribuoBackend.learner(seed -> hashedTree()).codec()).isEmpty();
        assertThat(TribuoBackend.pretrained(
                                new BaggingTrainer<>(hashedTree(), new AveragingCombiner(), 2).train(TRAINING))
                        .codec())
                .isEmpty();
        org.tribuo.Model<Regressor> reopened =
                org.tribuo.Model.deserialize(model.serialize()).castModel(Regressor.class);
        assertThatThrownBy(() -> calibrate(reopened, TribuoBackend.dataset(NEW)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("setSalt");
    }
}
