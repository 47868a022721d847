package io.multisplit.internal.checks;

import io.multisplit.data.Fraction;
import io.multisplit.data.Rows;
import io.multisplit.internal.plan.TargetMap;
import io.multisplit.spi.Refinement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * What the checks on test rows need to know of a predictor.
 *
 * @param findings what was found in the training rows, if they were checked
 * @param refinements those of the fit
 * @param hasOpenSide whether the sets are meant to be unbounded on one side
 * @param calibrationUnits how many independent rows of equal weight its radius rests on
 * @param target what the user has stated of the target, or its classes
 */
public record Checks(
        Supplier<Optional<Findings>> findings,
        Set<Refinement> refinements,
        boolean hasOpenSide,
        double calibrationUnits,
        TargetMap target) {
    /** Returns the warnings that hold whatever is predicted. */
    public List<String> warnings(Fraction alpha) {
        List<String> warnings =
                new ArrayList<>(findings.get().map(Findings::warnings).orElse(List.of()));
        warnings.addAll(ofLevel(alpha));
        return warnings;
    }

    /** Warns of a level that was probably meant as the coverage. */
    public static List<String> ofLevel(Fraction alpha) {
        return alpha.compareTo(Fraction.of(1, 2)) <= 0
                ? List.of()
                : List.of("alpha is the miss rate, so at " + alpha + " most sets may miss; for a coverage of " + alpha
                        + ", use alpha = " + Fraction.ONE.minus(alpha));
    }

    /** Returns the findings that are no fault by themselves. */
    public List<String> notes() {
        return findings.get().map(Findings::dateNotes).orElse(List.of());
    }

    /** Returns the warnings for some test rows, judged by themselves. */
    public List<String> warnings(Rows rows) {
        ShiftCheck check = new ShiftCheck(this);
        check.add(rows);
        return check.warnings();
    }
}
