package io.multisplit;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.JointData;
import io.multisplit.internal.engine.Proofs;
import io.multisplit.internal.joint.JointLayout;
import io.multisplit.internal.message.Names;
import io.multisplit.internal.plan.Plan;
import io.multisplit.spi.FitException;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A plan for several targets at once. Each target gets a set of its own, and the guarantee is that a row's sets all hold
 * their targets together.
 *
 * <pre>{@code
 * JointData data = JointData.of(rows, List.of("heating", "cooling"), heating, cooling);
 * JointPredictor predictor = JointSplit.of(plan).fit(data).predictor(Rules.calibrated(), 0.1);
 * PredictionSet set = predictor.of("heating").predict(row);
 * }</pre>
 *
 * <p>Immutable and thread-safe.
 */
public final class JointSplit {
    private final MultiSplit common;
    private final Map<String, MultiSplit> own;

    private JointSplit(MultiSplit common, Map<String, MultiSplit> own) {
        this.common = common;
        this.own = own;
    }

    /** Fits every target by one plan. */
    public static JointSplit of(MultiSplit plan) {
        return new JointSplit(plan, Map.of());
    }

    /**
     * Gives one target the learners, scores and domain of another plan. The splits, the seed, the threads and any confidence
     * stay those of the common plan.
     */
    public JointSplit with(String target, MultiSplit plan) {
        Map<String, MultiSplit> next = new HashMap<>(own);
        next.put(target, plan);
        return new JointSplit(common, Map.copyOf(next));
    }

    /** Returns this plan with another seed. */
    public JointSplit withSeed(long seed) {
        return new JointSplit(common.withSeed(seed), own);
    }

    /**
     * Returns what a rule would prove on these rows, or refuses it, without fitting anything.
     *
     * @throws InputException if the rows cannot be split as planned, or the rule has no proof for several targets
     */
    public Guarantee guarantee(JointData data, Rule rule, Fraction alpha) {
        return Proofs.of(rule, layout(data).design(), alpha);
    }

    /** Like {@link #fit(JointData, Progress)}, without reporting progress. */
    public JointFit fit(JointData data) {
        return fit(data, Progress.NONE);
    }

    /**
     * Fits all splits for all targets. Each is fitted twice. The extra fit uses only a part of the training rows, and
     * measures how large the target's errors are, so that all targets can be put on one scale.
     *
     * @throws InputException if the rows cannot be split as planned, or a learner or score refuses them
     * @throws FitException if a learner or score fails
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public JointFit fit(JointData data, Progress progress) {
        JointLayout layout = layout(data);
        progress.update(0, layout.fits());
        return new JointFit(layout.fit(done -> progress.update(done, layout.fits())), common.threads());
    }

    JointLayout layout(JointData data) {
        List<MultiSplit> plans =
                new ArrayList<>(Collections.nCopies(data.names().size(), common));
        own.forEach((target, plan) -> plans.set(Names.indexOf("target", target, data.names()), plan));
        Plan shared = common.plan();
        return new JointLayout(
                plans.stream()
                        .map(each -> each.plan()
                                .withStrategy(shared.strategy())
                                .withSeed(shared.seed())
                                .withConfidence(shared.confidence()))
                        .toList(),
                data,
                common.threads());
    }
}
