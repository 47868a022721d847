package io.multisplit.quantile.internal;

import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Parameter;

/** Provides {@code quantile-forest}. */
public final class ForestProvider extends BuiltIn<Learner> implements BuiltIn.WithQuantiles {
    private static final Parameter<Integer> TREES =
            Parameter.integer("trees", 1, 10_000, "number of trees").withDefault("100");
    private static final Parameter<Double> ROWS = Parameter.real(
                    "row-share", "(0, 1]", "share of the rows that a tree draws, without replacement")
            .withDefault("0.63");
    private static final Parameter<Double> FEATURES = Parameter.real(
                    "feature-share", "(0, 1]", "share of the features that a node tries")
            .withDefault("0.7");
    private static final Parameter<Integer> MIN_LEAF = Parameter.integer(
            "min-leaf", 1, Integer.MAX_VALUE, "fewest rows in a leaf; if not given, 3, or more on large data");

    public ForestProvider() {
        super(
                "quantile-forest",
                "quantile regression forest, where one fit serves every level",
                TREES,
                ROWS,
                FEATURES,
                MIN_LEAF);
    }

    @Override
    public Learner create(Arguments arguments) {
        return new CheckedLearner(arguments.spec(), ForestQuantiles.CODEC, (training, levels, seed) -> {
            int minLeaf = arguments.find(MIN_LEAF).orElse(Math.max(3, training.size() / 4000));
            return new ForestFitter(arguments.get(TREES), arguments.get(ROWS), arguments.get(FEATURES), minLeaf)
                    .fit(training, levels, seed);
        });
    }
}
