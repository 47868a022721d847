package io.multisplit.dl4j;

import io.multisplit.data.InputException;
import io.multisplit.dl4j.internal.OwnConfiguration;
import io.multisplit.dl4j.internal.TrainedClassNetwork;
import io.multisplit.dl4j.internal.TrainedNetwork;
import io.multisplit.spi.Learner;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.QuantileLearner;
import java.util.List;
import org.deeplearning4j.nn.api.NeuralNetwork;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.nd4j.linalg.dataset.api.preprocessor.DataNormalization;
import org.nd4j.linalg.dataset.api.preprocessor.NormalizerStandardize;

/**
 * Brings your own DL4J networks into multisplit. The learners copy what they are given, are immutable and thread-safe,
 * and hold no native memory between calls. Using ND4J through them sets it to one thread for the whole JVM.
 *
 * <p>A network of dense layers with identity, ReLU, tanh, sigmoid or softmax activations predicts in plain Java, in
 * doubles. Its models can be saved once a {@link io.multisplit.spi.LearnerProvider} gives the learner a name. Any other
 * network, and any graph, predicts through ND4J, one row at a time so that no row depends on its batch, and cannot be
 * saved.
 */
public final class Dl4jBackend {
    private Dl4jBackend() {}

    /**
     * Returns {@link #learner(MultiLayerConfiguration, String)} with the default schedule.
     *
     * @throws InputException if the configuration is not of the kind described there
     */
    public static QuantileLearner learner(MultiLayerConfiguration configuration) {
        return learner(configuration, "");
    }

    /**
     * Returns a learner that trains a new network per fit, with early stopping inside the training part.
     *
     * <p>The network sees standardised features, with 0 for a constant column, and a standardised target. Each fit
     * replaces the configuration's seed by its own. For point predictions it is trained with the configuration's loss;
     * for quantiles the network gets one output per level and the pinball loss.
     *
     * @param configuration takes one input per feature, and ends in one output with the identity activation: an
     *     {@code OutputLayer}, or a {@code DenseLayer} and a {@code LossLayer}. It holds no weights, so a frozen layer
     *     keeps the random ones that it starts with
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
     * @throws InputException if the network is not initialised, reads sequences or images in place of flat rows, or
     *     has several outputs
     */
    public static Learner pretrained(MultiLayerNetwork network) {
        return new TrainedNetwork(network, null);
    }

    /**
     * Returns {@link #pretrained(MultiLayerNetwork)} for a network that was trained on the output of a fitted
     * normaliser. If the normaliser was fitted to the labels too, the predictions are scaled back.
     *
     * @throws InputException if the network is refused, or the normaliser is not fitted or has another number of
     *     columns
     */
    public static Learner pretrained(MultiLayerNetwork network, NormalizerStandardize normaliser) {
        return new TrainedNetwork(network, normaliser);
    }

    /**
     * Returns {@link #pretrained(MultiLayerNetwork)} for either kind of network.
     *
     * @param network a {@code MultiLayerNetwork}, or a {@code ComputationGraph} with one input and one output
     * @throws InputException if the network is not of that kind, is not initialised, reads sequences or images in place
     *     of flat rows, or predicts several numbers
     */
    public static Learner pretrained(NeuralNetwork network) {
        return new TrainedNetwork(network, null);
    }

    /**
     * Returns {@link #pretrained(NeuralNetwork)} for a network that was trained on the output of a fitted normaliser.
     * If the normaliser was fitted to the labels too, the predictions are scaled back.
     *
     * @param normaliser a {@code NormalizerStandardize} or a {@code NormalizerMinMaxScaler}
     * @throws InputException if the network is refused, or the normaliser is of another kind, is not fitted or has
     *     another number of columns
     */
    public static Learner pretrained(NeuralNetwork network, DataNormalization normaliser) {
        return new TrainedNetwork(network, normaliser);
    }

    /**
     * Does {@link #learner(MultiLayerConfiguration, String)} for labels. The configuration ends in an
     * {@code OutputLayer}, which each fit makes a softmax with one output per class.
     *
     * @param schedule as there, or empty for the default
     * @throws InputException if the configuration or the schedule is not of that kind
     */
    public static ProbabilityLearner classifier(MultiLayerConfiguration configuration, String schedule) {
        return OwnConfiguration.classifier(configuration, schedule);
    }

    /**
     * Does {@link #pretrained(NeuralNetwork)} for a network that gives probabilities.
     *
     * @param classes the label of each output, in order. A network with one output gives the probability of the second
     *     of two classes
     * @throws InputException if the network is refused, or has another number of outputs
     */
    public static ProbabilityLearner pretrainedClassifier(NeuralNetwork network, List<String> classes) {
        return new TrainedClassNetwork(network, null, classes);
    }

    /**
     * Does {@link #pretrainedClassifier(NeuralNetwork, List)} for a network that was trained on the output of a fitted
     * normaliser.
     *
     * @throws InputException if the network or the normaliser is refused
     */
    public static ProbabilityLearner pretrainedClassifier(
            NeuralNetwork network, DataNormalization normaliser, List<String> classes) {
        return new TrainedClassNetwork(network, normaliser, classes);
    }
}
