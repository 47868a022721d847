package io.multisplit.quantile.internal;

import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Parameter;

/** Provides {@code quantile-linear}. */
public final class LinearProvider extends BuiltIn<Learner> implements BuiltIn.WithQuantiles {
    private static final Parameter<Double> PENALTY = Parameter.real(
                    "penalty", "[0, inf)", "L1 penalty on the weights of standardised features, added to the mean loss")
            .withDefault("0");

    public LinearProvider() {
        super("quantile-linear", "linear quantile regression, solved to its optimum", PENALTY);
    }

    @Override
    public Learner create(Arguments arguments) {
        double penalty = arguments.get(PENALTY);
        return new CheckedLearner(
                arguments,
                LinearQuantiles.CODEC,
                (training, levels, seed) -> LinearQuantiles.fit(training, levels, penalty));
    }
}
