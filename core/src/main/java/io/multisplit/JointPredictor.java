package io.multisplit;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.internal.message.ByTarget;
import io.multisplit.internal.message.Names;
import io.multisplit.spi.FitException;
import io.multisplit.spi.Guarantee;
import java.util.List;

/**
 * Gives each row a box: one set for each target, such that all hold their targets together.
 *
 * <p>Immutable and thread-safe.
 */
public final class JointPredictor {
    private final List<String> targets;
    private final List<Predictor> sides;

    JointPredictor(List<String> targets, List<Predictor> sides) {
        this.targets = targets;
        this.sides = sides;
    }

    /** Returns the names of the targets. */
    public List<String> targets() {
        return targets;
    }

    /**
     * Returns the predictor for one target, which gives that target's side of the box.
     *
     * @throws InputException if there is no such target
     */
    public Predictor of(String target) {
        return sides.get(Names.indexOf("target", target, targets));
    }

    /** Returns the predictor for each side of the box, in the order of the {@link #targets}. */
    public List<Predictor> sides() {
        return sides;
    }

    /**
     * Returns, for each of the {@link #targets}, one prediction per row.
     *
     * @throws InputException if the rows do not match those of the fit
     * @throws FitException if a model fails
     */
    public List<List<Prediction>> predict(Rows rows) {
        return Predictor.predictAll(sides, rows);
    }

    /** Returns the name of the rule. */
    public String name() {
        return sides.get(0).name();
    }

    /** Returns the share of rows on which some target may be missed. */
    public Fraction alpha() {
        return sides.get(0).alpha();
    }

    /** Returns the proven joint coverage and its assumptions. */
    public Guarantee guarantee() {
        return sides.get(0).guarantee();
    }

    /** Returns the warnings and notes of all targets. One that concerns only some of them names its target. */
    public List<Diagnostic> diagnostics() {
        return ByTarget.merged(
                targets, sides.stream().map(Predictor::diagnostics).toList());
    }
}
