package io.multisplit.evaluation;

import io.multisplit.FullConformal;
import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.internal.engine.Named;
import io.multisplit.spi.Rule;
import java.util.function.Consumer;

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
        Predictor predictor(Draw draw, long seed);
    }

    private final String name;
    private final Source source;
    private final Consumer<Dataset> check;

    private Method(String name, Source source, Consumer<Dataset> check) {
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
                Named.of(rule).name(),
                (draw, seed) -> draw.fit(plan, seed).predictor(rule, alpha),
                training -> plan.guarantee(training, rule, alpha));
    }

    /** Returns full conformal prediction, with {@code alpha} read as its shortest decimal. */
    public static Method of(FullConformal full, double alpha) {
        return of(full, Fraction.of(alpha));
    }

    /** Returns full conformal prediction. */
    public static Method of(FullConformal full, Fraction alpha) {
        return new Method(
                "full",
                (draw, seed) -> full.withSeed(seed).withThreads(draw.threads()).predictor(draw.training(), alpha),
                training -> full.predictor(training, alpha));
    }

    /** Returns this method under another name than its rule's. */
    public Method withName(String other) {
        return new Method(other, source, check);
    }

    /** Returns the name under which it is reported. */
    public String name() {
        return name;
    }

    Predictor predictor(Draw draw, long seed) {
        return source.predictor(draw, seed);
    }

    /** Refuses, without fitting, what has no proof on these rows. */
    void check(Dataset training) {
        check.accept(training);
    }
}
