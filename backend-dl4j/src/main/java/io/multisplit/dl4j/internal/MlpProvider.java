package io.multisplit.dl4j.internal;

import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Provides {@code dl4j-mlp}. */
public final class MlpProvider extends BuiltIn<Learner> implements BuiltIn.WithProbabilities, BuiltIn.WithQuantiles {
    private static final int MAX_LAYERS = 16;
    private static final int MAX_WIDTH = 4096;

    private static final Parameter<List<Integer>> LAYERS = Parameter.of(
                    "layers",
                    "up to " + MAX_LAYERS + " widths from 1 to " + MAX_WIDTH + " joined by x, as in 64x32",
                    "widths of the hidden layers",
                    MlpProvider::widths)
            .withDefault("64x64");
    private static final Parameter<Double> RATE =
            Parameter.real("rate", "(0, 1]", "learning rate of Adam").withDefault("0.01");
    private static final Parameter<Double> DECAY = Parameter.real(
                    "decay", "[0, 1]", "weight decay: each step shrinks the weights by this times the rate")
            .withDefault("0");

    /** For the service loader. */
    public MlpProvider() {
        super(
                "dl4j-mlp",
                "neural network of dense layers, for the mean, quantiles or labels, with early stopping",
                LAYERS,
                RATE,
                DECAY,
                Schedule.EPOCHS,
                Schedule.BATCH,
                Schedule.PATIENCE,
                Schedule.VALIDATION);
    }

    private static List<Integer> widths(String text) {
        List<Integer> widths =
                Arrays.stream(text.split("x", -1)).map(Integer::valueOf).toList();
        if (widths.size() > MAX_LAYERS || widths.stream().anyMatch(width -> width < 1 || width > MAX_WIDTH)) {
            throw new IllegalArgumentException("out of range");
        }
        return widths;
    }

    @Override
    public Learner create(Arguments given) {
        Mlp mlp = new Mlp(given.get(LAYERS), given.get(RATE), given.get(DECAY));
        return new NetworkLearner(mlp, Schedule.of(given), Optional.of(given.spec()));
    }
}
