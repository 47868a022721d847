package io.multisplit.dl4j.internal;

import io.multisplit.data.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.conf.InputPreProcessor;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.BaseLayer;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.FeedForwardLayer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.conf.preprocessor.FeedForwardToCnnPreProcessor;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.nn.weights.WeightInit;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.learning.config.Adam;
import org.nd4j.linalg.lossfunctions.LossFunctions;

/** Builds and reads DL4J's configurations. */
final class Configurations {
    private static final Map<IActivation, DenseNetwork.Activation> PLAIN = Map.of(
            Activation.IDENTITY.getActivationFunction(), DenseNetwork.Activation.IDENTITY,
            Activation.RELU.getActivationFunction(), DenseNetwork.Activation.RELU,
            Activation.TANH.getActivationFunction(), DenseNetwork.Activation.TANH,
            Activation.SIGMOID.getActivationFunction(), DenseNetwork.Activation.SIGMOID);

    private Configurations() {}

    static MultiLayerConfiguration mlp(Mlp mlp, int features) {
        NeuralNetConfiguration.ListBuilder layers = new NeuralNetConfiguration.Builder()
                .dataType(DataType.FLOAT)
                .updater(new Adam(mlp.rate()))
                .weightDecay(mlp.decay())
                .weightInit(WeightInit.UNIFORM)
                .activation(Activation.RELU)
                .list();
        int inputs = features;
        for (int width : mlp.widths()) {
            layers.layer(new DenseLayer.Builder().nIn(inputs).nOut(width).build());
            inputs = width;
        }
        return layers.layer(new OutputLayer.Builder(LossFunctions.LossFunction.MSE)
                        .activation(Activation.IDENTITY)
                        .nIn(inputs)
                        .nOut(1)
                        .build())
                .build();
    }

    /** Returns the number of features that a row must have. */
    static int inputs(MultiLayerConfiguration configuration) {
        InputPreProcessor first = configuration.getInputPreProcess(0);
        if (first instanceof FeedForwardToCnnPreProcessor image) {
            return Math.toIntExact(image.getInputHeight() * image.getInputWidth() * image.getNumChannels());
        }
        if (first == null
                && configuration.getConf(0).getLayer() instanceof FeedForwardLayer layer
                && layer.getNIn() > 0) {
            return Math.toIntExact(layer.getNIn());
        }
        throw new InputException("the network does not say how many features it takes; build it with"
                + " setInputType(InputType.feedForward(features)) or InputType.convolutionalFlat");
    }

    /** Returns the last layer, and refuses one that does not give a single number. */
    static FeedForwardLayer last(MultiLayerConfiguration configuration) {
        List<NeuralNetConfiguration> layers = configuration.getConfs();
        if (layers.get(layers.size() - 1).getLayer() instanceof FeedForwardLayer last && last.getNOut() == 1) {
            return last;
        }
        throw new InputException("the network must predict one number; end it in an OutputLayer with nOut(1)");
    }

    static boolean isDense(MultiLayerConfiguration configuration) {
        return configuration.getInputPreProcessors().isEmpty()
                && configuration.getConfs().stream().allMatch(layer -> activation(layer) != null);
    }

    /** Returns null for a layer that only ND4J can run. A subclass may compute anything, so classes must match. */
    private static DenseNetwork.@Nullable Activation activation(NeuralNetConfiguration configuration) {
        org.deeplearning4j.nn.conf.layers.Layer layer = configuration.getLayer();
        boolean plain = layer.getClass() == OutputLayer.class
                || (layer.getClass() == DenseLayer.class && !((DenseLayer) layer).hasLayerNorm());
        return plain ? PLAIN.get(((BaseLayer) layer).getActivationFn()) : null;
    }

    /** Copies a network's weights to the heap. */
    static Network freeze(MultiLayerNetwork network) {
        MultiLayerConfiguration configuration = network.getLayerWiseConfigurations();
        if (!isDense(configuration)) {
            return new NativeNetwork(configuration.clone(), network.params().toDoubleVector());
        }
        List<DenseNetwork.Layer> layers = new ArrayList<>();
        for (Layer layer : network.getLayers()) {
            double[][] weights = layer.getParam("W").toDoubleMatrix();
            INDArray biases = layer.paramTable().get("b");
            layers.add(new DenseNetwork.Layer(
                    weights,
                    biases == null ? new double[weights[0].length] : biases.toDoubleVector(),
                    Objects.requireNonNull(activation(layer.conf()))));
        }
        return new DenseNetwork(layers);
    }
}
