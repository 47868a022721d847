package io.multisplit.internal.engine;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.calibration.Calibrations;
import io.multisplit.internal.calibration.Candidate;
import io.multisplit.internal.calibration.Radii;
import io.multisplit.internal.calibration.WholeLineWarnings;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.plan.LabelSettings;
import io.multisplit.internal.plan.TargetKind;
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
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A rule at one level over some calibrated splits, with its guarantee and warnings. Immutable and thread-safe. */
public final class PreparedRule {
    private final Guarantee guarantee;
    private final Calibrations calibrations;
    private final Aggregator aggregator;
    private final WholeLineWarnings wholeLines;
    private final int splitsUsed;
    private final TargetKind kind;
    private final LabelSettings labels;
    private final Supplier<ToDoubleFunction<Candidate>> pValues;

    /** Prepares the rule, or throws if it proves nothing for this design. */
    public PreparedRule(RunDesign design, Calibrations usual, Rule rule, Fraction alpha) {
        kind = design.plan().kind();
        labels = design.plan().labels();
        guarantee = Proofs.of(rule, design, alpha);
        calibrations = usual.choosing(Proofs.rankChoice(rule, design));
        pValues = () -> Proofs.withPValues(rule, design).pValues(design, calibrations);
        // Collect the radii that the rule asks for while it is prepared, to warn if any is infinite. Radii that it asks
        // for later, row by row, are not collected, or they would fill the memory.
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
        // A rule that asks for no radii works on the scores directly, and is taken to use all splits.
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

    /** Returns what gives a value its p-value, or throws if the rule has none. */
    public ToDoubleFunction<Candidate> pValues() {
        return pValues.get();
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

    /** Returns the warnings that do not depend on the rows, and notes on what the rule has chosen from the data. */
    public List<Diagnostic> diagnostics() {
        List<Diagnostic> all = new ArrayList<>(
                aggregator instanceof DiagnosingAggregator own
                        ? own.diagnostics()
                        : aggregator.warnings().stream()
                                .map(text -> Diagnostic.warning("plug-in-rule", text, ""))
                                .toList());
        all.addAll(wholeLines.ofFit());
        if (guarantee.floor().equals(Fraction.ZERO)) {
            all.add(Diagnostic.warning(
                    "nothing-proven",
                    "this rule proves no coverage at this alpha with these splits",
                    "lower alpha, or use the rule majority"));
        }
        return Diagnostic.merged(all.stream());
    }

    /** Returns the warnings for particular rows. */
    public List<Diagnostic> warnings(Rows rows) {
        return radiusVote().map(vote -> vote.warnings(rows)).orElseGet(() -> wholeLines.ofRows(rows));
    }

    /** Returns one set per row, in the target's own units. */
    public List<PredictionSet> sets(BandBlock block) {
        return sets(block, () -> points(block));
    }

    private List<PredictionSet> sets(BandBlock block, Supplier<double[]> points) {
        List<PredictionSet> sets = aggregator.sets(block.rows(), block.bands());
        if (sets.size() != block.rows().size()) {
            throw new IllegalStateException("a rule gave " + Figures.count(sets.size(), "set") + " for "
                    + Figures.count(block.rows().size(), "row"));
        }
        return labels.complete(sets.stream().map(kind::set).toList(), kind.classes(), points);
    }

    /** Returns each row's point prediction, which is the same under all rules and levels. */
    public double[] points(BandBlock block) {
        return kind.points(block.bands(), block.rows().size());
    }

    /** Returns each row's set with its point prediction, which is one of the {@link #points}. */
    public List<Prediction> predictions(BandBlock block, double[] points) {
        List<PredictionSet> sets = sets(block, () -> points);
        return IntStream.range(0, points.length)
                .mapToObj(row -> new Prediction(points[row], sets.get(row)))
                .toList();
    }
}
