package io.multisplit.dl4j.internal;

import io.multisplit.data.InputException;
import java.util.Optional;
import java.util.OptionalInt;
import org.deeplearning4j.nn.api.NeuralNetwork;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.dataset.api.preprocessor.DataNormalization;

/** A copy of a trained network on the Java heap, and its number of inputs if the network declares that. */
record NetworkCopy(Network network, OptionalInt inputs) {
    static NetworkCopy of(NeuralNetwork trained) {
        if (trained instanceof MultiLayerNetwork layers) {
            requireWeights(layers.isInitCalled());
            OptionalInt inputs = OptionalInt.of(Inputs.of(layers.getLayerWiseConfigurations()));
            return new NetworkCopy(Configurations.toHeap(layers), inputs);
        }
        if (trained instanceof ComputationGraph graph) {
            requireWeights(graph.getVertices() != null);
            OptionalInt inputs = Inputs.of(graph.getConfiguration());
            return new NetworkCopy(NativeNetwork.of(graph), inputs);
        }
        throw new InputException("a " + trained.getClass().getName()
                + " cannot be copied; pass a MultiLayerNetwork or a ComputationGraph");
    }

    private static void requireWeights(boolean initialised) {
        if (!initialised) {
            throw new InputException("the network has no weights; train or load it first");
        }
    }

    /**
     * Returns the normaliser's scaling, once it is checked against the network. Without a normaliser the features are
     * not scaled, and the result is empty if their number is unknown.
     */
    Optional<Normalisation> units(@Nullable DataNormalization normaliser) {
        if (normaliser == null) {
            return inputs.stream().mapToObj(Normalisation::none).findFirst();
        }
        Normalisation given = Normalisation.of(normaliser);
        given.check(inputs.orElse(given.features().size()));
        return Optional.of(given);
    }

    double[] outputs(double[] row) {
        return network.outputs(new double[][] {row})[0];
    }
}
