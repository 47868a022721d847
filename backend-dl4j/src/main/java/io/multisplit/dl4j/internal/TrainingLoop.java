package io.multisplit.dl4j.internal;

import io.multisplit.data.InputException;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.numerics.Seeds;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;

/**
 * One fit with early stopping, on each row's inputs {@code x} and wanted outputs {@code y}. It stays on one thread from
 * start to end, since ND4J's generator is per thread.
 */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
record TrainingLoop(Schedule schedule, double[][] x, double[][] y, long seed) {
    private static final int FEWEST_TO_VALIDATE = 3;
    private static final int VALIDATION_BATCH = 1024;

    /** {@code head} gives the configuration as many outputs as the rows have. */
    Network run(Architecture architecture, Consumer<MultiLayerConfiguration> head) {
        MultiLayerConfiguration configuration = architecture.configure(x[0].length);
        // ND4J seeds itself from the clock if it is given 0, so the lowest bit is set.
        configuration.getConfs().forEach(layer -> layer.setSeed(Seeds.derive(seed, 0) | 1));
        // The configuration of a trained network remembers its steps and epochs. Reset them, so that a schedule of
        // learning rates starts from its beginning.
        configuration.setIterationCount(0);
        configuration.setEpochCount(0);
        head.accept(configuration);
        try (OpenNetwork<MultiLayerNetwork> network = OpenNetwork.of(configuration)) {
            train(network);
            return Configurations.toHeap(network.get());
        }
    }

    private void train(OpenNetwork<MultiLayerNetwork> open) {
        Seeds random = new Seeds(seed);
        int[] order = random.permutation(y.length);
        int held = (int) (schedule.validation() * y.length);
        boolean validates = held >= FEWEST_TO_VALIDATE;
        int[] validation = validates ? Arrays.copyOf(order, held) : order;
        int[] training = Arrays.copyOfRange(order, validates ? held : 0, order.length);
        MultiLayerNetwork network = open.get();
        double lowest = Double.POSITIVE_INFINITY;
        try (INDArray best = network.params().dup()) {
            for (int epoch = 0, waited = 0; epoch < schedule.epochs() && waited < schedule.patience(); epoch++) {
                sum(open, random.shuffle(training), schedule.batchFor(training.length), batch -> {
                    network.fit(batch);
                    return 0;
                });
                network.incrementEpochCount();
                double loss = sum(open, validation, VALIDATION_BATCH, batch -> loss(network, batch));
                waited++;
                if (loss < lowest) {
                    lowest = loss;
                    waited = 0;
                    best.assign(network.params());
                }
            }
            network.params().assign(best);
        }
        if (!Double.isFinite(lowest)) {
            throw new InputException("the network's loss is not finite; lower its learning rate");
        }
    }

    /**
     * Returns the validation loss without the penalty on the weights. That penalty grows as the network learns, which
     * would make early stopping end the fit at once.
     */
    private static double loss(MultiLayerNetwork network, DataSet batch) {
        return Arrays.stream(network.scoreExamples(batch, false).toDoubleVector())
                .sum();
    }

    /**
     * Sums {@code visit} over batches of nearly equal size. A last batch of only a few rows would make a full training
     * step from a very noisy gradient.
     */
    private double sum(OpenNetwork<?> network, int[] rows, int most, ToDoubleFunction<DataSet> visit) {
        int batches = (rows.length - 1) / most + 1;
        int width = x[0].length;
        int outputs = y[0].length;
        double sum = 0;
        for (long b = 0; b < batches; b++) {
            Parallel.checkInterrupt();
            int from = (int) (b * rows.length / batches);
            int size = (int) ((b + 1) * rows.length / batches) - from;
            double[] inputs = new double[size * width];
            double[] targets = new double[size * outputs];
            for (int i = 0; i < size; i++) {
                System.arraycopy(x[rows[from + i]], 0, inputs, i * width, width);
                System.arraycopy(y[rows[from + i]], 0, targets, i * outputs, outputs);
            }
            try (INDArray features = network.matrix(inputs, width);
                    INDArray labels = network.matrix(targets, outputs)) {
                sum += visit.applyAsDouble(new DataSet(features, labels));
            }
        }
        return sum;
    }
}
