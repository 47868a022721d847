package io.multisplit.internal.checks;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.internal.message.Figures;
import java.util.Optional;
import org.apache.commons.math3.special.Beta;

/** Tells whether labelled rows were covered less often than chance allows, given the floor. */
public final class CoverageCheck {
    private static final double FALSE_ALARMS = 0.002;

    /** More test rows than this hardly sharpen the test, since the variation between fits then dominates. */
    private static final int MAX_ROWS = 50_000;

    private CoverageCheck() {}

    /**
     * Returns a warning if the coverage is significantly below the floor. One fit's own chance to miss varies as a beta
     * distribution, whose spread follows from its calibration rows. The misses among the test rows are binomial on top.
     */
    public static Optional<Diagnostic> of(double coverage, double testUnits, double calibrationUnits, Fraction floor) {
        double promised = floor.doubleValue();
        int rows = (int) Math.min(MAX_ROWS, testUnits);
        if (!(coverage < promised) || promised >= 1 || rows < 1) {
            return Optional.empty();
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
        String finding =
                "the coverage of the test rows, " + Figures.percent(coverage) + ", is significantly below the floor of "
                        + Figures.percent(promised) + ", so an assumption of the guarantee fails";
        String remedy = "look for drift, for rows that belong together, and for weights that are no likelihood ratios";
        return chance >= FALSE_ALARMS
                ? Optional.empty()
                : Optional.of(Diagnostic.warning("low-coverage", finding, remedy));
    }
}
