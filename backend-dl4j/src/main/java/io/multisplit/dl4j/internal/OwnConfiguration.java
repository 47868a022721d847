package io.multisplit.dl4j.internal;

import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.spi.QuantileLearner;
import java.util.Optional;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.nd4j.linalg.activations.impl.ActivationIdentity;

/** A user's own layers. */
public final class OwnConfiguration implements Architecture {
    private final MultiLayerConfiguration configuration;
    private final int inputs;

    private OwnConfiguration(MultiLayerConfiguration configuration) {
        this.configuration = configuration;
        inputs = Configurations.inputs(configuration);
        // DL4J's default is softmax, which with one output always gives 1.
        if (!(Configurations.last(configuration) instanceof OutputLayer last
                && last.getActivationFn() instanceof ActivationIdentity)) {
            throw new InputException("the target is standardised, so the network must reach any number;"
                    + " end it in an OutputLayer with activation(Activation.IDENTITY)");
        }
    }

    /** Returns the learner, given settings of a {@link Schedule}. */
    public static QuantileLearner learner(MultiLayerConfiguration configuration, String schedule) {
        return new NetworkLearner(
                new OwnConfiguration(configuration.clone()), Schedule.parse(schedule), Optional.empty());
    }

    @Override
    public MultiLayerConfiguration configure(int features) {
        return configuration.clone();
    }

    @Override
    public boolean isDense() {
        return Configurations.isDense(configuration);
    }

    @Override
    public void check(Rows rows) {
        NetworkModel.checkWidth(rows, inputs);
    }
}
