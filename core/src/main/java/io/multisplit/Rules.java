package io.multisplit;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.internal.rule.BootstrapRule;
import io.multisplit.internal.rule.CalibratedRule;
import io.multisplit.internal.rule.ExchangeableRule;
import io.multisplit.internal.rule.FoldRule;
import io.multisplit.internal.rule.SingleRule;
import io.multisplit.internal.rule.SubsampleRule;
import io.multisplit.internal.rule.VoteRule;
import io.multisplit.spi.Rule;

/** The built-in rules. Each predictor reports the coverage that is proven for its own splits. */
public final class Rules {
    private Rules() {}

    /**
     * Returns the values in more than half of the intervals. With one split it is split conformal. The guaranteed
     * coverage is 1 − α.
     */
    public static Rule majority() {
        return new VoteRule.Majority().create("");
    }

    /**
     * Returns the calibrated vote, which is about as narrow as one split. It needs random splits. The guaranteed
     * coverage is 1 − α, on average over their draw.
     */
    public static Rule calibrated() {
        return new CalibratedRule.Entry().create("");
    }

    /**
     * Returns the calibrated vote in which a value must lie in {@code votes} intervals. Choose that number without
     * looking at the results.
     *
     * @throws InputException unless it is from 1 to 100,000
     */
    public static Rule calibrated(int votes) {
        return new CalibratedRule.Entry().create("votes=" + votes);
    }

    /** Returns the values in any interval at α. The guaranteed coverage is 1 − α. */
    public static Rule union() {
        return new VoteRule.Union().create("");
    }

    /** Returns the values in every interval at α/B. The guaranteed coverage is 1 − α. */
    public static Rule bonferroni() {
        return new VoteRule.Bonferroni().create("");
    }

    /**
     * Returns a majority of intervals at α itself, for odd B. The guaranteed coverage is 1 − α only under the λ
     * condition.
     */
    public static Rule leftskewed() {
        return new VoteRule.LeftSkewed().create("");
    }

    /**
     * Returns the vote with {@code tau} read as its shortest decimal.
     *
     * @throws InputException if {@code tau} is outside [0, 1), or {@code lambda} is negative
     */
    public static Rule vote(double tau, int lambda) {
        return vote(Fraction.of(tau), lambda);
    }

    /**
     * Returns the values in more than τB intervals at α(1 − τ + λ/B). The guaranteed coverage is 1 − α; if λ is above
     * 0, only under the λ condition.
     *
     * @throws InputException if {@code tau} is outside [0, 1), or {@code lambda} is negative
     */
    public static Rule vote(Fraction tau, int lambda) {
        return new VoteRule.General().create("tau=" + tau + ",lambda=" + lambda);
    }

    /** Returns split conformal prediction on the first split alone. The guaranteed coverage is 1 − α. */
    public static Rule single() {
        return new SingleRule();
    }

    /**
     * Returns a majority that must hold after each split, in a seeded random order. The guaranteed coverage is 1 − α.
     */
    public static Rule exchangeable() {
        return new ExchangeableRule();
    }

    /** Returns the values whose mean p-value over the splits exceeds α. The guaranteed coverage is 1 − 2α. */
    public static Rule subsample() {
        return new SubsampleRule();
    }

    /** Returns cross-conformal prediction, for folds. The guaranteed coverage is about 1 − 2α. */
    public static Rule crossConformal() {
        return FoldRule.CROSS_CONFORMAL;
    }

    /** Returns CV+, for folds. The guaranteed coverage is about 1 − 2α. */
    public static Rule cvPlus() {
        return FoldRule.CV_PLUS;
    }

    /** Returns jackknife+, for {@link Splits#loo}. The guaranteed coverage is 1 − 2α. */
    public static Rule jackknifePlus() {
        return FoldRule.JACKKNIFE_PLUS;
    }

    /** Returns jackknife+-after-bootstrap, for {@link Splits#bootstrap}. The guaranteed coverage is 1 − 2α. */
    public static Rule jackknifePlusAfterBootstrap() {
        return new BootstrapRule();
    }
}
