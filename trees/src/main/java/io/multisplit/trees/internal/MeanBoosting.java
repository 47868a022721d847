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

/**
 * Gradient boosting for the mean, or for labels. A booster runs without each fold, all stop where their pooled out-of-sample error is
 * lowest, and the model is their average.
 */
public record MeanBoosting(Arguments arguments) implements TreeLearner {
    private static final Parameter<Integer> TREES = Parameter.integer(
                    "trees", 1, 100_000, "the maximum number of trees for each fold")
            .withDefault("1000");
    private static final Parameter<Double> RATE =
            Parameter.real("rate", "(0, 1]", "the learning rate").withDefault("0.08");
    private static final Parameter<Integer> DEPTH =
            Parameter.integer("depth", 1, 16, "the maximum depth of a tree; if not given, it grows with the rows");
    private static final Parameter<Double> FEATURES = Parameter.real(
                    "features", "(0, 1]", "the share of the features to try at each node")
            .withDefault("0.5");
    private static final Parameter<Double> CLIP = Parameter.real(
                    "clip",
                    "(0, inf)",
                    "errors are clipped at this multiple of the mean error, which limits the effect of outliers")
            .withDefault("2");

    static final double ROW_SHARE = 0.6;
    private static final int MIN_LEAF = 3;

    private RandomTreeGrower.Limit limit(int rows, Bins bins) {
        int doublings = Integer.SIZE - Integer.numberOfLeadingZeros(rows);
        return new RandomTreeGrower.Limit(
                RandomTreeGrower.share(arguments.get(FEATURES), bins.width()),
                MIN_LEAF,
                arguments.find(DEPTH).orElse(Math.max(2, Math.min(10, doublings - 5))),
                false);
    }

    @Override
    public ClassFit crossFitClasses(Dataset training, Folds folds, long seed) {
        Bins bins = Bins.of(training.rows());
        return ClassBooster.fit(
                training, folds, seed, bins, limit(training.size(), bins), arguments.get(RATE), arguments.get(TREES));
    }

    @Override
    public Trial start(Dataset training, Folds folds, long seed) {
        Standardiser target = TargetScale.of(training);
        double[] targets = target.standardise(training);
        double[] weights = Features.relativeFitWeights(training.rows());
        Bins bins = Bins.of(training.rows());
        List<FoldTrees> all = FoldTrees.of(bins, training.rows(), targets, folds, seed);
        RandomTreeGrower.Limit limit = limit(training.size(), bins);
        List<FoldBooster> boosters = all.stream()
                .map(fold -> new FoldBooster(fold, limit, arguments.get(RATE), arguments.get(CLIP)))
                .toList();

        return new Trial() {
            @Override
            public double[] firstFold() {
                int[] held = folds.heldOut(0);
                double[] own =
                        Arrays.stream(held).mapToDouble(row -> targets[row]).toArray();
                return target.restore(EarlyStop.run(
                                arguments.get(TREES),
                                count -> boosters.get(0).predictedBy(count).clone(),
                                predictions -> FoldTrees.meanError(predictions, own, i -> weights[held[i]]))
                        .predictions());
            }

            @Override
            public CrossFit finish() {
                EarlyStop.Best<double[]> best = EarlyStop.run(
                        arguments.get(TREES),
                        count -> folds.gather(Parallel.mapInside(
                                all.size(), fold -> boosters.get(fold).predictedBy(count))::get),
                        predictions -> FoldTrees.meanError(predictions, targets, row -> weights[row]));
                var kept = all.stream().flatMap(fold -> fold.trees.stream().limit(best.trees()));
                return new CrossFit(
                        new MeanTrees(bins, kept.toList(), all.size(), false, target),
                        new double[][] {target.restore(best.predictions())},
                        // These are the mean and the number of trees.
                        2);
            }
        };
    }

    /** Boosts on the rows outside one fold. */
    private static final class FoldBooster {
        private final FoldTrees fold;
        private final RandomTreeGrower grower;
        private final TreeSums fitted;
        private final double[] gradients;
        private final double rate;
        private final double clip;

        FoldBooster(FoldTrees fold, RandomTreeGrower.Limit limit, double rate, double clip) {
            this.fold = fold;
            this.rate = rate;
            this.clip = clip;
            gradients = new double[fold.targets.length];
            grower = new RandomTreeGrower(fold.codes, gradients.length, limit);
            fitted = new TreeSums(fold.codes, gradients.length);
        }

        /** Grows to so many trees, and returns their predictions for the held-out rows. */
        double[] predictedBy(int count) {
            while (fold.trees.size() < count) {
                double largest = clip * FoldTrees.meanError(fitted.sums, fold.targets, row -> 1);
                for (int row = 0; row < gradients.length; row++) {
                    gradients[row] = Math.max(-largest, Math.min(largest, fold.targets[row] - fitted.sums[row]));
                }
                int[] sample =
                        fold.random.sample(gradients.length, RandomTreeGrower.share(ROW_SHARE, gradients.length));
                ValuedTree tree =
                        ValuedTree.of(grower.grow(gradients, fold.byWeight(sample), fold.random), gradients, rate, 1);
                fitted.add(tree);
                fold.trees.add(tree);
            }
            return fold.predictedBy(count).sums;
        }
    }

    /** Registers {@code boosting}. */
    public static final class Entry extends Declared<Learner> implements BuiltIn.WithProbabilities {
        public Entry() {
            super(
                    MeanBoosting::new,
                    "boosting",
                    "gradient-boosted trees for the mean or for labels, with early stopping",
                    TREES,
                    RATE,
                    DEPTH,
                    FEATURES,
                    CLIP);
        }
    }
}
