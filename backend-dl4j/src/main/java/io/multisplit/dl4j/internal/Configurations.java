package io.multisplit.dl4j.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.graph.FrozenVertex;
import org.deeplearning4j.nn.conf.graph.GraphVertex;
import org.deeplearning4j.nn.conf.graph.MergeVertex;
import org.deeplearning4j.nn.conf.layers.BaseLayer;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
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
            Activation.IDENTITY.getActivationFunction(),
            DenseNetwork.Activation.IDENTITY,
            Activation.RELU.getActivationFunction(),
            DenseNetwork.Activation.RELU,
            Activation.TANH.getActivationFunction(),
            DenseNetwork.Activation.TANH,
            Activation.SIGMOID.getActivationFunction(),
            DenseNetwork.Activation.SIGMOID,
            Activation.SOFTMAX.getActivationFunction(),
            DenseNetwork.Activation.SOFTMAX);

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

    /** Copies a graph's configuration, with the two things that DL4J's {@code clone} forgets. */
    static ComputationGraphConfiguration copy(ComputationGraphConfiguration graph) {
        ComputationGraphConfiguration copy = graph.clone();
        // The weights lie in this order, and a graph that was loaded from a file may have another than DL4J would
        // choose.
        copy.setTopologicalOrder(graph.getTopologicalOrder().clone());
        copy.setTopologicalOrderStr(List.copyOf(graph.getTopologicalOrderStr()));
        graph.getVertices()
                .forEach((name, vertex) ->
                        copyMergeAxis(vertex, copy.getVertices().get(name)));
        return copy;
    }

    private static void copyMergeAxis(GraphVertex from, @Nullable GraphVertex to) {
        if (from instanceof FrozenVertex frozen && to instanceof FrozenVertex copy) {
            copyMergeAxis(frozen.getUnderlying(), copy.getUnderlying());
        } else if (from instanceof MergeVertex merge && to instanceof MergeVertex copy) {
            copy.setMergeAxis(merge.getMergeAxis());
        }
    }

    static boolean isDense(MultiLayerConfiguration configuration) {
        return configuration.getInputPreProcessors().isEmpty()
                && configuration.getConfs().stream().allMatch(layer -> activation(layer) != null);
    }

    /** Returns null for a layer that only ND4J can run. That includes subclasses, which may compute anything. */
    private static DenseNetwork.@Nullable Activation activation(NeuralNetConfiguration configuration) {
        org.deeplearning4j.nn.conf.layers.Layer layer = configuration.getLayer();
        boolean plain = layer.getClass() == OutputLayer.class
                || (layer.getClass() == DenseLayer.class && !((DenseLayer) layer).hasLayerNorm());
        return plain ? PLAIN.get(((BaseLayer) layer).getActivationFn()) : null;
    }

    /** Copies a network's weights to the heap. */
    static Network toHeap(MultiLayerNetwork network) {
        MultiLayerConfiguration configuration = network.getLayerWiseConfigurations();
        if (!isDense(configuration)) {
            return NativeNetwork.of(network);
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
