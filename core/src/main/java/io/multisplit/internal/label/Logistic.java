package io.multisplit.internal.label;

import io.multisplit.data.Dataset;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.crossfit.ClassFit;
import io.multisplit.internal.crossfit.ClassFitting;
import io.multisplit.internal.crossfit.Folds;
import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.internal.provider.Configured;
import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.ProbabilityModel;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Multinomial logistic regression, with a penalty that it chooses on held-out rows of its training part. */
public record Logistic(Arguments arguments) implements ClassFitting, Configured {
    private static final Parameter<Double> PENALTY = Parameter.real(
            "penalty",
            "(0, 1e12]",
            "the L2 penalty on the weights of the standardised features; if not given, cross-validated");

    /** From strong to weak, so that each fit starts near its solution. */
    private static final List<Double> PENALTIES = List.of(1e3, 1e2, 2e1, 4.0, 1.0, 0.2, 0.04, 0.008);

    /** This many held-out rows are enough to choose a penalty, so further folds are skipped. */
    private static final int ENOUGH_HELD_OUT = 400;

    @SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
    private record Tuned(LogisticModel model, double penalty, List<double[]> withoutFold) {}

    @Override
    public ProbabilityModel fitProbabilities(Dataset training, long seed) {
        return tune(training, Folds.usual(training, seed)).model;
    }

    @Override
    public ClassFit crossFitClasses(Dataset training, Folds folds, long seed) {
        Tuned tuned = tune(training, folds);
        return ClassFit.byFolds(
                tuned.model,
                training,
                folds,
                fold -> tuned.model.with(
                        fold < tuned.withoutFold.size()
                                ? tuned.withoutFold.get(fold)
                                : new LogisticProblem(tuned.model, training, folds.training(fold))
                                        .solve(tuned.penalty, tuned.model.weights())));
    }

    private Tuned tune(Dataset training, Folds folds) {
        LogisticModel even = LogisticModel.even(training);
        Tuned best = arguments
                .find(PENALTY)
                .map(penalty -> new Tuned(even, penalty, List.of()))
                .orElseGet(() -> search(even, training, folds));
        double[] start = best.withoutFold.isEmpty() ? even.weights() : best.withoutFold.get(0);
        LogisticProblem all = new LogisticProblem(
                even, training, IntStream.range(0, training.size()).toArray());
        return new Tuned(even.with(all.solve(best.penalty, start)), best.penalty, best.withoutFold);
    }

    /** Weakens the penalty for as long as the held-out loss falls. */
    private static Tuned search(LogisticModel even, Dataset training, Folds folds) {
        int used = Math.min(folds.count(), 1 + (ENOUGH_HELD_OUT - 1) / folds.heldOut(0).length);
        List<LogisticProblem> fitted = IntStream.range(0, used)
                .mapToObj(fold -> new LogisticProblem(even, training, folds.training(fold)))
                .toList();
        List<LogisticProblem> held = IntStream.range(0, used)
                .mapToObj(fold -> new LogisticProblem(even, training, folds.heldOut(fold)))
                .toList();
        Tuned best = new Tuned(even, PENALTIES.get(0), Collections.nCopies(used, even.weights()));
        double lowest = Double.POSITIVE_INFINITY;
        for (double penalty : PENALTIES) {
            List<double[]> starts = best.withoutFold;
            List<double[]> solved =
                    Parallel.mapInside(used, fold -> fitted.get(fold).solve(penalty, starts.get(fold)));
            double loss = IntStream.range(0, used)
                    .mapToDouble(fold -> held.get(fold).loss(solved.get(fold)))
                    .sum();
            if (!(loss < lowest)) {
                break;
            }
            lowest = loss;
            best = new Tuned(even, penalty, solved);
        }
        return best;
    }

    @Override
    public boolean takesFitWeights() {
        return true;
    }

    @Override
    public Optional<Codec<ProbabilityModel>> probabilityCodec() {
        return Optional.of(LogisticModel.CODEC);
    }

    /** Registers {@code logistic}. */
    public static final class Entry extends Declared<Learner> implements BuiltIn.WithProbabilities {
        public Entry() {
            super(
                    Logistic::new,
                    "logistic",
                    "logistic regression, for labels only; the default learner for labels",
                    PENALTY);
        }
    }
}
