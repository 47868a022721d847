package io.multisplit.dl4j.internal;

import io.multisplit.data.Dataset;
import io.multisplit.internal.provider.ReadyMade;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Model;
import java.util.Optional;
import org.deeplearning4j.nn.api.NeuralNetwork;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.dataset.api.preprocessor.DataNormalization;

/** A copy of a trained network as a learner: fitting ignores the rows and returns that network. */
public final class TrainedNetwork implements ReadyMade {
    private final NetworkCopy copy;

    /** Empty for a graph that does not say how many features it takes. Each fit then tries the width of its rows. */
    private final Optional<NetworkModel> model;

    /** Copies the weights, and the normaliser's numbers if there is one. */
    public TrainedNetwork(NeuralNetwork trained, @Nullable DataNormalization normaliser) {
        copy = NetworkCopy.of(trained);
        model = copy.units(normaliser).map(this::tried);
    }

    private NetworkModel tried(Normalisation units) {
        TrialRow.check(units.features().size(), copy::outputs);
        return new NetworkModel(units.features(), copy.network(), 1, units.target());
    }

    @Override
    public Model fit(Dataset training, long seed) {
        NetworkModel fitted =
                model.orElseGet(() -> tried(Normalisation.none(training.rows().featureCount())));
        NetworkModel.checkWidth(training.rows(), fitted.features().size());
        return new NetworkModel.Single(fitted);
    }

    @Override
    public Optional<Codec<Model>> codec() {
        return copy.network() instanceof DenseNetwork ? Optional.of(NetworkModel.CODEC) : Optional.empty();
    }
}
