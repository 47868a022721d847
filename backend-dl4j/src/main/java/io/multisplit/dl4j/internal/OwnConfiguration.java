package io.multisplit.dl4j.internal;

import io.multisplit.data.Rows;
import io.multisplit.spi.QuantileLearner;
import java.util.Optional;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;

/** Layers that a user has configured, to be trained anew on each split. */
public final class OwnConfiguration implements Architecture {
    private final MultiLayerConfiguration configuration;
    private final int inputs;

    private OwnConfiguration(MultiLayerConfiguration configuration) {
        this.configuration = configuration;
        inputs = Inputs.of(configuration);
        Head.of(configuration);
        if (!isDense()) {
            TrialRow.check(
                    inputs,
                    row -> Natives.call(() -> {
                        try (OpenNetwork<?> network = OpenNetwork.of(configuration.clone())) {
                            return network.outputs(row);
                        }
                    }));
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
