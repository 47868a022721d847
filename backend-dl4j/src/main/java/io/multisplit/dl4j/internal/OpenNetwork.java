package io.multisplit.dl4j.internal;

import java.util.List;
import org.deeplearning4j.nn.api.Model;
import org.deeplearning4j.nn.api.NeuralNetwork;
import org.deeplearning4j.nn.api.Updater;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.api.memory.MemoryWorkspaceManager;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * A network in native memory, for one thread. DL4J's own {@code close} will not do: it forces a garbage collection, and
 * destroys the caller's workspaces too.
 */
final class OpenNetwork<N extends Model & NeuralNetwork> implements AutoCloseable {
    private final MemoryWorkspaceManager workspaces = Nd4j.getWorkspaceManager();
    private final List<String> callersWorkspaces = List.copyOf(workspaces.getAllWorkspacesIdsForCurrentThread());
    private final N network;
    private final DataType type;

    /** Draws the first weights from the configuration's seed, on this thread's generator. */
    private OpenNetwork(N network, DataType type) {
        this.network = network;
        this.type = type;
        network.init();
    }

    static OpenNetwork<MultiLayerNetwork> of(MultiLayerConfiguration configuration) {
        return new OpenNetwork<>(new MultiLayerNetwork(configuration), configuration.getDataType());
    }

    static OpenNetwork<ComputationGraph> of(ComputationGraphConfiguration configuration) {
        return new OpenNetwork<>(new ComputationGraph(configuration), configuration.getDataType());
    }

    N get() {
        return network;
    }

    /** Overwrites all weights, in the order of {@code params()}. */
    void load(double[] parameters) {
        try (INDArray weights = matrix(parameters, parameters.length)) {
            network.params().assign(weights.reshape(network.params().shape()));
        }
    }

    double[] outputs(double[] row) {
        try (INDArray input = matrix(row, row.length);
                INDArray output = network instanceof ComputationGraph graph
                        ? graph.outputSingle(input)
                        : ((MultiLayerNetwork) network).output(input)) {
            return output.toDoubleVector();
        }
    }

    /** Returns a matrix of the network's type, which the caller closes. */
    INDArray matrix(double[] values, int columns) {
        return Nd4j.create(values, new long[] {values.length / columns, columns}, type);
    }

    @Override
    public void close() {
        // Graphs are never trained here, so they have no updater.
        Updater updater = network instanceof MultiLayerNetwork layers ? layers.getUpdater(false) : null;
        free(updater == null ? null : updater.getStateViewArray());
        free(network.getGradientsViewArray());
        free(network.params());
        for (MemoryWorkspace workspace : workspaces.getAllWorkspacesForCurrentThread()) {
            if (!callersWorkspaces.contains(workspace.getId())) {
                workspaces.destroyWorkspace(workspace);
            }
        }
    }

    private static void free(@Nullable INDArray array) {
        if (array != null && array.closeable()) {
            array.close();
        }
    }
}
