package io.multisplit.internal.checks;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.Prediction;
import io.multisplit.data.Setting;
import io.multisplit.data.TargetDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Counts the sets that a user would not expect: empty, unbounded, or away from their point prediction. Not thread-safe. */
public final class SetCheck {
    private static final int MIN_FOR_BIAS = 5;

    /**
     * The fewest labels, over all full sets, to warn of. With few rows and classes, most sets may be full by chance.
     */
    private static final int MIN_LABELS_HELD = 20;

    private final boolean hasOpenSide;
    private final TargetDomain target;

    private final int classes;
    private long full;
    private long negative;
    private long all;
    private long empty;
    private long unbounded;
    private long above;
    private long below;

    /** Starts with no sets. */
    public SetCheck(Checks checks) {
        hasOpenSide = checks.hasOpenSide();
        target = checks.kind().map().domain();
        classes = checks.kind().classes().size();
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
            full += prediction.set().intervals().size() == classes ? 1 : 0;
        }
        all += predictions.size();
    }

    /** Adds the counts of another check. */
    public void add(SetCheck other) {
        all += other.all;
        full += other.full;
        empty += other.empty;
        unbounded += other.unbounded;
        above += other.above;
        below += other.below;
        negative += other.negative;
    }

    /** Returns what is odd about the sets so far, which were asked for at {@code alpha}. */
    public List<Diagnostic> diagnostics(Fraction alpha, Supplier<Optional<Findings>> findings) {
        boolean hasLabels = classes > 0;
        return hasLabels ? ofLabels(alpha) : ofNumbers(alpha, findings);
    }

    /**
     * Empty sets of labels are only a note. With a good classifier, they are how the allowed share of misses comes
     * about.
     */
    private List<Diagnostic> ofLabels(Fraction alpha) {
        List<Diagnostic> found = new ArrayList<>();
        if (2 * full > all && full * classes >= MIN_LABELS_HELD) {
            String finding = full + " of the " + all + " sets at alpha " + alpha + " hold all " + classes
                    + " labels, and so tell nothing";
            found.add(Diagnostic.warning(
                            "full-sets", finding, "merge rare classes, add rows or better features, or raise alpha")
                    .about("alpha " + alpha));
        }
        if (empty > 0) {
            String finding = empty + " of the " + all
                    + " sets are empty: no label is likely enough there, and such a set is a miss";
            found.add(Diagnostic.note(
                    "empty-label-sets", finding, "to keep the likeliest label in each, use " + Setting.KEEP_LIKELIEST));
        }
        return found;
    }

    /**
     * Negative bounds for a target that is never negative only waste width, and lose no coverage. So they are a note.
     */
    private List<Diagnostic> ofNumbers(Fraction alpha, Supplier<Optional<Findings>> findings) {
        List<Diagnostic> found = new ArrayList<>();
        String of = " of the " + all + " sets at alpha " + alpha;
        if (empty > 0) {
            found.add(Diagnostic.warning(
                    "empty-sets",
                    empty + of + (empty == 1 ? " is" : " are") + " empty, since "
                            + (target.equals(TargetDomain.ANY) ? "" : "no value that the target can have is left, ")
                            + "the splits disagree there or a model's quantiles cross. Their width of 0 means that the model is unsure, not that it is precise",
                    "look at those rows, or use the rule union"));
        }
        if (unbounded > 0) {
            found.add(Diagnostic.warning(
                    "unbounded-sets",
                    unbounded + of + (unbounded == 1 ? " is" : " are") + " unbounded",
                    "add training rows like theirs, or raise alpha"));
        }
        if (all >= MIN_FOR_BIAS && 2 * Math.max(above, below) > all) {
            found.add(Diagnostic.warning(
                    "biased-model",
                    "the model is biased: " + Math.max(above, below) + of + " lie wholly "
                            + (above > below ? "above" : "below") + " their prediction",
                    "the sets allow for that, so trust them over the prediction, or correct the model"));
        }
        if (negative > 0
                && target.min() == Double.NEGATIVE_INFINITY
                && findings.get().filter(Findings::suggestsMinimum).isPresent()) {
            found.add(Diagnostic.note(
                    "negative-bounds",
                    negative + " of the " + all + " lower bounds are negative, but no training target is",
                    "if the target can never be negative, fit with " + Setting.MIN.to(0)));
        }
        return found.stream().map(one -> one.about("alpha " + alpha)).toList();
    }
}
