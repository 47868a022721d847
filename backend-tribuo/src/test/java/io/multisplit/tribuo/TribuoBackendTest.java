package io.multisplit.tribuo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.Rules;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.testkit.internal.CodecBytes;
import io.multisplit.testkit.internal.Curved;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tribuo.Example;
import org.tribuo.MutableDataset;
import org.tribuo.Trainer;
import org.tribuo.common.libsvm.KernelType;
import org.tribuo.common.libsvm.SVMParameters;
import org.tribuo.common.tree.RandomForestTrainer;
import org.tribuo.ensemble.BaggingTrainer;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.SimpleDataSourceProvenance;
import org.tribuo.regression.RegressionFactory;
import org.tribuo.regression.Regressor;
import org.tribuo.regression.ensemble.AveragingCombiner;
import org.tribuo.regression.liblinear.LibLinearRegressionTrainer;
import org.tribuo.regression.libsvm.LibSVMRegressionTrainer;
import org.tribuo.regression.libsvm.SVMRegressionType;
import org.tribuo.regression.rtree.CARTRegressionTrainer;
import org.tribuo.regression.rtree.impurity.MeanSquaredError;
import org.tribuo.regression.slm.ElasticNetCDTrainer;
import org.tribuo.regression.slm.LARSTrainer;

class TribuoBackendTest {
    private static final Dataset CURVED = Curved.draw(100, 1);

    static Trainer<Regressor> forest(long seed) {
        return new RandomForestTrainer<>(
                new CARTRegressionTrainer(8, 5, 0, 0.5f, new MeanSquaredError(), seed),
                new AveragingCombiner(),
                5,
                seed);
    }

    static Trainer<Regressor> svr(boolean standardize) {
        SVMParameters<Regressor> settings =
                new SVMParameters<>(new SVMRegressionType(SVMRegressionType.SVMMode.EPSILON_SVR), KernelType.RBF);
        settings.setGamma(0.5);
        settings.setEpsilon(0.1);
        return new LibSVMRegressionTrainer(settings, standardize);
    }

    private static double[] fitted(Learner learner, Dataset data) {
        return learner.fit(data, 1).predict(data.rows());
    }

    private static MutableDataset<Regressor> empty() {
        RegressionFactory factory = new RegressionFactory();
        return new MutableDataset<>(new SimpleDataSourceProvenance("test", factory), factory);
    }

    private static MutableDataset<Regressor> houses(long seed) {
        MutableDataset<Regressor> houses = empty();
        Random random = new Random(seed);
        for (int i = 0; i < 60; i++) {
            double[] x = {random.nextInt(6) + 1, random.nextDouble(1, 50)};
            Regressor price = new Regressor("price", 100 * x[0] - x[1] + random.nextGaussian());
            houses.add(new ArrayExample<>(price, new String[] {"rooms", "age"}, x));
        }
        return houses;
    }

    @Test
    void anyTrainerIsRepeatableAndCanBeSaved() throws IOException {
        Learner learner = TribuoBackend.learner(TribuoBackendTest::forest);
        double[] first = fitted(learner, CURVED);
        assertThat(learner.fit(CURVED, 2).predict(CURVED.rows())).isNotEqualTo(first);
        Codec<Model> codec = learner.codec().orElseThrow();
        byte[] bytes = CodecBytes.write(codec, learner.fit(CURVED, 1));
        assertThat(CodecBytes.read(codec, bytes).predict(CURVED.rows())).containsExactly(first);
        assertThatThrownBy(() -> CodecBytes.read(codec, Arrays.copyOf(bytes, bytes.length - 1)))
                .isInstanceOf(IOException.class);
    }

    @Test
    void refusesASharedTrainer() {
        Trainer<Regressor> shared = forest(1);
        Learner learner = TribuoBackend.learner(seed -> shared);
        learner.fit(CURVED, 1);
        assertThatThrownBy(() -> learner.fit(CURVED, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("make a new one");
    }

    @Test
    void larsSurvivesConstantAndRepeatedColumns() {
        double[][] x = LearnersTest.sparse(80, 5, row -> 0).rows().toArray();
        for (double[] row : x) {
            row[2] = 7;
            row[3] = row[0];
            row[4] = 32 - 1.8 * row[1];
        }
        Dataset data = Dataset.of(
                x, Arrays.stream(x).mapToDouble(row -> 3 * row[0] - row[1]).toArray());
        assertThat(fitted(TribuoBackend.learner(seed -> new LARSTrainer()), data))
                .containsExactly(data.targets(), within(1e-9));
    }

    @Test
    void anElasticNetWithoutWeightsPredictsTheMean() {
        double mean = Arrays.stream(CURVED.targets()).average().orElseThrow();
        assertThat(fitted(TribuoBackend.learner(seed -> new ElasticNetCDTrainer(100, 1)), CURVED)[0])
                .isCloseTo(mean, within(1e-8));
    }

    @Test
    void theBundledSvrPredictsAsTribuoDoes() {
        double[] expected = fitted(TribuoBackend.learner(seed -> svr(false)), CURVED);
        assertThat(fitted(LearnersTest.learner("svr:cost=1,gamma=0.5"), CURVED))
                .containsExactly(expected, within(0.01));
        // Dividing by the variance does no harm to a target that is standardised already.
        assertThat(fitted(TribuoBackend.learner(seed -> svr(true)), CURVED))
                .containsExactly(expected, within(Curved.NOISE / 10));
    }

    @Test
    void theBundledTreePredictsAsTribuoDoes() {
        Dataset data = LearnersTest.sparse(150, 1, x -> Math.sin(9 * x[0]));
        assertThat(fitted(LearnersTest.learner("tree:bins=200,min-split=5,depth=6"), data))
                .containsExactly(
                        fitted(TribuoBackend.learner(seed -> new CARTRegressionTrainer(6)), data), within(1e-6));
    }

    @Test
    void libLinearFitsButIsNeverSavedOrOpened() {
        Learner learner = TribuoBackend.learner(
                seed -> new BaggingTrainer<>(new LibLinearRegressionTrainer(), new AveragingCombiner(), 2, seed));
        Model model = learner.fit(CURVED, 1);
        assertThat(learner.codec()).isEmpty();
        assertThat(TribuoBackend.pretrained(new LibLinearRegressionTrainer().train(houses(1)))
                        .codec())
                .isEmpty();
        Codec<Model> other =
                TribuoBackend.learner(TribuoBackendTest::forest).codec().orElseThrow();
        assertThatThrownBy(() -> CodecBytes.write(other, model)).rootCause().hasMessageContaining("Java serialisation");
    }

    @Test
    void aTrainedModelIsMatchedByName() throws IOException {
        org.tribuo.Model<Regressor> model = new CARTRegressionTrainer().train(houses(1));
        Example<Regressor> house = houses(3).getExample(0);
        double expected = model.predict(house).getOutput().getValues()[0];
        double age = house.lookup("age").getValue();
        double rooms = house.lookup("rooms").getValue();
        Learner learner = TribuoBackend.pretrained(model);
        Dataset calibration = TribuoBackend.dataset(houses(2));

        Codec<Model> codec = learner.codec().orElseThrow();
        Model loaded = CodecBytes.read(codec, CodecBytes.write(codec, learner.fit(calibration, 1)));
        assertThat(loaded.predict(Rows.of(new double[] {rooms, 9, age}).withNames(List.of("rooms", "extra", "age"))))
                .containsExactly(expected);

        Predictor predictor = MultiSplit.builder()
                .learner(learner)
                .splits("all")
                .build()
                .fit(calibration)
                .predictor(Rules.majority(), 0.1);
        assertThat(predictor.predict(age, rooms).lower()
                        + predictor.predict(age, rooms).upper())
                .isCloseTo(2 * expected, within(1e-9));
        assertThat(predictor.guarantee().toString()).contains("has not seen these rows");
    }

    @Test
    void aTrainedModelRefusesOtherFeatures() {
        Learner learner = TribuoBackend.pretrained(new CARTRegressionTrainer().train(houses(1)));
        Rows unnamed = Rows.of(new double[] {1, 2});
        assertThatThrownBy(() -> learner.fit(Dataset.of(unnamed, new double[1]), 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("withNames");
        Model model = learner.fit(TribuoBackend.dataset(houses(2)), 1);
        assertThatThrownBy(() -> model.predict(unnamed.withNames(List.of("age", "room"))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'rooms'");
        assertThatThrownBy(() -> model.predict(Rows.of(new double[3])))
                .isInstanceOf(InputException.class)
                .hasMessage("expected 2 features, but got 3");
    }

    @Test
    void convertsSparseExamples() {
        MutableDataset<Regressor> data = empty();
        assertThat(TribuoBackend.dataset(data).size()).isZero();
        data.add(new ArrayExample<>(new Regressor("y", 1), new String[] {"b"}, new double[] {2}));
        data.add(new ArrayExample<>(new Regressor("y", 3), new String[] {"c", "a"}, new double[] {4, 5}));
        Dataset converted = TribuoBackend.dataset(data);
        assertThat(converted.rows().names()).containsExactly("a", "b", "c");
        assertThat(converted.rows().toArray()).isDeepEqualTo(new double[][] {{-0.0, 2, -0.0}, {5, -0.0, 4}});
        assertThat(converted.targets()).containsExactly(1, 3);
        assertThat(TribuoBackend.rows(data, List.of("c", "b")).toArray())
                .isDeepEqualTo(new double[][] {{-0.0, 2}, {4, -0.0}});
        assertThatThrownBy(() -> TribuoBackend.rows(data, List.of("z"))).hasMessageContaining("none of the listed");
    }

    @Test
    void refusesSeveralOutputs() {
        MutableDataset<Regressor> data = empty();
        data.add(new ArrayExample<>(
                new Regressor(new String[] {"u", "v"}, new double[2]), new String[] {"a"}, new double[] {1}));
        assertThatThrownBy(() -> TribuoBackend.dataset(data)).hasMessageContaining("2 outputs");
        assertThatThrownBy(() -> TribuoBackend.pretrained(new CARTRegressionTrainer().train(data)))
                .hasMessageContaining("2 outputs");
    }
}
