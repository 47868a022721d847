package io.multisplit.dl4j.internal;

import io.multisplit.data.InputException;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.InputPreProcessor;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
import org.deeplearning4j.nn.conf.graph.LayerVertex;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.BaseRecurrentLayer;
import org.deeplearning4j.nn.conf.layers.Convolution1DLayer;
import org.deeplearning4j.nn.conf.layers.DropoutLayer;
import org.deeplearning4j.nn.conf.layers.FeedForwardLayer;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.deeplearning4j.nn.conf.layers.misc.FrozenLayer;
import org.deeplearning4j.nn.conf.layers.recurrent.Bidirectional;
import org.deeplearning4j.nn.conf.layers.wrapper.BaseWrapperLayer;
import org.deeplearning4j.nn.conf.preprocessor.FeedForwardToCnnPreProcessor;
import org.deeplearning4j.nn.conf.preprocessor.RnnToFeedForwardPreProcessor;
import org.jspecify.annotations.Nullable;

/** Finds how many features a network takes. DL4J does not keep the input type, so the first layers must tell. */
final class Inputs {
    private Inputs() {}

    /** Returns the number of features that a row must have, and refuses a network that takes no rows. */
    static int of(MultiLayerConfiguration configuration) {
        for (int i = 0; i < configuration.getConfs().size(); i++) {
            InputPreProcessor before = configuration.getInputPreProcess(i);
            Layer layer = unwrap(configuration.getConf(i).getLayer());
            OptionalInt width = width(before, layer);
            if (width.isPresent()) {
                return width.getAsInt();
            }
            if (before != null || !keepsWidth(layer)) {
                break;
            }
        }
        throw new InputException("the network does not say how many features it takes; build it with"
                + " setInputType(InputType.feedForward(features)) or InputType.convolutionalFlat");
    }

    /** Returns nothing if no layer reads the whole input, as when vertices first cut it into parts. */
    static OptionalInt of(ComputationGraphConfiguration graph) {
        if (graph.getNetworkInputs().size() != 1 || graph.getNetworkOutputs().size() != 1) {
            throw new InputException("the graph has the inputs " + graph.getNetworkInputs() + " and the outputs "
                    + graph.getNetworkOutputs()
                    + "; give it one of each, and cut the input into parts with SubsetVertex");
        }
        return widthOf(graph.getNetworkInputs().get(0), graph);
    }

    private static OptionalInt widthOf(String source, ComputationGraphConfiguration graph) {
        for (Map.Entry<String, List<String>> reader : graph.getVertexInputs().entrySet()) {
            if (reader.getValue().equals(List.of(source))
                    && graph.getVertices().get(reader.getKey()) instanceof LayerVertex vertex) {
                Layer layer = unwrap(vertex.getLayerConf().getLayer());
                OptionalInt width = width(vertex.getPreProcessor(), layer);
                if (width.isEmpty() && vertex.getPreProcessor() == null && keepsWidth(layer)) {
                    width = widthOf(reader.getKey(), graph);
                }
                if (width.isPresent()) {
                    return width;
                }
            }
        }
        return OptionalInt.empty();
    }

    private static OptionalInt width(@Nullable InputPreProcessor before, Layer layer) {
        if (before instanceof FeedForwardToCnnPreProcessor image) {
            return OptionalInt.of(
                    Math.toIntExact(image.getInputHeight() * image.getInputWidth() * image.getNumChannels()));
        }
        if (before instanceof RnnToFeedForwardPreProcessor
                || layer instanceof BaseRecurrentLayer
                || layer instanceof Bidirectional
                || layer instanceof Convolution1DLayer) {
            throw new InputException("the network reads sequences, but a row is one flat list of features; use"
                    + " feed-forward layers, or run the network yourself and calibrate its predictions as a column");
        }
        return before == null && layer instanceof FeedForwardLayer sized && sized.getNIn() > 0
                ? OptionalInt.of(Math.toIntExact(sized.getNIn()))
                : OptionalInt.empty();
    }

    /** Returns whether a layer has as many outputs as inputs, however many those are. */
    static boolean keepsWidth(Layer layer) {
        return layer instanceof DropoutLayer || layer instanceof ActivationLayer;
    }

    /** Returns the layer inside any that freeze it or otherwise wrap it. */
    private static Layer unwrap(Layer layer) {
        if (layer instanceof FrozenLayer frozen) {
            return unwrap(frozen.getLayer());
        }
        return layer instanceof BaseWrapperLayer wrapper ? unwrap(wrapper.getUnderlying()) : layer;
    }
}
