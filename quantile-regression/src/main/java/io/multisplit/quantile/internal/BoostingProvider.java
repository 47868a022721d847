package io.multisplit.quantile.internal;

import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Parameter;

/** Provides {@code quantile-boosting}. */
public final class BoostingProvider extends BuiltIn<Learner> implements BuiltIn.WithQuantiles {
    private static final Parameter<Integer> TREES =
            Parameter.integer("trees", 1, 100_000, "number of trees per level").withDefault("100");
    private static final Parameter<Integer> MEDIAN_TREES = Parameter.integer(
                    "median-trees", 0, 100_000, "number of trees for the median, from which every level starts")
            .withDefault("15");
    private static final Parameter<Double> RATE = Parameter.real(
                    "rate", "(0, 1]", "learning rate: the share of its best step that a tree takes")
            .withDefault("0.1");
    private static final Parameter<Integer> LEAVES =
            Parameter.integer("leaves", 2, 4096, "most leaves in a tree").withDefault("31");
    private static final Parameter<Integer> MIN_LEAF = Parameter.integer(
            "min-leaf", 1, Integer.MAX_VALUE, "fewest rows in a leaf; if not given, 20, or fewer on small data");

    public BoostingProvider() {
        super(
                "quantile-boosting",
                "gradient-boosted histogram trees under the pinball loss",
                TREES,
                MEDIAN_TREES,
                RATE,
                LEAVES,
                MIN_LEAF);
    }

    @Override
    public Learner create(Arguments arguments) {
        return new CheckedLearner(arguments.spec(), BoostedQuantiles.CODEC, (training, levels, seed) -> {
            int minLeaf = arguments.find(MIN_LEAF).orElse(Math.max(3, Math.min(20, training.size() / 6)));
            return new Booster(
                            arguments.get(MEDIAN_TREES),
                            arguments.get(TREES),
                            arguments.get(RATE),
                            arguments.get(LEAVES),
                            minLeaf)
                    .fit(training, levels);
        });
    }
}
