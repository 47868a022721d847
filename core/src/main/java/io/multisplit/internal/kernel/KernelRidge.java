package io.multisplit.internal.kernel;

import io.multisplit.data.Dataset;
import io.multisplit.internal.crossfit.CrossFit;
import io.multisplit.internal.crossfit.CrossFitting;
import io.multisplit.internal.crossfit.Folds;
import io.multisplit.internal.crossfit.TargetScale;
import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.internal.util.Seeds;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.LearnerProvider;
import io.multisplit.spi.Model;
import io.multisplit.spi.Parameter;
import java.util.Arrays;
import java.util.Optional;

/** Kernel ridge regression, which learns its feature scales, smoothness and penalty from the training part. */
public record KernelRidge(Arguments arguments) implements CrossFitting {
    private static final Parameter<Integer> CENTRES = Parameter.integer(
                    "centres",
                    1,
                    10_000,
                    "the fit is exact up to this many rows, and beyond that uses so many as centres")
            .withDefault("1500");
    private static final Parameter<Integer> TUNING_ROWS = Parameter.integer(
                    "tuning-rows", 10, 10_000, "the most rows from which scales and penalty are learnt")
            .withDefault("500");

    @Override
    public CrossFit crossFit(Dataset training, Folds folds, long seed) {
        TargetScale target = TargetScale.of(training);
        double[] targets = target.standardise(training);
        Warp plain = Warp.of(training.rows());
        if (plain.features().length == 0 || target.deviation() == 0) {
            Model mean = new KernelRidgeModel(
                    plain, Matern.ONE_HALF, new double[plain.features().length][0], new double[0], target);
            return new CrossFit(mean, new double[][] {mean.predict(training.rows())}, 1);
        }
        int[] order = new Seeds(seed).permutation(training.size());
        int[] sample = Arrays.copyOf(order, Math.min(order.length, arguments.get(TUNING_ROWS)));
        Tuning.Result tuned = Tuning.of(plain.points(training.rows().select(sample)), Solution.at(targets, sample));
        Warp warp = plain.scaled(tuned.scales());
        double[][] points = warp.points(training.rows());
        int centres = arguments.get(CENTRES);
        Solution solution = points.length <= centres
                ? Solution.exact(tuned.kernel(), points, targets, tuned.penalty(), folds)
                : Solution.approximate(
                        tuned.kernel(),
                        points,
                        targets,
                        tuned.penalty(),
                        folds,
                        Arrays.stream(order, 0, centres)
                                .mapToObj(row -> points[row])
                                .toArray(double[][]::new));
        return new CrossFit(
                new KernelRidgeModel(
                        warp, tuned.kernel(), Matern.byFeature(solution.centres()), solution.weights(), target),
                new double[][] {target.restore(solution.outOfSample())},
                // Beside the scales there are the mean, the penalty and the kernel. Few rows cannot move many scales.
                3 + Math.min(tuned.scales().length, sample.length / 10));
    }

    @Override
    public Optional<Codec<Model>> codec() {
        return Optional.of(KernelRidgeModel.CODEC);
    }

    @Override
    public Optional<String> spec() {
        return Optional.of(arguments.spec());
    }

    /** Registers {@code kernel-ridge}. */
    public static final class Entry extends BuiltIn<Learner> implements LearnerProvider {
        public Entry() {
            super(
                    "kernel-ridge",
                    "a Matern kernel with learnt feature scales; for smooth targets",
                    CENTRES,
                    TUNING_ROWS);
        }

        @Override
        public Learner create(Arguments arguments) {
            return new KernelRidge(arguments);
        }
    }
}
