package io.multisplit.internal.rule;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.data.Setting;
import io.multisplit.internal.calibration.Calibrations;
import io.multisplit.internal.calibration.Candidate;
import io.multisplit.internal.calibration.PooledNotes;
import io.multisplit.internal.calibration.PooledScores;
import io.multisplit.internal.calibration.Radii;
import io.multisplit.internal.calibration.WholeLineWarnings;
import io.multisplit.internal.engine.BoxRule;
import io.multisplit.internal.engine.PValueRule;
import io.multisplit.internal.engine.RadiusVote;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.numerics.Select;
import io.multisplit.internal.provider.Configured;
import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Aggregator;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Calibration;
import io.multisplit.spi.Design;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.Refinement;
import io.multisplit.spi.Rule;
import io.multisplit.spi.RuleProvider;
import io.multisplit.spi.SplitIntervals;
import io.multisplit.spi.SplitOrigin;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The calibrated vote: y must lie in k of the splits' intervals at one common radius, which comes from the rows that
 * each split left out. docs/calibrated-vote.md has the proof.
 */
public record CalibratedRule(Arguments arguments) implements BoxRule, PValueRule, Configured {
    private static final Parameter<Integer> VOTES = Parameter.integer(
            "votes",
            1,
            Limits.SPLITS,
            "how many splits' intervals must hold a value for it to be kept; if not given, a third of the number of splits that calibrate on a typical row");

    @Override
    public Guarantee guarantee(Design design, Fraction alpha) {
        if (design.isPartition() || design.isBagged() || design.origin() == SplitOrigin.OTHER) {
            throw new InputException(
                    "the rule calibrated is proven only for splits that are drawn independently and uniformly at random, "
                            + (design.isPartition()
                                    ? "which folds are not"
                                    : design.isBagged()
                                            ? "which bootstrap samples are not"
                                            : "and this strategy does not declare SplitOrigin.UNIFORM")
                            + "; use the split random, or a rule for any splits such as majority");
        }
        int votes = votes().orElse(1);
        if (votes > design.splits()) {
            throw new InputException(
                    "calibrated: votes=" + votes + " is more than the " + Figures.count(design.splits(), "split")
                            + "; leave votes out, or choose about a sixth of the splits");
        }
        Guarantee guarantee = Guarantee.atLeast(Fraction.ONE.minus(alpha));
        return design.origin() == SplitOrigin.LISTED
                ? guarantee
                        .assuming("the splits were drawn independently and uniformly at random")
                        .noting("This coverage is an average over all such draws of the splits.")
                : Ballots.overSeeds(guarantee, "draws the splits");
    }

    private OptionalInt votes() {
        return arguments.find(VOTES).map(OptionalInt::of).orElse(OptionalInt.empty());
    }

    @Override
    public Aggregator prepare(Design design, List<Calibration> calibrations, Fraction alpha) {
        if (!(calibrations instanceof Calibrations all)) {
            throw new InputException("calibrated needs the list of all splits' calibrations, as the engine gives it");
        }
        PooledScores scores = all.pooled(design, votes());
        Radii radii = scores.at(alpha);
        int k = scores.votes();
        // With separate tails, each tail gets its own vote. Counting two-sided intervals would require the same k
        // splits to be right about both tails, which is not proven.
        Ballots.Count count = scores.hasTailsApart()
                ? (lower, upper, starts) -> PredictionSet.of(
                        Select.nth(lower, lower.length, k - 1), Select.nth(upper, upper.length, upper.length - k))
                : (lower, upper, starts) -> Sweep.atLeast(k, lower, upper, lower.length);
        List<SplitIntervals> ballots = scores.intervals(radii);
        PooledNotes notes = scores.notes(radii, votes().isPresent());
        return new Prepared(
                new Ballots(ballots, count, !scores.hasTailsApart(), Optional.empty()),
                ballots,
                k,
                Stream.of(notes.warnings(), List.of(notes.summary()), ofUnits(design.scores()))
                        .flatMap(List::stream)
                        .toList(),
                notes.ofRows());
    }

    @Override
    public ToDoubleFunction<Candidate> pValues(Design design, Calibrations calibrations) {
        return calibrations.pooled(design, votes())::pValue;
    }

    /**
     * Returns a note if the splits' scores may be in different units. That widens the sets but loses no coverage, so it
     * is no warning.
     */
    private static List<Diagnostic> ofUnits(Set<String> scores) {
        if (scores.size() == 1 || scores.stream().allMatch(score -> score.startsWith("rescaled"))) {
            return List.of();
        }
        return List.of(Diagnostic.note(
                "mixed-units",
                "all splits get the same limit on their scores (the radius), but their " + scores.size()
                        + " scores may be in different units, which can make the sets wider than those of the rule majority",
                "for numbers, put each score in a common unit, as in "
                        + Setting.SCORE.to("rescaled:of=[" + Collections.min(scores) + "]")));
    }

    private record Prepared(
            Ballots count,
            List<SplitIntervals> ballots,
            int votesNeeded,
            List<Diagnostic> diagnostics,
            WholeLineWarnings ofRows)
            implements RadiusVote {
        @Override
        public List<PredictionSet> sets(Rows rows, List<Bands> bands) {
            return count.sets(rows, bands);
        }

        @Override
        public List<Diagnostic> warnings(Rows rows) {
            return ofRows.ofRows(rows);
        }
    }

    @Override
    public Set<Refinement> refinements() {
        return Ballots.REFINEMENTS;
    }

    /** Registers {@code calibrated}. */
    public static final class Entry extends Declared<Rule> implements RuleProvider {
        public Entry() {
            super(
                    CalibratedRule::new,
                    "calibrated",
                    "a vote that is itself calibrated on the held-out rows, and about as narrow as one split; guarantees coverage 1 - alpha",
                    VOTES);
        }
    }
}
