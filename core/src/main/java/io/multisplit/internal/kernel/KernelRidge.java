package io.multisplit.internal.kernel;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.crossfit.ClassFit;
import io.multisplit.internal.crossfit.CrossFit;
import io.multisplit.internal.crossfit.CrossFitting;
import io.multisplit.internal.crossfit.Folds;
import io.multisplit.internal.crossfit.TargetScale;
import io.multisplit.internal.crossfit.Trial;
import io.multisplit.internal.numerics.Dense;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.numerics.Standardiser;
import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.internal.provider.Configured;
import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.ProbabilityModel;
import java.util.Arrays;
import java.util.Optional;

/** Kernel ridge regression, which learns its feature scales, smoothness and penalty from the training part. */
public record KernelRidge(Arguments arguments) implements CrossFitting.AndClasses, Configured {
    private static final Parameter<Integer> CENTRES = Parameter.integer(
                    "centres",
                    1,
                    10_000,
                    "the fit is exact up to this many rows; with more, it is approximated from this many of them")
            .withDefault("1500");
    private static final Parameter<Integer> TUNING_ROWS = Parameter.integer(
                    "tuning-rows", 10, 10_000, "the most rows from which scales and penalty are learnt")
            .withDefault("500");
    private static final Parameter<Boolean> UNSKEW = Parameter.flag(
                    "unskew", "whether skewed features are first made more symmetric, much as by a logarithm")
            .withDefault("false");

    @SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
    private record Fit(KernelSums sums, double[][] outOfSample, int tuned) {}

    @Override
    public Trial start(Dataset training, Folds folds, long seed) {
        Standardiser target = TargetScale.of(training);
        Fit fit = fit(training.rows(), new double[][] {target.standardise(training)}, folds, seed);
        return Trial.done(
                new CrossFit(
                        new KernelRidgeModel(fit.sums, target),
                        new double[][] {target.restore(fit.outOfSample[0])},
                        fit.tuned),
                folds);
    }

    @Override
    public ClassFit crossFitClasses(Dataset training, Folds folds, long seed) {
        Fit fit = fit(training.rows(), KernelClassifier.targets(training), folds, seed);
        return KernelClassifier.of(training, fit.sums, fit.outOfSample);
    }

    /** Takes centred targets, indexed by output and then by row. */
    private Fit fit(Rows rows, double[][] targets, Folds folds, long seed) {
        Warp plain = Warp.of(rows, arguments.get(UNSKEW));
        if (plain.features().length == 0
                || Arrays.stream(targets).flatMapToDouble(Arrays::stream).allMatch(y -> y == 0)) {
            KernelSums none = new KernelSums(
                    plain, Matern.ONE_HALF, new double[plain.features().length][0], new double[targets.length][0]);
            return new Fit(none, none.at(rows), 1);
        }
        int[] order = new Seeds(seed).permutation(rows.size());
        int[] sample = Arrays.copyOf(order, Math.min(order.length, arguments.get(TUNING_ROWS)));
        Tuning.Result tuned = Tuning.of(
                plain.points(rows.select(sample)),
                Arrays.stream(targets)
                        .map(output -> Solution.at(output, sample))
                        .toArray(double[][]::new));
        Warp warp = plain.scaled(tuned.scales());
        double[][] points = warp.points(rows);
        int centres = arguments.get(CENTRES);
        Solution solution;
        if (points.length <= centres) {
            solution = Solution.exact(tuned.kernel(), points, targets, tuned.penalty(), folds);
        } else {
            double[][] chosen = Arrays.stream(order, 0, centres)
                    .mapToObj(row -> points[row])
                    .toArray(double[][]::new);
            solution = Solution.approximate(tuned.kernel(), points, targets, tuned.penalty(), folds, chosen);
        }
        return new Fit(
                new KernelSums(warp, tuned.kernel(), Dense.transposed(solution.centres()), solution.weights()),
                solution.outOfSample(),
                // Beside the scales there are the mean, the penalty and the kernel. Few rows cannot move many scales.
                3 + Math.min(tuned.scales().length, sample.length / 10));
    }

    @Override
    public Optional<Codec<ProbabilityModel>> probabilityCodec() {
        return Optional.of(KernelClassifier.CODEC);
    }

    @Override
    public Optional<Codec<Model>> codec() {
        return Optional.of(KernelRidgeModel.CODEC);
    }

    /** Registers {@code kernel-ridge}. */
    public static final class Entry extends Declared<Learner> implements BuiltIn.WithProbabilities {
        public Entry() {
            super(
                    KernelRidge::new,
                    "kernel-ridge",
                    "kernel ridge with a Matern kernel and a learnt scale for each feature; for smooth targets",
                    CENTRES,
                    TUNING_ROWS,
                    UNSKEW);
        }
    }
}
