package io.multisplit.dl4j.internal;

import io.multisplit.internal.util.Parallel;
import java.util.Arrays;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
import org.nd4j.linalg.api.ndarray.INDArray;

/** Any layers, run by ND4J. Each call builds its own network, since DL4J's are not thread-safe. */
final class NativeNetwork implements Network {
    private final MultiLayerConfiguration configuration;
    private final double[] parameters;

    NativeNetwork(MultiLayerConfiguration configuration, double[] parameters) {
        this.configuration = configuration;
        this.parameters = parameters;
    }

    @Override
    public double[][] outputs(double[][] rows) {
        return Natives.call(() -> {
            try (OpenNetwork network = new OpenNetwork(configuration.clone());
                    INDArray weights = network.matrix(parameters, parameters.length)) {
                network.get()
                        .params()
                        .assign(weights.reshape(network.get().params().shape()));
                return Arrays.stream(rows).map(row -> outputs(network, row)).toArray(double[][]::new);
            }
        });
    }

    /** One row at a time, since BLAS picks its kernel by the size of the batch. */
    private static double[] outputs(OpenNetwork network, double[] row) {
        Parallel.checkInterrupt();
        try (INDArray input = network.matrix(row, row.length);
                INDArray output = network.get().output(input)) {
            return output.toDoubleVector();
        }
    }
}
