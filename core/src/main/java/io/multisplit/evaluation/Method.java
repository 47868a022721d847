package io.multisplit.evaluation;

import io.multisplit.DrawnSplits;
import io.multisplit.FullConformal;
import io.multisplit.Internals;
import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.data.Fraction;
import io.multisplit.internal.plan.NamedPart;
import io.multisplit.spi.Rule;

/**
 * One thing to evaluate: a plan with a rule, or full conformal, at one level. Methods that were given the same plan
 * object share its fits.
 *
 * <p>Immutable and thread-safe.
 */
public final class Method {
    /** Makes this method's predictor for one draw. */
    @FunctionalInterface
    interface Source {
        Predictor predictor(Holdout holdout, long seed);
    }

    /** What an evaluation requires of each method, besides sets. */
    record Needs(boolean distributions, boolean probabilities) {}

    /** Throws, before any fitting, if the method has no proof on one draw or lacks something that is needed. */
    @FunctionalInterface
    interface Check {
        void run(Holdout holdout, long seed, Needs needs);
    }

    private final String name;
    private final Source source;
    private final Check check;

    private final boolean isReadyMade;

    private Method(String name, Source source, Check check, boolean isReadyMade) {
        this.isReadyMade = isReadyMade;
        this.name = name;
        this.source = source;
        this.check = check;
    }

    /** Returns a rule over a plan's splits, with {@code alpha} read as its shortest decimal. */
    public static Method of(MultiSplit plan, Rule rule, double alpha) {
        return of(plan, rule, Fraction.of(alpha));
    }

    /** Returns a rule over a plan's splits. */
    public static Method of(MultiSplit plan, Rule rule, Fraction alpha) {
        return new Method(
                NamedPart.of(rule).name(),
                (holdout, seed) -> holdout.fit(plan, seed).predictor(rule, alpha),
                (holdout, seed, needs) -> {
                    DrawnSplits drawn = holdout.draw(plan, seed);
                    drawn.guarantee(rule, alpha);
                    if (needs.distributions) {
                        drawn.requireDistributions();
                    }
                    if (needs.probabilities) {
                        drawn.requireProbabilities();
                    }
                },
                Internals.plan(plan).hasReadyMadeModel());
    }

    /** Returns full conformal prediction, with {@code alpha} read as its shortest decimal. */
    public static Method of(FullConformal full, double alpha) {
        return of(full, Fraction.of(alpha));
    }

    /** Returns full conformal prediction. */
    public static Method of(FullConformal full, Fraction alpha) {
        return new Method(
                "full",
                (holdout, seed) ->
                        full.withSeed(seed).withThreads(holdout.threads()).predictor(holdout.training(), alpha),
                (holdout, seed, needs) -> {
                    Predictor predictor = full.predictor(holdout.training(), alpha);
                    if (needs.distributions) {
                        predictor.distributions();
                    }
                    if (needs.probabilities) {
                        predictor.probabilities();
                    }
                },
                false);
    }

    /** Returns this method under another name than its rule's. */
    public Method withName(String other) {
        return new Method(other, source, check, isReadyMade);
    }

    /** Returns the name under which it is reported. */
    public String name() {
        return name;
    }

    Predictor predictor(Holdout holdout, long seed) {
        return source.predictor(holdout, seed);
    }

    /** Refuses, without fitting, what has no proof on these rows. */
    void check(Holdout holdout, long seed, Needs needs) {
        check.run(holdout, seed, needs);
    }

    boolean isReadyMade() {
        return isReadyMade;
    }
}
