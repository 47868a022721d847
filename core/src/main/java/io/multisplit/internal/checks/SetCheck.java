package io.multisplit.internal.checks;

import io.multisplit.data.Fraction;
import io.multisplit.data.Prediction;
import io.multisplit.data.TargetDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Counts the sets that a user would not expect: empty, unbounded, or away from their point prediction. Not thread-safe. */
public final class SetCheck {
    private static final int MIN_FOR_BIAS = 5;

    private final boolean hasOpenSide;
    private final TargetDomain target;

    private final boolean hasLabels;
    private long negative;
    private long all;
    private long empty;
    private long unbounded;
    private long above;
    private long below;

    /** Starts with no sets. */
    public SetCheck(Checks checks) {
        hasOpenSide = checks.hasOpenSide();
        target = checks.target().domain();
        hasLabels = !checks.target().classes().isEmpty();
    }

    /** Counts some predictions. */
    public void add(List<Prediction> predictions) {
        for (Prediction prediction : predictions) {
            double lower = prediction.set().lower();
            double upper = prediction.set().upper();
            int openSides = (Double.isInfinite(lower) ? 1 : 0) + (Double.isInfinite(upper) ? 1 : 0);
            empty += prediction.set().isEmpty() ? 1 : 0;
            unbounded += openSides > (hasOpenSide ? 1 : 0) ? 1 : 0;
            // Shrinking to whole numbers can move a set off its prediction without any bias.
            double slack = target.isInteger() ? 1 : 0;
            above += lower > prediction.point() + slack ? 1 : 0;
            below += upper < prediction.point() - slack ? 1 : 0;
            negative += lower < 0 ? 1 : 0;
        }
        all += predictions.size();
    }

    /** Adds the counts of another check. */
    public void add(SetCheck other) {
        all += other.all;
        empty += other.empty;
        unbounded += other.unbounded;
        above += other.above;
        below += other.below;
        negative += other.negative;
    }

    /** Points out bounds that are probably impossible. That costs width and no coverage, so it is no warning. */
    public List<String> notes(Supplier<Optional<Findings>> findings) {
        if (hasLabels && empty > 0) {
            // A good classifier gets its share of misses in this way, so it is no warning.
            return List.of(
                    empty + " of the " + all
                            + " sets are empty: no label is likely enough there, and such a set is a miss. For fewer, lower alpha or use the score aps");
        }
        return negative > 0
                        && target.min() == Double.NEGATIVE_INFINITY
                        && findings.get()
                                .filter(found -> !found.hasNegativeTarget())
                                .isPresent()
                ? List.of(
                        negative + " of the " + all
                                + " lower bounds are negative, but no training target is. If the target can never be negative, fit with --min 0")
                : List.of();
    }

    /** Returns the warnings for the sets so far, which were asked for at {@code alpha}. */
    public List<String> warnings(Fraction alpha) {
        if (hasLabels) {
            return List.of();
        }
        List<String> warnings = new ArrayList<>();
        String of = " of the " + all + " sets at alpha " + alpha;
        if (empty > 0) {
            warnings.add(empty + of + (empty == 1 ? " is" : " are")
                    + " empty, since "
                    + (target.equals(TargetDomain.ANY) ? "" : "no value that the target can have is left, ")
                    + "the splits disagree there or a model's quantiles cross. Their width of 0 means doubt and not precision;"
                    + " look at those rows, or use the rule union");
        }
        if (unbounded > 0) {
            warnings.add(unbounded + of + (unbounded == 1 ? " is" : " are")
                    + " unbounded; add training rows like theirs, or raise alpha");
        }
        if (all >= MIN_FOR_BIAS && 2 * Math.max(above, below) > all) {
            warnings.add(
                    "the model is biased: " + Math.max(above, below) + of + " lie wholly "
                            + (above > below ? "above" : "below")
                            + " their prediction. The sets allow for that, so trust them over the prediction, or correct the model");
        }
        return warnings;
    }
}
