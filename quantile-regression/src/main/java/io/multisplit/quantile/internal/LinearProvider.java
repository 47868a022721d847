package io.multisplit.quantile.internal;

import io.multisplit.spi.Arguments;
import io.multisplit.spi.Learner;
import io.multisplit.spi.LearnerProvider;
import io.multisplit.spi.Parameter;
import java.util.List;

/** Provides {@code quantile-linear}. */
public final class LinearProvider implements LearnerProvider {
    private static final Parameter<Double> PENALTY = Parameter.real(
                    "penalty", "[0, inf)", "L1 penalty on the weights of standardised features, added to the mean loss")
            .withDefault("0");

    @Override
    public String name() {
        return "quantile-linear";
    }

    @Override
    public String description() {
        return "linear quantile regression, solved to its optimum";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(PENALTY);
    }

    @Override
    public boolean hasQuantiles() {
        return true;
    }

    @Override
    public Learner create(Arguments arguments) {
        double penalty = arguments.get(PENALTY);
        return new CheckedLearner(
                arguments.spec(),
                LinearQuantiles.CODEC,
                (training, levels, seed) -> LinearQuantiles.fit(training, levels, penalty));
    }
}
