package io.multisplit.dl4j.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import java.util.Optional;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.api.preprocessor.NormalizerStandardize;

/** A copy of a trained network, as a learner that learns nothing. */
public final class TrainedNetwork implements Learner {
    private final NetworkModel model;

    /** Copies the weights, and the normaliser's numbers if there is one. */
    public TrainedNetwork(MultiLayerNetwork network, @Nullable NormalizerStandardize normaliser) {
        if (!network.isInitCalled()) {
            throw new InputException("the network has no weights; train or load it first");
        }
        if (normaliser != null) {
            checkFitted(normaliser);
        }
        Configurations.last(network.getLayerWiseConfigurations());
        int inputs = Configurations.inputs(network.getLayerWiseConfigurations());
        Units features =
                normaliser == null ? Units.raw(inputs) : units(normaliser.getMean(), normaliser.getStd(), inputs);
        Units target = normaliser == null || !normaliser.isFitLabel()
                ? Units.raw(1)
                : units(normaliser.getLabelMean(), normaliser.getLabelStd(), 1);
        model = new NetworkModel(features, Configurations.freeze(network), 1, target);
    }

    /** The normaliser's own test for this is not public. */
    private static void checkFitted(NormalizerStandardize normaliser) {
        try {
            normaliser.getMean();
        } catch (RuntimeException e) {
            throw new InputException("the normaliser is not fitted; pass the one that the network was trained with", e);
        }
    }

    private static Units units(INDArray means, INDArray deviations, int expected) {
        if (means.length() != expected) {
            throw new InputException("the normaliser has " + means.length() + " columns where the network has "
                    + expected + "; pass the one that the network was trained with");
        }
        return new Units(means.toDoubleVector(), deviations.toDoubleVector());
    }

    @Override
    public Model fit(Dataset training, long seed) {
        NetworkModel.checkWidth(training.rows(), model.features().size());
        return new NetworkModel.Single(model);
    }

    @Override
    public boolean isPretrained() {
        return true;
    }

    @Override
    public Optional<Codec<Model>> codec() {
        return model.network() instanceof DenseNetwork ? Optional.of(NetworkModel.CODEC) : Optional.empty();
    }
}
