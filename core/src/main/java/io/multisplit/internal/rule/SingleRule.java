package io.multisplit.internal.rule;

import io.multisplit.data.Fraction;
import io.multisplit.internal.calibration.Calibrations;
import io.multisplit.internal.calibration.Candidate;
import io.multisplit.internal.calibration.RankChoice;
import io.multisplit.internal.engine.BoxRule;
import io.multisplit.internal.engine.ConfidentRule;
import io.multisplit.internal.engine.PValueRule;
import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Aggregator;
import io.multisplit.spi.Calibration;
import io.multisplit.spi.Design;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Refinement;
import io.multisplit.spi.Rule;
import io.multisplit.spi.RuleProvider;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Split conformal prediction from the first split alone: the baseline that can share a fit with the vote. */
public record SingleRule() implements BoxRule, ConfidentRule, PValueRule {
    @Override
    public Guarantee guarantee(Design design, Fraction alpha) {
        return Guarantee.atLeast(Fraction.ONE.minus(alpha));
    }

    @Override
    public Aggregator prepare(Design design, List<Calibration> calibrations, Fraction alpha) {
        return new Ballots(
                calibrations.subList(0, 1),
                alpha,
                (lower, upper, starts) -> Sweep.atLeast(1, lower, upper, lower.length),
                Optional.empty());
    }

    @Override
    public RankChoice rankChoice(Design design, Fraction confidence) {
        return RankChoice.ofOneSplit(confidence);
    }

    @Override
    public ToDoubleFunction<Candidate> pValues(Design design, Calibrations calibrations) {
        return target -> calibrations.pValue(0, target, Fraction.ONE);
    }

    @Override
    public Set<Refinement> refinements() {
        return Ballots.REFINEMENTS;
    }

    @Override
    public Optional<String> spec() {
        return Optional.of("single");
    }

    /** Registers {@code single}. */
    public static final class Entry extends Declared<Rule> implements RuleProvider {
        public Entry() {
            super(
                    arguments -> new SingleRule(),
                    "single",
                    "uses only the first split (plain split conformal), for comparison; guarantees coverage 1 - alpha");
        }
    }
}
