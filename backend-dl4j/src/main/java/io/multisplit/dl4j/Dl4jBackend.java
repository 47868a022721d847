package io.multisplit.dl4j;

import io.multisplit.data.InputException;
import io.multisplit.dl4j.internal.OwnConfiguration;
import io.multisplit.dl4j.internal.TrainedNetwork;
import io.multisplit.spi.Learner;
import io.multisplit.spi.QuantileLearner;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.nd4j.linalg.dataset.api.preprocessor.NormalizerStandardize;

/**
 * Brings your own DL4J networks into multisplit. The learners copy what they are given, are immutable and thread-safe,
 * and hold no native memory between calls. Using ND4J through them sets it to one thread for the whole JVM.
 *
 * <p>A network of dense layers with identity, ReLU, tanh or sigmoid activations predicts in plain Java, in doubles. Its
 * models can be saved once a {@link io.multisplit.spi.LearnerProvider} gives the learner a name. Any other network
 * predicts through ND4J, one row at a time so that no row depends on its batch, and cannot be saved.
 */
public final class Dl4jBackend {
    private Dl4jBackend() {}

    /** Returns {@link #learner(MultiLayerConfiguration, String)} with the default schedule. */
    public static QuantileLearner learner(MultiLayerConfiguration configuration) {
        return learner(configuration, "");
    }

    /**
     * Returns a learner that trains a new network per fit, with early stopping inside the training part.
     *
     * <p>The network sees standardised features, with 0 for a constant column, and a standardised target. Each fit
     * replaces the configuration's seed by its own. One prediction is trained with the configuration's loss; for
     * quantiles the last layer gets one output per level and the pinball loss.
     *
     * @param configuration takes one input per feature, and ends in an {@code OutputLayer} with one output and the
     *     identity activation
     * @param schedule any of {@code epochs}, {@code batch}, {@code patience} and {@code validation}, written as for
     *     {@code dl4j-mlp}: {@code "epochs=50,batch=64"}
     * @throws InputException if the configuration or the schedule is not of that kind
     */
    public static QuantileLearner learner(MultiLayerConfiguration configuration, String schedule) {
        return OwnConfiguration.learner(configuration, schedule);
    }

    /**
     * Returns a learner that only calibrates a trained network, which must not have seen the calibration rows. The
     * network gets the features as they are, by position.
     *
     * @throws InputException if the network is not initialised, or has several outputs
     */
    public static Learner pretrained(MultiLayerNetwork network) {
        return new TrainedNetwork(network, null);
    }

    /**
     * Returns {@link #pretrained(MultiLayerNetwork)} for a network that was trained behind a fitted normaliser. If that
     * was fitted to the labels too, the predictions are scaled back.
     */
    public static Learner pretrained(MultiLayerNetwork network, NormalizerStandardize normaliser) {
        return new TrainedNetwork(network, normaliser);
    }
}
