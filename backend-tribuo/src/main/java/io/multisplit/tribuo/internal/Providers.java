package io.multisplit.tribuo.internal;

import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Learner;
import io.multisplit.spi.LearnerProvider;
import io.multisplit.spi.Parameter;
import java.util.Optional;

/** Declares the Tribuo learners. Nothing here names a class of Tribuo, so listing them loads none. */
public abstract class Providers extends BuiltIn<Learner> implements LearnerProvider {
    private static final Parameter<Integer> TREES =
            Parameter.integer("trees", 1, 10_000, "number of trees").withDefault("50");
    private static final Parameter<Double> FEATURE_SHARE = Parameter.real(
                    "feature-share", "(0, 1]", "share of the features that a node tries")
            .withDefault("0.5");
    private static final Parameter<Integer> DEPTH =
            Parameter.integer("depth", 1, 200, "maximum depth of a tree").withDefault("30");
    private static final Parameter<Integer> MIN_SPLIT = Parameter.integer(
            "min-split",
            2,
            Integer.MAX_VALUE,
            "fewest rows in a node that is split; if not given, 5 in a forest, 2 for labels, and more in a lone tree on large data");
    private static final Parameter<Integer> BINS = Parameter.integer(
                    "bins", 2, 65_536, "most distinct values per feature that the trees tell apart")
            .withDefault("64");
    private static final Parameter<Double> PENALTY = Parameter.real(
            "penalty", "(0, 1e9]", "strength on standardised data; if not given, chosen within the training part");
    private static final Parameter<Double> L1_RATIO = Parameter.real(
                    "l1-ratio", "[0.001, 1]", "share of the penalty that is L1; for none, use ridge")
            .withDefault("0.5");
    private static final Parameter<Integer> EPOCHS =
            Parameter.integer("epochs", 1, 100_000, "passes over the rows; if not given, 20, or more on small data");
    private static final Parameter<Double> RATE = Parameter.real("rate", "(0, 10]", "initial learning rate of AdaGrad")
            .withDefault("0.1");
    private static final Parameter<Double> LOGISTIC_RATE = RATE.withDefault("0.5");
    private static final Parameter<Double> COST = Parameter.real(
                    "cost", "(0, 1e6]", "weight of the errors against smoothness")
            .withDefault("3");
    private static final Parameter<Double> EPSILON = Parameter.real(
                    "epsilon", "[0, 10]", "errors below this many standard deviations of the target are not penalised")
            .withDefault("0.1");
    private static final Parameter<Double> GAMMA = Parameter.real(
            "gamma", "(0, 1e6]", "the kernel is exp(-gamma * squared distance); if not given, 1 / features");

    private Providers(String name, String description, Parameter<?>... parameters) {
        super(name, description, parameters);
    }

    private static Learner learner(Arguments given, Algorithm algorithm) {
        return new ScaledLearner(algorithm, Optional.of(given.spec()));
    }

    /** Provides {@code tribuo-forest}. */
    public static final class Forest extends Providers implements BuiltIn.WithProbabilities {
        /** For the service loader. */
        public Forest() {
            super("tribuo-forest", "random forest", TREES, FEATURE_SHARE, DEPTH, MIN_SPLIT, BINS);
        }

        @Override
        public Learner create(Arguments given) {
            Trees trees = new Trees(
                    given.get(TREES),
                    true,
                    given.get(FEATURE_SHARE),
                    given.get(DEPTH),
                    given.find(MIN_SPLIT),
                    given.get(BINS));
            return new ForestLearner(
                    learner(given, trees), new ScaledClassifier(trees, Optional.empty()), trees.count());
        }
    }

    /** Provides {@code tribuo-tree}. */
    public static final class Tree extends Providers {
        /** For the service loader. */
        public Tree() {
            super("tribuo-tree", "one regression tree (CART)", DEPTH, MIN_SPLIT, BINS);
        }

        @Override
        public Learner create(Arguments given) {
            return learner(given, new Trees(1, false, 1, given.get(DEPTH), given.find(MIN_SPLIT), given.get(BINS)));
        }
    }

    /** Provides {@code tribuo-elastic-net}. */
    public static final class ElasticNet extends Providers {
        /** For the service loader. */
        public ElasticNet() {
            super("tribuo-elastic-net", "linear model with an L1 and an L2 penalty", PENALTY, L1_RATIO);
        }

        @Override
        public Learner create(Arguments given) {
            return learner(given, new CoordinateDescent(given.find(PENALTY), given.get(L1_RATIO)));
        }
    }

    /** Provides {@code tribuo-lasso}. */
    public static final class Lasso extends Providers {
        /** For the service loader. */
        public Lasso() {
            super("tribuo-lasso", "linear model with an L1 penalty", PENALTY);
        }

        @Override
        public Learner create(Arguments given) {
            return learner(given, new CoordinateDescent(given.find(PENALTY), 1));
        }
    }

    /** Provides {@code tribuo-sgd}. */
    public static final class Sgd extends Providers {
        /** For the service loader. */
        public Sgd() {
            super("tribuo-sgd", "linear model by stochastic gradient descent", EPOCHS, RATE);
        }

        @Override
        public Learner create(Arguments given) {
            return learner(given, new GradientDescent(given.find(EPOCHS), given.get(RATE)));
        }
    }

    /** Provides {@code tribuo-logistic}. */
    public static final class LogisticSgd extends Providers implements BuiltIn.WithProbabilities {
        /** For the service loader. */
        public LogisticSgd() {
            super(
                    "tribuo-logistic",
                    "logistic regression by stochastic gradient descent, for labels only",
                    EPOCHS,
                    LOGISTIC_RATE);
        }

        @Override
        public Learner create(Arguments given) {
            return new ScaledClassifier(
                    new LogisticDescent(given.find(EPOCHS), given.get(LOGISTIC_RATE)), Optional.of(given.spec()));
        }
    }

    /** Provides {@code tribuo-svr}. */
    public static final class Svr extends Providers {
        /** For the service loader. */
        public Svr() {
            super("tribuo-svr", "support vector regression with a Gaussian kernel", COST, EPSILON, GAMMA);
        }

        @Override
        public Learner create(Arguments given) {
            return learner(given, new SupportVectors(given.get(COST), given.get(EPSILON), given.find(GAMMA)));
        }
    }
}
