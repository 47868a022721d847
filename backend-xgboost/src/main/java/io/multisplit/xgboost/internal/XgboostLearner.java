package io.multisplit.xgboost.internal;

import io.multisplit.data.Dataset;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.numerics.Standardiser;
import io.multisplit.internal.provider.Configured;
import io.multisplit.internal.provider.LearnerInput;
import io.multisplit.internal.rows.Features;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Model;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import io.multisplit.spi.QuantileLearner;
import io.multisplit.spi.QuantileModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Trains XGBoost in each split. The defaults are those of XGBoost's own scikit-learn estimators. */
record XgboostLearner(Arguments arguments) implements ProbabilityLearner, QuantileLearner, Configured {
    private static final int LAYOUT = 1;

    private static final Parameter<Integer> TREES = Parameter.integer(
                    "trees", 1, 100_000, "the rounds of boosting (n_estimators)")
            .withDefault("100");
    private static final Parameter<Double> RATE = Parameter.real("rate", "(0, 1]", "the learning rate (learning_rate)")
            .withDefault("0.3");
    private static final Parameter<Integer> DEPTH = Parameter.integer(
                    "depth", 1, 30, "the maximum depth of a tree (max_depth)")
            .withDefault("6");
    private static final Parameter<Double> MIN_WEIGHT = Parameter.real(
                    "min-weight", "[0, 1e9]", "the least weight of a leaf; for numbers, its rows (min_child_weight)")
            .withDefault("1");
    private static final Parameter<Double> ROWS = Parameter.real(
                    "rows", "(0, 1]", "the share of the rows that a tree sees (subsample)")
            .withDefault("1");
    private static final Parameter<Double> FEATURES = Parameter.real(
                    "features", "(0, 1]", "the share of the features that a tree sees (colsample_bytree)")
            .withDefault("1");
    private static final Parameter<Double> PENALTY = Parameter.real(
                    "penalty", "[0, 1e9]", "the L2 penalty on the leaves (reg_lambda)")
            .withDefault("1");

    static final List<Parameter<?>> PARAMETERS = List.of(TREES, RATE, DEPTH, MIN_WEIGHT, ROWS, FEATURES, PENALTY);

    @Override
    public Model fit(Dataset training, long seed) {
        return new Boosted.OfMean(ofNumbers(training, seed, 1, Map.of("objective", "reg:squarederror")));
    }

    @Override
    public QuantileModel fitQuantiles(Dataset training, double[] levels, long seed) {
        Map<String, Object> goal = Map.of("objective", "reg:quantileerror", "quantile_alpha", Arrays.toString(levels));
        return new Boosted.OfQuantiles(ofNumbers(training, seed, levels.length, goal));
    }

    @Override
    public ProbabilityModel fitProbabilities(Dataset training, long seed) {
        int classes = training.classes().size();
        Map<String, Object> goal = classes == 2
                ? Map.of("objective", "binary:logistic")
                : Map.of("objective", "multi:softprob", "num_class", classes);
        return new Boosted.OfClasses(train(training, seed, Standardiser.NONE, classes == 2 ? 1 : classes, goal));
    }

    private Boosted ofNumbers(Dataset training, long seed, int outputs, Map<String, Object> goal) {
        return train(training, seed, Standardiser.of(training.targets()), outputs, goal);
    }

    private Boosted train(Dataset training, long seed, Standardiser target, int outputs, Map<String, Object> goal) {
        LearnerInput.requireComplete(training.rows());
        Map<String, Object> settings = new HashMap<>(goal);
        settings.put("tree_method", "hist");
        settings.put("eta", arguments.get(RATE));
        settings.put("max_depth", arguments.get(DEPTH));
        settings.put("min_child_weight", arguments.get(MIN_WEIGHT));
        settings.put("subsample", arguments.get(ROWS));
        settings.put("colsample_bytree", arguments.get(FEATURES));
        settings.put("lambda", arguments.get(PENALTY));
        // XGBoost multiplies the seed in each round, so it must stay well below the range of a long.
        settings.put("seed", Long.hashCode(seed) & Integer.MAX_VALUE);
        // Otherwise a fit may go on with the random numbers of the last fit on its thread.
        settings.put("seed_per_iteration", true);
        FloatFeatures features = FloatFeatures.of(training.rows());
        byte[] bytes = NativeBooster.train(
                features.apply(training.rows()),
                floats(target.standardise(training)),
                floats(Features.relativeFitWeights(training.rows())),
                settings,
                arguments.get(TREES));
        return new Boosted(bytes, features, target, outputs);
    }

    private static float[] floats(double[] values) {
        return NativeBooster.flat(new double[][] {values});
    }

    @Override
    public boolean predictsNumbers() {
        return true;
    }

    @Override
    public boolean takesFitWeights() {
        return true;
    }

    @Override
    public Optional<Codec<Model>> codec() {
        return Optional.of(Binary.versioned(
                LAYOUT,
                Boosted.OfMean.class,
                (model, out) -> model.trees().write(out),
                in -> new Boosted.OfMean(Boosted.read(in))));
    }

    @Override
    public Optional<Codec<QuantileModel>> quantileCodec() {
        return Optional.of(Binary.versioned(
                LAYOUT,
                Boosted.OfQuantiles.class,
                (model, out) -> model.trees().write(out),
                in -> new Boosted.OfQuantiles(Boosted.read(in))));
    }

    @Override
    public Optional<Codec<ProbabilityModel>> probabilityCodec() {
        return Optional.of(Binary.versioned(
                LAYOUT,
                Boosted.OfClasses.class,
                (model, out) -> model.trees().write(out),
                in -> new Boosted.OfClasses(Boosted.read(in))));
    }
}
