package io.multisplit.trees.internal;

import io.multisplit.data.Dataset;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.crossfit.ClassFit;
import io.multisplit.internal.crossfit.Folds;
import io.multisplit.internal.numerics.Dot;
import io.multisplit.internal.rows.ClassCounts;
import io.multisplit.internal.rows.Features;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Boosts a softmax on the rows outside one fold, with one tree a round for all classes. Not thread-safe. */
final class ClassBooster {
    /** A leaf moves only the classes that it moves most, which keeps a model of many classes small. */
    private static final int CLASSES_PER_LEAF = 6;

    /** A leaf's Newton step is damped as if by this much more curvature, and is at most this many logits long. */
    private static final double DAMPING = 1;

    private static final double LONGEST_STEP = 4;

    private final FoldTrees fold;
    private final RandomTreeGrower grower;
    private final Router router;
    private final double rate;
    private final int classes;
    private final double[][] fitted;
    private final double[][] heldOut;
    private final List<ClassTree> trees = new ArrayList<>();

    private ClassBooster(FoldTrees fold, RandomTreeGrower.Limit limit, double rate, double[] shares) {
        this.fold = fold;
        this.rate = rate;
        classes = shares.length;
        grower = new RandomTreeGrower(fold.codes, fold.targets.length, limit);
        router = new Router(fold.codes, fold.targets.length);
        fitted = Stream.generate(shares::clone).limit(fold.targets.length).toArray(double[][]::new);
        heldOut = Stream.generate(shares::clone).limit(fold.held.length).toArray(double[][]::new);
    }

    /** Runs a booster without each fold, and stops all where their pooled loss is lowest. */
    static ClassFit fit(
            Dataset training, Folds folds, long seed, Bins bins, RandomTreeGrower.Limit limit, double rate, int most) {
        double[] shares = ClassCounts.shares(training);
        double[] weights = Features.relativeFitWeights(training.rows());
        List<ClassBooster> boosters = FoldTrees.of(bins, training.rows(), training.targets(), folds, seed).stream()
                .map(fold -> new ClassBooster(fold, limit, rate, shares))
                .toList();
        EarlyStop.Best<double[][]> best = EarlyStop.run(
                most,
                count -> {
                    List<double[][]> byFold = Parallel.mapInside(
                            boosters.size(), fold -> boosters.get(fold).growTo(count));
                    return ClassFit.gather(folds, training.size(), byFold::get);
                },
                probabilities -> IntStream.range(0, weights.length)
                        .mapToDouble(
                                row -> -weights[row] * StrictMath.log(probabilities[row][(int) training.target(row)]))
                        .sum());
        double[] priors = Arrays.stream(shares).map(StrictMath::log).toArray();
        var kept = boosters.stream().flatMap(booster -> booster.trees.stream().limit(best.trees()));
        return new ClassFit(new ClassTrees(bins, priors, kept.toList(), boosters.size(), false), best.predictions());
    }

    /** Returns a copy of the fold's probabilities. */
    private double[][] growTo(int count) {
        double[] gradients = new double[fitted.length];
        while (trees.size() < count) {
            double[] projection = ClassTrees.projection(classes, fold.random);
            int[] sample = fold.byWeight(
                    fold.random.sample(fitted.length, RandomTreeGrower.share(MeanBoosting.ROW_SHARE, fitted.length)));
            for (int row : sample) {
                gradients[row] =
                        projection[(int) fold.targets[row]] - Dot.CHAINED.of(projection, fitted[row], 0, classes);
            }
            ClassTree tree =
                    ClassTree.of(grower.grow(gradients, sample, fold.random), classes, CLASSES_PER_LEAF, this::step);
            tree.tilt(fitted, router);
            tree.tilt(heldOut, fold.predicted.rows);
            trees.add(tree);
        }
        return Arrays.stream(heldOut).map(double[]::clone).toArray(double[][]::new);
    }

    private void step(int[] rows, int from, int to, double[] logits) {
        double[] curvatures = new double[classes];
        for (int i = from; i < to; i++) {
            double[] probabilities = fitted[rows[i]];
            logits[(int) fold.targets[rows[i]]]++;
            for (int label = 0; label < classes; label++) {
                logits[label] -= probabilities[label];
                curvatures[label] += probabilities[label] * (1 - probabilities[label]);
            }
        }
        // All classes move at once, which for two of them would double the step.
        double share = rate * (classes - 1) / classes;
        Arrays.setAll(
                logits,
                label -> share
                        * Math.max(
                                -LONGEST_STEP, Math.min(LONGEST_STEP, logits[label] / (curvatures[label] + DAMPING))));
    }
}
