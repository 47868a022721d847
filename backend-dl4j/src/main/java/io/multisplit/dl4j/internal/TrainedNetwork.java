package io.multisplit.dl4j.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.internal.provider.ReadyMade;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import java.util.Optional;
import java.util.OptionalInt;
import org.deeplearning4j.nn.api.NeuralNetwork;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.dataset.api.preprocessor.DataNormalization;

/** A copy of a trained network as a learner: fitting ignores the rows and returns that network. */
public final class TrainedNetwork implements ReadyMade {
    private final Network network;

    /** Null for a graph that does not say how many features it takes. Each fit then tries the width of its rows. */
    private final @Nullable NetworkModel model;

    private TrainedNetwork(Network network, OptionalInt inputs, @Nullable DataNormalization normaliser) {
        this.network = network;
        if (normaliser != null) {
            Normalisation given = Normalisation.of(normaliser);
            given.check(inputs.orElse(given.features().size()));
            model = tried(network, given);
        } else {
            model = inputs.isPresent() ? tried(network, Normalisation.none(inputs.getAsInt())) : null;
        }
    }

    /** Copies the weights, and the normaliser's numbers if there is one. */
    public static Learner of(NeuralNetwork trained, @Nullable DataNormalization normaliser) {
        Copy copy = copy(trained);
        return new TrainedNetwork(copy.network, copy.inputs, normaliser);
    }

    /** A network on the heap, and the number of its features if it says that. */
    record Copy(Network network, OptionalInt inputs) {}

    static Copy copy(NeuralNetwork trained) {
        if (trained instanceof MultiLayerNetwork layers) {
            requireWeights(layers.isInitCalled());
            OptionalInt inputs = OptionalInt.of(Inputs.of(layers.getLayerWiseConfigurations()));
            return new Copy(Configurations.toHeap(layers), inputs);
        }
        if (trained instanceof ComputationGraph graph) {
            requireWeights(graph.getVertices() != null);
            OptionalInt inputs = Inputs.of(graph.getConfiguration());
            return new Copy(NativeNetwork.of(graph), inputs);
        }
        throw new InputException("a " + trained.getClass().getName()
                + " cannot be copied; pass a MultiLayerNetwork or a ComputationGraph");
    }

    private static void requireWeights(boolean initialised) {
        if (!initialised) {
            throw new InputException("the network has no weights; train or load it first");
        }
    }

    private static NetworkModel tried(Network network, Normalisation units) {
        TrialRow.check(units.features().size(), row -> network.outputs(new double[][] {row})[0]);
        return new NetworkModel(units.features(), network, 1, units.target());
    }

    @Override
    public Model fit(Dataset training, long seed) {
        NetworkModel fitted = model != null
                ? model
                : tried(network, Normalisation.none(training.rows().featureCount()));
        NetworkModel.checkWidth(training.rows(), fitted.features().size());
        return new NetworkModel.Single(fitted);
    }

    @Override
    public Optional<Codec<Model>> codec() {
        return network instanceof DenseNetwork ? Optional.of(NetworkModel.CODEC) : Optional.empty();
    }
}
