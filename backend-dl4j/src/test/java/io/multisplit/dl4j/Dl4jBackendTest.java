package io.multisplit.dl4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.MultiSplit;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.QuantileLearner;
import io.multisplit.testkit.internal.CodecBytes;
import io.multisplit.testkit.internal.Curved;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.conf.layers.BatchNormalization;
import org.deeplearning4j.nn.conf.layers.ConvolutionLayer;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.dataset.api.preprocessor.NormalizerStandardize;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.config.Adam;
import org.nd4j.linalg.learning.config.Sgd;
import org.nd4j.linalg.lossfunctions.LossFunctions.LossFunction;

class Dl4jBackendTest {
    private static final Dataset CURVED = Curved.draw(60, 1);
    private static final Rows SMALL = Rows.of(new Random(1)
            .longs(20)
            .mapToObj(seed -> new Random(seed).doubles(5, -2, 2).toArray())
            .toArray(double[][]::new));

    private static NeuralNetConfiguration.Builder adam() {
        return new NeuralNetConfiguration.Builder().seed(1).biasInit(0.1).updater(new Adam(0.02));
    }

    private static Layer dense(Activation activation) {
        return new DenseLayer.Builder().nOut(24).activation(activation).build();
    }

    private static Layer output(int outputs, Activation activation) {
        return new OutputLayer.Builder(LossFunction.MSE)
                .nOut(outputs)
                .activation(activation)
                .build();
    }

    private static Layer output() {
        return output(1, Activation.IDENTITY);
    }

    private static MultiLayerConfiguration configure(NeuralNetConfiguration.Builder settings, Layer... layers) {
        return settings.list(layers).setInputType(InputType.feedForward(5)).build();
    }

    private static MultiLayerNetwork network(MultiLayerConfiguration configuration) {
        MultiLayerNetwork network = new MultiLayerNetwork(configuration);
        network.init();
        return network;
    }

    private static Model wrapped(Learner learner) {
        return learner.fit(CURVED.slice(0, 0), 1);
    }

    private static void assertRefused(ThrowingCallable call, String reason) {
        assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContaining(reason);
    }

    @ParameterizedTest
    @CsvSource({
        "RELU, FLOAT, 1e-5, true",
        "RELU, DOUBLE, 1e-13, true",
        "TANH, DOUBLE, 1e-13, true",
        "SIGMOID, DOUBLE, 1e-13, true",
        "ELU, FLOAT, 1e-5, false",
        "LEAKYRELU, DOUBLE, 1e-13, false"
    })
    void aTrainedNetworkPredictsAsDl4jDoes(Activation activation, DataType type, double rounding, boolean saved)
            throws IOException {
        Layer unbiased = new DenseLayer.Builder()
                .nOut(1)
                .hasBias(false)
                .dropOut(0.5)
                .activation(Activation.IDENTITY)
                .build();
        MultiLayerNetwork network = network(configure(adam().dataType(type), dense(activation), unbiased, output()));
        double[] expected =
                network.output(Nd4j.create(SMALL.toArray()).castTo(type)).toDoubleVector();
        Learner learner = Dl4jBackend.pretrained(network);
        network.params().assign(0);
        double[] predicted = wrapped(learner).predict(SMALL);
        assertThat(predicted).containsExactly(expected, within(rounding));
        assertThat(learner.isPretrained()).isTrue();
        assertThat(learner.codec().isPresent()).isEqualTo(saved);
        if (saved) {
            Codec<Model> codec = learner.codec().orElseThrow();
            assertThat(CodecBytes.read(codec, CodecBytes.write(codec, wrapped(learner)))
                            .predict(SMALL))
                    .containsExactly(predicted);
        }
    }

    @Test
    void aTrainedNetworkKeepsItsNormaliser() {
        MultiLayerNetwork network =
                network(configure(adam().dataType(DataType.DOUBLE), dense(Activation.TANH), output()));
        INDArray features = Nd4j.create(CURVED.rows().toArray());
        NormalizerStandardize normaliser = new NormalizerStandardize();
        assertRefused(() -> Dl4jBackend.pretrained(network, normaliser), "not fitted");
        normaliser.fitLabel(true);
        normaliser.fit(
                new DataSet(features, Nd4j.createFromArray(CURVED.targets()).reshape(-1, 1)));
        normaliser.transform(features);
        INDArray expected = network.output(features);
        normaliser.revertLabels(expected);
        assertThat(wrapped(Dl4jBackend.pretrained(network, normaliser)).predict(CURVED.rows()))
                .containsExactly(expected.toDoubleVector(), within(1e-8));
    }

    @Test
    void aConvolutionalNetworkTakesFlatRows() {
        MultiLayerNetwork network =
                network(adam().list(new ConvolutionLayer.Builder(1, 2).nOut(3).build(), output())
                        .setInputType(InputType.convolutionalFlat(1, 5, 1))
                        .build());
        assertThat(wrapped(Dl4jBackend.pretrained(network)).predict(SMALL))
                .containsExactly(network.output(Nd4j.create(SMALL.toArray())).toDoubleVector(), within(1e-5));
    }

    @Tag("slow")
    @Test
    void anOwnConfigurationLearnsFromRawDataAndStaysAsItWas() {
        MultiLayerConfiguration configuration = configure(adam(), dense(Activation.TANH), output());
        String before = configuration.toJson();
        QuantileLearner learner = Dl4jBackend.learner(configuration, "epochs=40");
        assertThat(Curved.width(MultiSplit.builder().learner(learner).score("cqr")))
                .isLessThan(0.75 * Curved.width(MultiSplit.builder().learner("ridge")));
        assertThat(configuration.toJson()).isEqualTo(before);
        assertThat(learner.quantileCodec()).isPresent();
    }

    @Tag("slow")
    @Test
    void anyLayersGiveTheSameBitsOnAnyThreadAndInAnyBatch() {
        QuantileLearner learner = Dl4jBackend.learner(
                configure(
                        adam().seed(0).dropOut(0.9),
                        dense(Activation.ELU),
                        new BatchNormalization.Builder().build(),
                        output()),
                "epochs=3");
        Model model = learner.fit(CURVED, 0);
        double[] all = model.predict(CURVED.rows());
        Parallel.forEach(4, 4, i -> {
            assertThat(learner.fit(CURVED, 0).predict(CURVED.rows())).containsExactly(all);
            assertThat(model.predict(CURVED.rows().slice(i, 5 * i))).containsExactly(Arrays.copyOfRange(all, i, 5 * i));
        });
        assertThat(learner.fit(CURVED, 1).predict(CURVED.rows())).isNotEqualTo(all);
        assertThat(learner.codec()).isEmpty();
    }

    @Test
    void refusesWhatWouldGiveNonsense() {
        assertRefused(() -> Dl4jBackend.learner(configure(adam(), output(1, Activation.SIGMOID))), "IDENTITY");
        assertRefused(() -> Dl4jBackend.learner(configure(adam(), output(2, Activation.IDENTITY))), "nOut(1)");
        assertRefused(() -> Dl4jBackend.learner(configure(adam(), output()), "epoch=3"), "did you mean 'epochs'");
        assertRefused(() -> Dl4jBackend.pretrained(new MultiLayerNetwork(configure(adam(), output()))), "no weights");
        Dataset narrow = Dataset.of(new double[][] {{1}, {2}}, new double[] {1, 2});
        assertRefused(() -> Dl4jBackend.learner(configure(adam(), output())).fit(narrow, 1), "takes 5 features");
        assertRefused(
                () -> Dl4jBackend.pretrained(network(configure(adam(), output())))
                        .fit(narrow, 1),
                "takes 5 features");
        assertRefused(
                () -> Dl4jBackend.learner(configure(adam().updater(new Sgd(1e20)), output()))
                        .fit(CURVED, 1),
                "learning rate");
    }
}
