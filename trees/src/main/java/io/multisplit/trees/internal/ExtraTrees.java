package io.multisplit.trees.internal;

import io.multisplit.data.Dataset;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.crossfit.ClassFit;
import io.multisplit.internal.crossfit.CrossFit;
import io.multisplit.internal.crossfit.Folds;
import io.multisplit.internal.crossfit.TargetScale;
import io.multisplit.internal.numerics.Standardiser;
import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.internal.provider.Declared;
import io.multisplit.internal.rows.Features;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Parameter;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Extremely randomised trees (Geurts, Ernst and Wehenkel 2006). Each tree leaves out one fold, so the forest knows its
 * own error, and for numbers stops growing once more trees no longer lower it.
 */
public record ExtraTrees(Arguments arguments) implements TreeLearner {
    private static final Parameter<Integer> TREES =
            Parameter.integer("trees", 1, 100_000, "the most trees").withDefault("200");
    private static final Parameter<Integer> MIN_LEAF = Parameter.integer(
            "min-leaf", 1, Integer.MAX_VALUE, "fewest rows in a leaf; if not given, 1, or more beyond 20,000 rows");
    private static final Parameter<Double> FEATURES = Parameter.real(
                    "features", "(0, 1]", "the share of the features to try at each node")
            .withDefault("0.7");

    /** A tree has about as many leaves as rows over the leaf size, and this many keep a forest within some 50 MB. */
    private static final int MOST_LEAVES = 20_000;

    private static final int FIRST_ROUND = 10;
    private static final double WORTHWHILE_GAIN = 0.002;

    @Override
    public CrossFit crossFit(Dataset training, Folds folds, long seed) {
        Standardiser target = TargetScale.of(training);
        double[] targets = target.standardise(training);
        double[] weights = Features.relativeFitWeights(training.rows());
        Bins bins = Bins.of(training.rows());
        List<FoldTrees> all = FoldTrees.of(bins, training.rows(), targets, folds, seed);
        RandomTreeGrower.Limit limit = limit(training.size(), bins);
        int most = (arguments.get(TREES) + all.size() - 1) / all.size();
        double lastError = Double.POSITIVE_INFINITY;
        // Each round doubles the forest, so that its gain stands out from chance.
        for (int size = Math.min(most, FIRST_ROUND); ; size = Math.min(most, 2 * size)) {
            int count = size;
            Parallel.mapInside(all.size(), fold -> grow(all.get(fold), limit, count));
            double[] predictions = FoldTrees.gather(all, targets.length, fold -> i -> fold.predicted.sums[i] / count);
            double error = FoldTrees.meanError(predictions, targets, row -> weights[row]);
            if (size == most || !(error < (1 - WORTHWHILE_GAIN) * lastError)) {
                var trees = all.stream().flatMap(fold -> fold.trees.stream()).toList();
                return new CrossFit(
                        new MeanTrees(bins, trees, count * all.size(), true, target),
                        new double[][] {
                            target.restore(predictions),
                            FoldTrees.gather(all, targets.length, fold -> i -> fold.predicted.deviation(i, count))
                        },
                        0);
            }
            lastError = error;
        }
    }

    @Override
    public ClassFit crossFitClasses(Dataset training, Folds folds, long seed) {
        Bins bins = Bins.of(training.rows());
        return ClassForest.grow(training, folds, seed, bins, limit(training.size(), bins), arguments.get(TREES));
    }

    private RandomTreeGrower.Limit limit(int rows, Bins bins) {
        return new RandomTreeGrower.Limit(
                RandomTreeGrower.share(arguments.get(FEATURES), bins.width()),
                arguments.find(MIN_LEAF).orElse(1 + (rows - 1) / MOST_LEAVES),
                Integer.MAX_VALUE,
                true);
    }

    private static FoldTrees grow(FoldTrees fold, RandomTreeGrower.Limit limit, int count) {
        RandomTreeGrower grower = new RandomTreeGrower(fold.codes, fold.targets.length, limit);
        int[] rows = IntStream.range(0, fold.targets.length).toArray();
        while (fold.trees.size() < count) {
            fold.add(ValuedTree.of(grower.grow(fold.targets, fold.byWeight(rows), fold.random), fold.targets, 1, 0));
        }
        return fold;
    }

    /** Registers {@code extra-trees}. */
    public static final class Entry extends Declared<Learner> implements BuiltIn.WithProbabilities {
        public Entry() {
            super(
                    ExtraTrees::new,
                    "extra-trees",
                    "extremely randomised trees for the mean or for labels",
                    TREES,
                    MIN_LEAF,
                    FEATURES);
        }
    }
}
