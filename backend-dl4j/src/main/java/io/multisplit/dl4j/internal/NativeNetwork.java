package io.multisplit.dl4j.internal;

import io.multisplit.internal.concurrent.Parallel;
import java.util.function.Supplier;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;

/** Any layers, run by ND4J. Each call builds its own network, since DL4J's are not thread-safe. */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
record NativeNetwork(Supplier<OpenNetwork<?>> opener, double[] parameters) implements Network {
    static NativeNetwork of(MultiLayerNetwork network) {
        MultiLayerConfiguration configuration =
                network.getLayerWiseConfigurations().clone();
        return new NativeNetwork(
                () -> OpenNetwork.of(configuration.clone()), network.params().toDoubleVector());
    }

    static NativeNetwork of(ComputationGraph graph) {
        ComputationGraphConfiguration configuration = Configurations.copy(graph.getConfiguration());
        return new NativeNetwork(
                () -> OpenNetwork.of(Configurations.copy(configuration)),
                graph.params().toDoubleVector());
    }

    @Override
    public double[][] outputs(double[][] rows) {
        return Natives.call(() -> {
            try (OpenNetwork<?> network = opener.get()) {
                network.load(parameters);
                double[][] outputs = new double[rows.length][];
                // One row at a time: BLAS picks its routine by the size of the batch, and they round differently.
                for (int i = 0; i < rows.length; i++) {
                    Parallel.checkInterrupt();
                    outputs[i] = network.outputs(rows[i]);
                }
                return outputs;
            }
        });
    }
}
