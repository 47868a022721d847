package io.multisplit.internal.rule;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.internal.calibration.WholeLineWarnings;
import io.multisplit.internal.engine.Proofs;
import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Aggregator;
import io.multisplit.spi.Calibration;
import io.multisplit.spi.Design;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Rule;
import io.multisplit.spi.RuleProvider;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Cross-conformal prediction (Vovk 2015), and CV+ and jackknife+ (Barber, Candès, Ramdas and Tibshirani 2021). */
public enum FoldRule implements Rule {
    CROSS_CONFORMAL("cross-conformal", "kfold"),
    CV_PLUS("cv-plus", "kfold"),
    JACKKNIFE_PLUS("jackknife-plus", "loo");

    private final String label;
    private final String defaultSplit;

    FoldRule(String label, String defaultSplit) {
        this.label = label;
        this.defaultSplit = defaultSplit;
    }

    @Override
    public Guarantee guarantee(Design design, Fraction alpha) {
        long n = design.rows();
        long k = design.splits();
        if (this != CROSS_CONFORMAL) {
            requireOrder(label, design, "use cross-conformal, which is the set inside them");
        }
        if (!design.isPartition()) {
            throw new InputException(label
                    + " is proven only for folds: each row must calibrate one split and train all others; use the split "
                    + defaultSplit + ", or a rule for any splits such as majority or subsample");
        }
        if (this == JACKKNIFE_PLUS && k != n) {
            throw new InputException("jackknife-plus needs one fold per row, not " + k + " folds of " + n
                    + " rows; use the split loo, or the rule cv-plus");
        }
        boolean symmetric = design.isHomogeneous()
                && IntStream.range(0, design.splits()).allMatch(b -> design.calibrationSize(b) * k == n);
        Fraction a = Fraction.of(2 * (k - 1), n + k);
        Fraction b = Fraction.of(n - k, n * (k + 1));
        boolean hasB = symmetric && (this != CROSS_CONFORMAL || k == n);
        Fraction base = Fraction.ONE.minus(alpha.times(2));
        boolean usesB = hasB && b.compareTo(a) < 0;
        Fraction floor = base.minus(usesB ? b : a);
        if (!design.isHomogeneous() && floor.compareTo(Fraction.ZERO) <= 0 && base.compareTo(Fraction.ZERO) > 0) {
            throw new InputException(
                    label + " proves no coverage for " + k + " folds of " + n
                            + " rows with mixed learners or scores; use one learner and score, fewer folds, or the rule majority");
        }
        // Only the bound b needs all folds to be fitted alike. Each fold has its own seed and order of rows, so that
        // holds on average over the seed.
        return usesB ? Guarantee.atLeast(floor).assuming(Proofs.FOLDS_ALIKE) : Guarantee.atLeast(floor);
    }

    /** Refuses labels for a rule that gives one interval around all that it keeps. */
    static void requireOrder(String rule, Design design, String remedy) {
        if (!design.classes().isEmpty()) {
            throw new InputException(
                    rule + " gives intervals and so is for regression, but labels have no order; " + remedy);
        }
    }

    @Override
    public Aggregator prepare(Design design, List<Calibration> calibrations, Fraction alpha) {
        long[] weights = new long[design.splits()];
        Arrays.fill(weights, 1);
        return new PooledIntervals(
                calibrations,
                weights,
                alpha.times(design.rows() + 1L).floor(),
                this != CROSS_CONFORMAL,
                WholeLineWarnings.tooFew(alpha, "rows", design.rows(), design.classes()));
    }

    @Override
    public String defaultSplit() {
        return defaultSplit;
    }

    @Override
    public Optional<String> spec() {
        return Optional.of(label);
    }

    /** The provider of one of these rules. */
    abstract static class Entry extends Declared<Rule> implements RuleProvider {
        Entry(FoldRule rule, String description) {
            super(arguments -> rule, rule.label, description);
        }
    }

    /** Registers {@code cross-conformal}. */
    public static final class CrossConformal extends Entry {
        public CrossConformal() {
            super(
                    CROSS_CONFORMAL,
                    "calibrates on the errors of all cross-validation folds together; guarantees coverage of about 1 - 2 alpha");
        }
    }

    /** Registers {@code cv-plus}. */
    public static final class CvPlus extends Entry {
        public CvPlus() {
            super(
                    CV_PLUS,
                    "CV+: an interval from cross-validation, which contains the cross-conformal set; guarantees coverage of about 1 - 2 alpha");
        }
    }

    /** Registers {@code jackknife-plus}. */
    public static final class JackknifePlus extends Entry {
        public JackknifePlus() {
            super(JACKKNIFE_PLUS, "CV+ with one fold per row (leave-one-out); guarantees coverage 1 - 2 alpha");
        }
    }
}
