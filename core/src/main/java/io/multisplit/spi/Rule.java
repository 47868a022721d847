package io.multisplit.spi;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import java.util.List;
import java.util.Set;

/** Turns fitted splits and a level into prediction sets. Fitting knows no rule, so one fit serves them all. */
public interface Rule extends Part {
    /**
     * Returns the coverage that is proven for this design at a level strictly between 0 and 1. This
     * needs no fit, so that a bad choice is refused early.
     *
     * @throws InputException if there is no proof
     */
    Guarantee guarantee(Design design, Fraction alpha);

    /** Prepares for prediction, given each split's calibration. It is called only if {@link #guarantee} accepts. */
    Aggregator prepare(Design design, List<Calibration> calibrations, Fraction alpha);

    /**
     * Returns the refinements that this rule's proof covers; a design with any other is refused. A rule that uses
     * only {@link Calibration#at}, and holds for any valid single-split intervals, covers those that exist today.
     * List them by name, so that one added later does not count as proven.
     */
    default Set<Refinement> refinements() {
        return Set.of();
    }

    /** Returns the splits to use with this rule when the user names none, as in {@code kfold}. */
    default String defaultSplit() {
        return "random";
    }
}
