package io.multisplit.dl4j.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.provider.ClassOrder;
import io.multisplit.internal.provider.ReadyMade;
import io.multisplit.spi.Codec;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import java.util.List;
import java.util.Optional;
import org.deeplearning4j.nn.api.NeuralNetwork;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.dataset.api.preprocessor.DataNormalization;

/** A copy of a trained classifier as a learner: fitting ignores the rows and returns that network. */
public final class TrainedClassNetwork implements ProbabilityLearner, ReadyMade {
    private final NetworkCopy copy;
    private final Optional<Units> scaling;
    private final List<String> classes;

    /** Copies the weights, and the normaliser's numbers if there is one. */
    public TrainedClassNetwork(NeuralNetwork trained, @Nullable DataNormalization normaliser, List<String> classes) {
        this.classes = ClassOrder.distinct(classes);
        copy = NetworkCopy.of(trained);
        if (normaliser != null && normaliser.isFitLabel()) {
            throw new InputException(
                    "the normaliser was fitted to the labels too, so the network gives no probabilities");
        }
        scaling = copy.units(normaliser).map(Normalisation::features);
        scaling.ifPresent(this::outputs);
    }

    private int outputs(Units features) {
        int outputs = TrialRow.outputs(features.size(), copy::outputs);
        if (Math.max(2, outputs) != classes.size()) {
            throw new InputException("the network has " + Figures.count(outputs, "output") + ", but " + classes.size()
                    + " classes are listed; list one for each output, in order");
        }
        return outputs;
    }

    @Override
    public ProbabilityModel fitProbabilities(Dataset training, long seed) {
        Units features = scaling.orElseGet(() -> Units.raw(training.rows().featureCount()));
        NetworkModel.checkWidth(training.rows(), features.size());
        return new NetworkProbabilities(
                features, copy.network(), outputs(features), ClassOrder.of(classes, training.classes()));
    }

    @Override
    public List<String> knownClasses(List<String> features) {
        return classes;
    }

    @Override
    public Optional<Codec<ProbabilityModel>> probabilityCodec() {
        return copy.network() instanceof DenseNetwork ? Optional.of(NetworkProbabilities.CODEC) : Optional.empty();
    }
}
