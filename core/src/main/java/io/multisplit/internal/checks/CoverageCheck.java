package io.multisplit.internal.checks;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.Setting;
import io.multisplit.internal.message.Figures;
import io.multisplit.spi.Guarantee;
import java.util.Optional;
import org.apache.commons.math3.special.Beta;

/** Tells whether labelled rows were covered less often than chance allows, given the guaranteed coverage. */
public final class CoverageCheck {
    /** What a guarantee assumes of a ready-made model. If coverage is low, this is the likeliest cause. */
    public static final String UNSEEN_ROWS = "the ready-made model has not seen these rows, in training or in tuning";

    private static final double FALSE_ALARMS = 0.002;

    /** More test rows than this hardly sharpen the test, since the variation between fits then dominates. */
    private static final int MAX_ROWS = 50_000;

    private CoverageCheck() {}

    /**
     * Returns whether the coverage is significantly below the guaranteed one. It allows for two kinds of luck. A fit's
     * own miss rate follows a beta distribution, whose spread depends on its number of calibration rows. Given that
     * rate, the number of misses among the test rows is binomial.
     */
    private static boolean isSignificant(double coverage, double testUnits, double calibrationUnits, double promised) {
        int rows = (int) Math.min(MAX_ROWS, testUnits);
        if (!(coverage < promised) || promised >= 1 || rows < 1) {
            return false;
        }
        double a = (1 - promised) * (calibrationUnits + 1);
        double b = promised * (calibrationUnits + 1);
        double chance = 0;
        for (int misses = (int) ((1 - coverage) * rows + 1e-6); misses <= rows && chance < FALSE_ALARMS; misses++) {
            chance += Math.exp(Beta.logBeta(misses + a, rows - misses + b)
                    - Beta.logBeta(a, b)
                    - Beta.logBeta(misses + 1.0, rows - misses + 1.0)
                    - Math.log(rows + 1.0));
        }
        return chance < FALSE_ALARMS;
    }

    /** Warns if the test rows are covered significantly less often than is guaranteed.  */
    public static Optional<Diagnostic> of(
            double coverage, double testUnits, double calibrationUnits, Guarantee guarantee) {
        double floor = guarantee.floor().doubleValue();
        if (!isSignificant(coverage, testUnits, calibrationUnits, floor)) {
            return Optional.empty();
        }
        String finding = "the coverage of the test rows, " + Figures.percent(coverage)
                + ", is significantly below the guaranteed " + Figures.percent(floor)
                + ", so an assumption of the guarantee fails";
        String first = guarantee.assumptions().contains(UNSEEN_ROWS)
                ? "first make sure that " + UNSEEN_ROWS + ", since a model errs less on rows that it has seen. Then "
                : "";
        return Optional.of(
                Diagnostic.warning(
                        "low-coverage",
                        finding,
                        first
                                + "look for drift, for rows that belong together, and for weights that do not say how many times as common a row is in the new data as in the old"));
    }

    /**
     * Warns of a class that is covered far less often than all rows are. Some class is always a little harder than the
     * others, so the bar is low: the class's coverage must be below 1 − 3α, or below (1 − α)/2 if that is higher.
     *
     * @param which the rows that were counted, in words
     */
    public static Optional<Diagnostic> ofClass(
            String label, String which, double coverage, double rows, double calibrationUnits, Fraction alpha) {
        double promised = 1 - alpha.doubleValue();
        if (coverage >= Math.max(promised / 2, 1 - 3 * alpha.doubleValue())
                || !isSignificant(coverage, rows, calibrationUnits, promised)) {
            return Optional.empty();
        }
        String finding = "at alpha " + alpha + ", the class '" + label + "' is covered in only "
                + Figures.percent(coverage) + " of its " + which;
        return Optional.of(Diagnostic.warning(
                        "class-left-behind",
                        finding,
                        "the guarantee is an average over all classes, so to cover each of them, use "
                                + Setting.PER_CLASS)
                .about("class '" + label + "'"));
    }
}
