package io.multisplit.dl4j.internal;

import java.util.List;
import org.deeplearning4j.nn.api.Updater;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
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
final class OpenNetwork implements AutoCloseable {
    private final MemoryWorkspaceManager workspaces = Nd4j.getWorkspaceManager();
    private final List<String> callersWorkspaces = List.copyOf(workspaces.getAllWorkspacesIdsForCurrentThread());
    private final MultiLayerNetwork network;
    private final DataType type;

    /** Draws the first weights from the configuration's seed, on this thread's generator. */
    OpenNetwork(MultiLayerConfiguration configuration) {
        type = configuration.getDataType();
        network = new MultiLayerNetwork(configuration);
        network.init();
    }

    MultiLayerNetwork get() {
        return network;
    }

    /** Returns a matrix of the network's type, which the caller closes. */
    INDArray matrix(double[] values, int columns) {
        return Nd4j.create(values, new long[] {values.length / columns, columns}, type);
    }

    @Override
    public void close() {
        Updater updater = network.getUpdater(false);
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
