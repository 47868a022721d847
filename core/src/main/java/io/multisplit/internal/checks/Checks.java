package io.multisplit.internal.checks;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.Rows;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.plan.TargetKind;
import io.multisplit.spi.Refinement;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What the checks on test rows need to know of a predictor.
 *
 * @param findings what was found in the training rows, if they were checked
 * @param refinements those of the fit
 * @param hasOpenSide whether the sets are meant to be unbounded on one side
 * @param calibrationUnits how many independent rows of equal weight its radius rests on
 */
public record Checks(
        Supplier<Optional<Findings>> findings,
        Set<Refinement> refinements,
        boolean hasOpenSide,
        double calibrationUnits,
        TargetKind kind,
        int threads) {
    /**
     * Starts the checks on the training rows in the background, if the fit may use several threads. They would
     * otherwise run last, on one core. Whoever asks for the findings waits for them. A failure is ignored here, since
     * that caller then runs the checks again and gets it too.
     */
    public void start() {
        if (threads > 1) {
            var unused = Parallel.beside(findings::get);
        }
    }

    /** Returns the warnings and notes that do not depend on which rows are predicted. */
    public List<Diagnostic> diagnostics(Fraction alpha) {
        return Stream.concat(
                        findings.get().stream().flatMap(found -> found.diagnostics(false)), ofLevel(alpha).stream())
                .toList();
    }

    /** Warns of a level that was probably meant as the coverage. */
    public static Optional<Diagnostic> ofLevel(Fraction alpha) {
        return alpha.compareTo(Fraction.of(1, 2)) <= 0
                ? Optional.empty()
                : Optional.of(Diagnostic.warning(
                                "high-alpha",
                                "alpha is the miss rate, so at " + alpha + " most sets may miss",
                                "for a coverage of " + alpha + ", use alpha = " + Fraction.ONE.minus(alpha))
                        .about("alpha " + alpha));
    }

    /** Returns the warnings for some test rows, judged by themselves. */
    public List<Diagnostic> warnings(Rows rows) {
        ShiftCheck check = new ShiftCheck(this);
        check.add(rows);
        return check.warnings();
    }
}
