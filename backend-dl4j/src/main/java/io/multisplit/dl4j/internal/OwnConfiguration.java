package io.multisplit.dl4j.internal;

import io.multisplit.data.Rows;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.QuantileLearner;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;

/** Layers that a user has configured, to be trained anew on each split. */
public final class OwnConfiguration implements Architecture {
    private final MultiLayerConfiguration configuration;
    private final int inputs;

    private OwnConfiguration(MultiLayerConfiguration configuration, Consumer<MultiLayerConfiguration> checkHead) {
        this.configuration = configuration;
        inputs = Inputs.of(configuration);
        checkHead.accept(configuration);
    }

    /** Only ND4J can tell whether layers other than dense ones take a flat row. */
    private OwnConfiguration tried(ObjIntConsumer<UnaryOperator<double[]>> trial) {
        if (!isDense()) {
            trial.accept(
                    row -> Natives.call(() -> {
                        try (OpenNetwork<?> network = OpenNetwork.of(configuration.clone())) {
                            return network.outputs(row);
                        }
                    }),
                    inputs);
        }
        return this;
    }

    /** Returns the learner of probabilities, given settings of a {@link Schedule}. */
    public static ProbabilityLearner classifier(MultiLayerConfiguration configuration, String schedule) {
        return new NetworkClassifier(
                new OwnConfiguration(configuration.clone(), Head::ofClasses)
                        .tried((network, inputs) -> TrialRow.outputs(inputs, network)),
                Schedule.parse(schedule));
    }

    /** Returns the learner, given settings of a {@link Schedule}. */
    public static QuantileLearner learner(MultiLayerConfiguration configuration, String schedule) {
        return new NetworkLearner(
                new OwnConfiguration(configuration.clone(), Head::of)
                        .tried((network, inputs) -> TrialRow.check(inputs, network)),
                Schedule.parse(schedule),
                Optional.empty());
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
