package io.multisplit.trees.internal;

import io.multisplit.data.Dataset;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.crossfit.ClassFit;
import io.multisplit.internal.crossfit.CrossFit;
import io.multisplit.internal.crossfit.Folds;
import io.multisplit.internal.crossfit.TargetScale;
import io.multisplit.internal.crossfit.Trial;
import io.multisplit.internal.numerics.Standardiser;
import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.internal.provider.Declared;
import io.multisplit.internal.rows.Features;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Extremely randomised trees (Geurts, Ernst and Wehenkel 2006). Each tree leaves out one fold, so the forest knows its
 * own error, and for numbers stops growing once more trees no longer lower it.
 */
public record ExtraTrees(Arguments arguments) implements TreeLearner {
    private static final Parameter<Integer> TREES = Parameter.integer(
                    "trees", 1, 100_000, "the maximum number of trees")
            .withDefault("200");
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
    public Trial start(Dataset training, Folds folds, long seed) {
        Standardiser target = TargetScale.of(training);
        double[] targets = target.standardise(training);
        double[] weights = Features.relativeFitWeights(training.rows());
        Bins bins = Bins.of(training.rows());
        List<FoldTrees> all = FoldTrees.of(bins, training.rows(), targets, folds, seed);
        RandomTreeGrower.Limit limit = limit(training.size(), bins);
        int most = (arguments.get(TREES) + all.size() - 1) / all.size();
        return new Trial() {
            @Override
            public double[] firstFold() {
                // No forest stops before its second round. Growing round by round gives the trees that finish() would
                // grow.
                int count = Math.min(most, 2 * FIRST_ROUND);
                grow(all.get(0), limit, Math.min(most, FIRST_ROUND));
                return target.restore(means(grow(all.get(0), limit, count), count));
            }

            @Override
            public CrossFit finish() {
                double lastError = Double.POSITIVE_INFINITY;
                // Each round doubles the forest, so that its gain stands out from chance.
                for (int size = Math.min(most, FIRST_ROUND); ; size = Math.min(most, 2 * size)) {
                    int count = size;
                    List<TreeSums> sums = Parallel.mapInside(all.size(), fold -> grow(all.get(fold), limit, count));
                    double[] predictions = folds.gather(fold -> means(sums.get(fold), count));
                    double error = FoldTrees.meanError(predictions, targets, row -> weights[row]);
                    if (size == most || !(error < (1 - WORTHWHILE_GAIN) * lastError)) {
                        var trees = all.stream()
                                .flatMap(fold -> fold.trees.stream())
                                .toList();
                        return new CrossFit(
                                new MeanTrees(bins, trees, count * all.size(), true, target),
                                new double[][] {
                                    target.restore(predictions), folds.gather(fold -> deviations(sums.get(fold), count))
                                },
                                0);
                    }
                    lastError = error;
                }
            }
        };
    }

    private static double[] means(TreeSums trees, int count) {
        return Arrays.stream(trees.sums).map(sum -> sum / count).toArray();
    }

    private static double[] deviations(TreeSums trees, int count) {
        return IntStream.range(0, trees.sums.length)
                .mapToDouble(row -> trees.deviation(row, count))
                .toArray();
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

    /** Grows to so many trees, and returns their sums for the held-out rows. */
    private static TreeSums grow(FoldTrees fold, RandomTreeGrower.Limit limit, int count) {
        RandomTreeGrower grower = new RandomTreeGrower(fold.codes, fold.targets.length, limit);
        int[] rows = IntStream.range(0, fold.targets.length).toArray();
        while (fold.trees.size() < count) {
            fold.trees.add(
                    ValuedTree.of(grower.grow(fold.targets, fold.byWeight(rows), fold.random), fold.targets, 1, 0));
        }
        return fold.predictedBy(count);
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
