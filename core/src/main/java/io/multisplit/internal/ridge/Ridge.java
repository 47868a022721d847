package io.multisplit.internal.ridge;

import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.engine.FitsFromSums;
import io.multisplit.internal.engine.OfferedModels;
import io.multisplit.internal.numerics.Cholesky;
import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.internal.provider.Configured;
import io.multisplit.internal.provider.Plane;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Downdater;
import io.multisplit.spi.Learner;
import io.multisplit.spi.LearnerProvider;
import io.multisplit.spi.Model;
import io.multisplit.spi.Parameter;
import java.util.Optional;

/** Minimises Σv(y − c − x·w)² + penalty·|w|², where v is a row's fitting weight. The intercept c is not penalised, and a constant column gets weight 0. */
public record Ridge(Arguments arguments, Penalty penalty) implements Learner, FitsFromSums<Moments>, Configured {
    private static final Parameter<String> PENALTY = Parameter.of(
                    "penalty",
                    "a number, at least 0, or cv or spectral",
                    "the strength of the L2 penalty; cv chooses it by cross-validation on the training part, and spectral as Solari and Djordjilovic do",
                    Ridge::checkPenalty)
            .withDefault("cv");
    private static final Parameter<Boolean> STANDARDIZE = Parameter.flag(
                    "standardize", "penalise the weights of standardised features")
            .withDefault("true");

    /**
     * Downdating (subtracting a fold's rows) may already have lost four digits, so it gives way to a fresh fit sooner.
     */
    private static final double SMALLEST_DOWNDATED_PIVOT = 1e-6;

    private static String checkPenalty(String text) {
        if (!text.equals("cv") && !text.equals("spectral")) {
            double strength = Fraction.parse(text).doubleValue();
            if (strength < 0 || Double.isInfinite(strength)) {
                throw new IllegalArgumentException("out of range");
            }
        }
        return text;
    }

    @Override
    public Model fit(Dataset training, long seed) {
        if (training.size() == 0) {
            throw new InputException("ridge needs at least one training row");
        }
        return OfferedModels.find(this, training)
                .or(() -> moments(training).flatMap(this::fit))
                .orElseGet(() -> RowSolver.solve(training, penalty));
    }

    @Override
    public boolean fitsFromSums(int rows, int features) {
        return MomentSolver.suits(penalty, rows, features);
    }

    @Override
    public Optional<Moments> sum(Dataset rows) {
        return Moments.of(rows);
    }

    @Override
    public Optional<Moments> add(Moments one, Moments other) {
        return one.plus(other);
    }

    @Override
    public Optional<Model> fit(Moments sums) {
        return MomentSolver.solve(sums, penalty, Cholesky.SMALLEST_PIVOT);
    }

    private Optional<Moments> moments(Dataset data) {
        return fitsFromSums(data.size(), data.rows().featureCount())
                        && !data.rows().hasFitWeights()
                ? Moments.of(data)
                : Optional.empty();
    }

    /** Scaling and penalty are found anew from the downdated moments, so neither keeps a trace of the rows taken out. */
    @Override
    public Optional<Downdater> downdater(Dataset all) {
        return moments(all)
                .map(moments -> rows ->
                        fitsFromSums(all.size() - rows.length, all.rows().featureCount())
                                ? moments.minus(all.select(rows))
                                        .flatMap(rest -> MomentSolver.solve(rest, penalty, SMALLEST_DOWNDATED_PIVOT))
                                : Optional.empty());
    }

    /** Returns whether the fitted values are linear in the targets, as they are for a fixed penalty. */
    public boolean isLinear() {
        return penalty.kind() == Penalty.Kind.FIXED;
    }

    /** Returns a quick way to add one row to {@code data}, if this is linear and the data allow one. */
    public Optional<Augmenter> augmenter(Dataset data) {
        return isLinear() ? moments(data).map(moments -> new Augmenter(data, moments, penalty)) : Optional.empty();
    }

    @Override
    public boolean takesFitWeights() {
        return true;
    }

    @Override
    public Optional<Codec<Model>> codec() {
        return Optional.of(Binary.versioned(1, Plane.class, Plane::write, Plane::read));
    }

    /** Registers {@code ridge}. */
    public static final class Entry extends BuiltIn<Learner> implements LearnerProvider {
        public Entry() {
            super("ridge", "linear least squares with an L2 penalty", PENALTY, STANDARDIZE);
        }

        @Override
        public Learner create(Arguments arguments) {
            String text = arguments.get(PENALTY);
            boolean standardize = arguments.get(STANDARDIZE);
            if (text.equals("spectral") && !standardize) {
                throw new InputException(
                        "ridge: penalty=spectral is defined on standardised features; leave out standardize=false");
            }
            return new Ridge(
                    arguments,
                    switch (text) {
                        case "cv" -> new Penalty(Penalty.Kind.CROSS_VALIDATED, 0, standardize);
                        case "spectral" -> new Penalty(Penalty.Kind.SPECTRAL, 0, true);
                        default ->
                            new Penalty(Penalty.Kind.FIXED, Fraction.parse(text).doubleValue(), standardize);
                    });
        }
    }
}
