package io.multisplit.dl4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.spi.Learner;
import io.multisplit.spi.QuantileLearner;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration.GraphBuilder;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.WorkspaceMode;
import org.deeplearning4j.nn.conf.graph.MergeVertex;
import org.deeplearning4j.nn.conf.graph.ReshapeVertex;
import org.deeplearning4j.nn.conf.graph.SubsetVertex;
import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.ConvolutionLayer;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.DropoutLayer;
import org.deeplearning4j.nn.conf.layers.LSTM;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.deeplearning4j.nn.conf.layers.LossLayer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.conf.layers.RnnOutputLayer;
import org.deeplearning4j.nn.conf.layers.misc.FrozenLayer;
import org.deeplearning4j.nn.conf.layers.misc.FrozenLayerWithBackprop;
import org.deeplearning4j.nn.conf.layers.recurrent.Bidirectional;
import org.deeplearning4j.nn.conf.layers.recurrent.LastTimeStep;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.nn.transferlearning.FineTuneConfiguration;
import org.deeplearning4j.nn.transferlearning.TransferLearning;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.dataset.api.preprocessor.ImagePreProcessingScaler;
import org.nd4j.linalg.dataset.api.preprocessor.NormalizerMinMaxScaler;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.config.Adam;
import org.nd4j.linalg.lossfunctions.LossFunctions.LossFunction;

/** Networks other than a plain stack of dense layers. */
class NetworkKindsTest {
    private static final double ROUNDING = 1e-12;
    private static final double[][] X = new Random(1)
            .longs(40)
            .mapToObj(seed -> new Random(seed).doubles(3, -2, 2).toArray())
            .toArray(double[][]::new);
    private static final Dataset DATA =
            Dataset.of(X, Arrays.stream(X).mapToDouble(row -> 10 + 3 * row[0]).toArray());
    private static final Dataset NARROW = Dataset.of(new double[][] {{1}, {2}}, new double[] {1, 2});

    private static NeuralNetConfiguration.Builder settings() {
        return new NeuralNetConfiguration.Builder()
                .seed(1)
                .dataType(DataType.DOUBLE)
                .biasInit(0.1)
                .updater(new Adam(0.05));
    }

    private static MultiLayerConfiguration stack(InputType input, Layer... layers) {
        return settings().list(layers).setInputType(input).build();
    }

    private static MultiLayerConfiguration stack(Layer... layers) {
        return stack(InputType.feedForward(3), layers);
    }

    private static Layer hidden() {
        return new DenseLayer.Builder().nOut(12).activation(Activation.TANH).build();
    }

    private static Layer linear(int outputs) {
        return new DenseLayer.Builder()
                .nOut(outputs)
                .activation(Activation.IDENTITY)
                .build();
    }

    private static Layer output() {
        return new OutputLayer.Builder(LossFunction.MSE)
                .nOut(1)
                .activation(Activation.IDENTITY)
                .build();
    }

    private static Layer loss() {
        return new LossLayer.Builder(LossFunction.MSE).build();
    }

    private static Layer lstm() {
        return new LSTM.Builder().nOut(2).build();
    }

    private static MultiLayerNetwork network(MultiLayerConfiguration configuration) {
        MultiLayerNetwork network = new MultiLayerNetwork(configuration);
        network.init();
        // Away from the seed's weights, which a copy would also reach by drawing its own.
        network.params().muli(1.5);
        return network;
    }

    private static double[] predictions(Learner learner) {
        return learner.fit(DATA, 1).predict(DATA.rows());
    }

    private static void assertRefused(ThrowingCallable call, String reason) {
        assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContaining(reason);
    }

    static Stream<MultiLayerConfiguration> trainable() {
        return Stream.of(
                stack(new FrozenLayer(linear(6)), output()),
                stack(new FrozenLayerWithBackprop(linear(6)), output()),
                stack(new DropoutLayer(0.99), hidden(), output()),
                stack(new ActivationLayer(Activation.IDENTITY), hidden(), output()),
                stack(hidden(), linear(1), loss()),
                stack(hidden(), linear(1), new ActivationLayer(Activation.IDENTITY), loss()));
    }

    static Stream<MultiLayerConfiguration> others() {
        return Stream.of(
                stack(hidden(), linear(1), new ActivationLayer(Activation.SOFTPLUS)),
                stack(new FrozenLayer(hidden()), new FrozenLayer(linear(1))),
                // With its workspaces on, DL4J itself fails on dropout before a convolution.
                settings()
                        .inferenceWorkspaceMode(WorkspaceMode.NONE)
                        .list(
                                new DropoutLayer(0.5),
                                new ConvolutionLayer.Builder(1, 2).nOut(2).build(),
                                output())
                        .setInputType(InputType.convolutionalFlat(1, 3, 1))
                        .build());
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource({"trainable", "others"})
    void aTrainedNetworkPredictsAsDl4jDoes(MultiLayerConfiguration configuration) {
        MultiLayerNetwork network = network(configuration);
        double[] expected = network.output(Nd4j.create(X)).toDoubleVector();
        Learner learner = Dl4jBackend.pretrained(network);
        assertThat(predictions(learner)).containsExactly(expected, within(ROUNDING));
        assertRefused(() -> learner.fit(NARROW, 1), "takes 3 features");
    }

    @Test
    void soDoesOneFromTransferLearning() {
        MultiLayerNetwork network = new TransferLearning.Builder(network(stack(hidden(), output())))
                .fineTuneConfiguration(
                        new FineTuneConfiguration.Builder().seed(2).build())
                .setFeatureExtractor(0)
                .build();
        assertThat(predictions(Dl4jBackend.pretrained(network)))
                .containsExactly(
                        network.output(Nd4j.create(X).castTo(network.params().dataType()))
                                .toDoubleVector(),
                        within(1e-5));
    }

    @Tag("slow")
    @ParameterizedTest(name = "{index}")
    @MethodSource("trainable")
    void aConfigurationLearnsTheMeanAndQuantiles(MultiLayerConfiguration configuration) {
        QuantileLearner learner = Dl4jBackend.learner(configuration, "epochs=25,validation=0");
        double[][] quantiles =
                learner.fitQuantiles(DATA, new double[] {0.25, 0.75}, 1).predict(DATA.rows());
        assertThat(quantiles[0]).isNotEqualTo(quantiles[1]);
        // The targets span 12, so a constant would be off by up to 6.
        for (double[] predicted : new double[][] {predictions(learner), quantiles[0], quantiles[1]}) {
            assertThat(predicted).containsExactly(DATA.targets(), within(3.0));
        }
    }

    static Stream<MultiLayerConfiguration> recurrent() {
        InputType sequences = InputType.recurrent(3);
        return Stream.of(
                stack(
                        sequences,
                        lstm(),
                        new RnnOutputLayer.Builder(LossFunction.MSE)
                                .nOut(1)
                                .activation(Activation.IDENTITY)
                                .build()),
                stack(sequences, lstm(), output()),
                stack(sequences, new LastTimeStep(lstm()), output()),
                stack(sequences, new DropoutLayer(0.5), new LastTimeStep(new Bidirectional(lstm())), output()),
                stack(sequences, hidden(), new LastTimeStep(lstm()), output()));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("recurrent")
    void aNetworkThatReadsSequencesIsRefusedAtOnce(MultiLayerConfiguration configuration) {
        assertRefused(() -> Dl4jBackend.pretrained(network(configuration)), "reads sequences");
        assertRefused(() -> Dl4jBackend.learner(configuration), "reads sequences");
    }

    @Test
    void soIsAnyOtherThatCannotTurnARowIntoANumber() {
        MultiLayerConfiguration images = stack(
                InputType.convolutional(2, 2, 3),
                new ConvolutionLayer.Builder(1, 2).nOut(2).build(),
                output());
        assertRefused(() -> Dl4jBackend.pretrained(network(images)), "convolutionalFlat");
        assertRefused(() -> Dl4jBackend.learner(images), "convolutionalFlat");
        assertRefused(() -> Dl4jBackend.pretrained(network(stack(linear(2), loss()))), "nOut(1)");
        assertRefused(() -> Dl4jBackend.learner(stack(linear(2), loss())), "nOut(1)");
        assertRefused(() -> Dl4jBackend.learner(stack(linear(1), new ActivationLayer(Activation.IDENTITY))), "no loss");
        assertRefused(
                () -> Dl4jBackend.learner(stack(linear(1), new ActivationLayer(Activation.RELU), loss())), "IDENTITY");
    }

    private static GraphBuilder graph() {
        return settings()
                .graphBuilder()
                .addInputs("in")
                .setInputTypes(InputType.feedForward(3))
                .setOutputs("out");
    }

    private static ComputationGraph initialised(GraphBuilder builder) {
        ComputationGraph graph = new ComputationGraph(builder.build());
        graph.init();
        graph.params().muli(1.5);
        return graph;
    }

    private static GraphBuilder skipConnection() {
        return graph().addLayer("drop", new DropoutLayer(0.5), "in")
                .addLayer("deep", new FrozenLayer(hidden()), "drop")
                .addVertex("both", new MergeVertex(), "in", "deep")
                .addLayer("out", output(), "both");
    }

    private static GraphBuilder twoTowers() {
        return graph().addVertex("left", new SubsetVertex(0, 0), "in")
                .addVertex("right", new SubsetVertex(1, 2), "in")
                .addLayer("a", hidden(), "left")
                .addLayer("b", hidden(), "right")
                .addLayer("out", output(), "a", "b");
    }

    private static void assertPredictsAsDl4j(ComputationGraph graph) {
        double[] expected = graph.outputSingle(Nd4j.create(X)).toDoubleVector();
        Learner learner = Dl4jBackend.pretrained(graph);
        graph.params().assign(0);
        assertThat(predictions(learner)).containsExactly(expected, within(ROUNDING));
        assertThat(learner.codec()).isEmpty();
        assertRefused(() -> learner.fit(NARROW, 1), "one input per feature");
    }

    @Test
    void aGraphPredictsAsDl4jDoes() {
        assertPredictsAsDl4j(initialised(skipConnection()));
        assertPredictsAsDl4j(initialised(twoTowers()));
    }

    @Test
    void aGraphKeepsItsMergeAxis() {
        ComputationGraph graph = initialised(settings()
                .graphBuilder()
                .addInputs("in")
                .setOutputs("out")
                .addVertex("column", new ReshapeVertex(-1, 1, 3, 1), "in")
                .addVertex("both", new MergeVertex(), "column", "column")
                .addVertex("flat", new ReshapeVertex(-1, 6), "both")
                .addLayer(
                        "out",
                        new OutputLayer.Builder(LossFunction.MSE)
                                .nIn(6)
                                .nOut(1)
                                .activation(Activation.IDENTITY)
                                .build(),
                        "flat"));
        ((MergeVertex) graph.getConfiguration().getVertices().get("both")).setMergeAxis(3);
        ComputationGraph changed = new ComputationGraph(graph.getConfiguration());
        changed.init();
        assertPredictsAsDl4j(changed);
    }

    @Test
    void refusesAGraphThatDoesNotTurnARowIntoANumber() {
        assertRefused(
                () -> Dl4jBackend.pretrained(new ComputationGraph(twoTowers().build())), "no weights");
        assertRefused(() -> Dl4jBackend.pretrained(initialised(twoTowers().setOutputs("out", "a"))), "one of each");
        assertRefused(() -> Dl4jBackend.pretrained(initialised(graph().addLayer("out", linear(2), "in"))), "nOut(1)");
        assertRefused(
                () -> Dl4jBackend.pretrained(initialised(graph().addLayer("memory", new LastTimeStep(lstm()), "in")
                        .addLayer("out", output(), "memory"))),
                "reads sequences");
    }

    @Test
    void aMinMaxScalerIsAppliedAndUndone() {
        MultiLayerNetwork network = network(stack(hidden(), output()));
        ComputationGraph graph = initialised(twoTowers());
        for (boolean labels : new boolean[] {false, true}) {
            NormalizerMinMaxScaler scaler = new NormalizerMinMaxScaler(-1, 3);
            assertRefused(() -> Dl4jBackend.pretrained(network, scaler), "not fitted");
            INDArray features = Nd4j.create(X);
            scaler.fitLabel(labels);
            scaler.fit(
                    new DataSet(features, Nd4j.createFromArray(DATA.targets()).reshape(-1, 1)));
            scaler.transform(features);
            INDArray byNetwork = network.output(features);
            INDArray byGraph = graph.outputSingle(features);
            List.of(byNetwork, byGraph).forEach(scaler::revertLabels);
            assertThat(predictions(Dl4jBackend.pretrained(network, scaler)))
                    .containsExactly(byNetwork.toDoubleVector(), within(ROUNDING));
            assertThat(predictions(Dl4jBackend.pretrained(graph, scaler)))
                    .containsExactly(byGraph.toDoubleVector(), within(ROUNDING));
        }
        assertRefused(() -> Dl4jBackend.pretrained(network, new ImagePreProcessingScaler()), "NormalizerMinMaxScaler");
    }
}
