package io.multisplit.internal.engine;

import io.multisplit.data.Fraction;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.calibration.Calibrations;
import io.multisplit.internal.calibration.Radii;
import io.multisplit.internal.calibration.WholeLineWarnings;
import io.multisplit.internal.plan.TargetMap;
import io.multisplit.spi.Aggregator;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Rule;
import io.multisplit.spi.SplitIntervals;
import io.multisplit.spi.Vote;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A rule at one level over some calibrated splits, with its guarantee and warnings. Immutable and thread-safe. */
public final class PreparedRule {
    private final Guarantee guarantee;
    private final Calibrations calibrations;
    private final Aggregator aggregator;
    private final WholeLineWarnings wholeLines;
    private final int splitsUsed;
    private final TargetMap target;

    /** Prepares the rule, or throws if it proves nothing for this design. */
    public PreparedRule(RunDesign design, Calibrations calibrations, Rule rule, Fraction alpha) {
        this.calibrations = calibrations;
        target = design.plan().target();
        guarantee = Proofs.of(rule, design, alpha);
        // The radii that the rule asks for now are those to warn of. Any that it asks for per row must not pile up.
        Collection<Radii> used = new ConcurrentLinkedQueue<>();
        AtomicBoolean preparing = new AtomicBoolean(true);
        Consumer<Radii> keep = radii -> {
            if (preparing.get()) {
                used.add(radii);
            }
        };
        aggregator = rule.prepare(design, calibrations.observedBy(keep), alpha);
        preparing.set(false);
        wholeLines = new WholeLineWarnings(design.strata(), List.copyOf(used));
        // A rule that asks for no radii works on the scores themselves, and those of all splits.
        splitsUsed = used.isEmpty() ? design.splits() : Math.min(design.splits(), used.size());
    }

    /** Returns the number of splits that the sets rest on. */
    public int splitsUsed() {
        return splitsUsed;
    }

    /** Returns what is proven. */
    public Guarantee guarantee() {
        return guarantee;
    }

    /** Returns the terms of the vote, if the rule is one. */
    public Optional<Vote> vote() {
        return aggregator.vote();
    }

    private Optional<RadiusVote> radiusVote() {
        return aggregator instanceof RadiusVote vote ? Optional.of(vote) : Optional.empty();
    }

    /** Returns what gives each split's answer as the vote counts it, or nothing if the rule is no vote. */
    public List<SplitIntervals> ballots() {
        return radiusVote()
                .map(RadiusVote::ballots)
                .or(() -> vote().map(vote -> calibrations.stream()
                        .map(split -> split.at(vote.level()))
                        .toList()))
                .orElse(List.of());
    }

    /** Returns how many ballots must hold a y, if the rule is a vote. */
    public OptionalInt votesNeeded() {
        return radiusVote().map(RadiusVote::votesNeeded).or(() -> vote().map(Vote::votesNeeded)).stream()
                .mapToInt(votes -> votes)
                .findFirst();
    }

    /** Returns what the rule has chosen from the data, a line each. */
    public List<String> notes() {
        return radiusVote().map(RadiusVote::summary).stream().toList();
    }

    /** Returns the warnings that hold whatever is predicted. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(aggregator.warnings());
        warnings.addAll(wholeLines.ofFit());
        if (guarantee.floor().equals(Fraction.ZERO)) {
            warnings.add(
                    "this rule proves no coverage at this alpha with these splits; lower alpha, or use the rule majority");
        }
        return List.copyOf(warnings);
    }

    /** Returns the warnings for particular rows. */
    public List<String> warnings(Rows rows) {
        return radiusVote().map(vote -> vote.warnings(rows)).orElseGet(() -> wholeLines.ofRows(rows));
    }

    /** Returns one set per row, in the target's own units. */
    public List<PredictionSet> sets(BandBlock block) {
        List<PredictionSet> sets = aggregator.sets(block.rows(), block.bands());
        if (sets.size() != block.rows().size()) {
            throw new IllegalStateException(
                    "a rule gave " + sets.size() + " sets for " + block.rows().size() + " rows");
        }
        return target.changesNothing() ? sets : sets.stream().map(target::set).toList();
    }

    /** Returns each row's set with its point prediction, which is one of {@link BandBlock#points}. */
    public List<Prediction> predictions(BandBlock block, double[] points) {
        List<PredictionSet> sets = sets(block);
        return IntStream.range(0, points.length)
                .mapToObj(row -> new Prediction(
                        target.changesNothing() ? points[row] : target.point(points[row]), sets.get(row)))
                .toList();
    }
}
