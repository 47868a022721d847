package io.multisplit.internal.engine;

import io.multisplit.data.Fraction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.spi.Aggregator;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Rule;
import io.multisplit.spi.Vote;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;

/** A rule at one level over one ensemble, with its guarantee and warnings. Immutable and thread-safe. */
public final class PreparedRule {
    private final Guarantee guarantee;
    private final Aggregator aggregator;
    private final Shortfalls shortfalls;

    /** Prepares the rule, or throws if it proves nothing for this design. */
    public PreparedRule(Ensemble ensemble, Rule rule, Fraction alpha) {
        guarantee = Proofs.of(rule, ensemble.facts(), alpha);
        Collection<Radii> used = new ConcurrentLinkedQueue<>();
        AtomicBoolean preparing = new AtomicBoolean(true);
        aggregator = rule.prepare(
                ensemble.facts(),
                ensemble.calibrations(radii -> {
                    if (preparing.get()) {
                        used.add(radii);
                    }
                }),
                alpha);
        preparing.set(false);
        shortfalls = new Shortfalls(ensemble.facts().strata(), List.copyOf(used));
    }

    /** Returns what is proven. */
    public Guarantee guarantee() {
        return guarantee;
    }

    /** Returns the terms of the vote, if the rule is one. */
    public Optional<Vote> vote() {
        return aggregator.vote();
    }

    /** Returns the warnings that hold whatever is predicted. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(aggregator.warnings());
        warnings.addAll(shortfalls.ofFit());
        if (guarantee.floor().equals(Fraction.ZERO)) {
            warnings.add(
                    "this rule proves no coverage at this alpha with these splits; lower alpha, or use the rule majority");
        }
        return List.copyOf(warnings);
    }

    /** Returns the warnings for particular rows. */
    public List<String> warnings(Rows rows) {
        return shortfalls.ofRows(rows);
    }

    /** Returns one set per row. */
    public List<PredictionSet> sets(Block block) {
        List<PredictionSet> sets = aggregator.sets(block.rows(), block.bands());
        if (sets.size() != block.rows().size()) {
            throw new IllegalStateException(
                    "a rule gave " + sets.size() + " sets for " + block.rows().size() + " rows");
        }
        return sets;
    }
}
