package io.multisplit;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.internal.joint.JointEnsemble;
import io.multisplit.internal.message.Names;
import io.multisplit.spi.Rule;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The fitted and calibrated splits of several targets. They serve any level, and any rule that has a proof for several
 * targets, without refitting.
 *
 * <p>Immutable and thread-safe.
 */
public final class JointFit {
    private final JointEnsemble ensemble;
    private final List<FittedSplits> joined;

    JointFit(JointEnsemble ensemble, int threads) {
        this(
                ensemble,
                ensemble.joined().stream()
                        .map(fit -> new FittedSplits(fit, threads))
                        .toList());
    }

    private JointFit(JointEnsemble ensemble, List<FittedSplits> joined) {
        this.ensemble = ensemble;
        this.joined = joined;
    }

    /** Returns the names of the targets. */
    public List<String> targets() {
        return ensemble.names();
    }

    /**
     * Returns a predictor that gives a row one set per target. With a probability of at least 1 − {@code alpha}, all of
     * them hold their targets at once.
     *
     * @throws InputException if {@code alpha} is not strictly between 0 and 1, or the rule has no proof for these
     *     splits
     */
    public JointPredictor predictor(Rule rule, double alpha) {
        return predictor(splits -> splits.predictor(rule, alpha));
    }

    /**
     * Like {@link #predictor}, with the rule given as {@code name} or {@code name:key=value,key=value}.
     *
     * @throws InputException if the rule is unknown, or as {@link #predictor} does
     */
    public JointPredictor predictorNamed(String rule, Fraction alpha) {
        return predictor(splits -> splits.predictorNamed(rule, alpha));
    }

    private JointPredictor predictor(Function<FittedSplits, Predictor> each) {
        return new JointPredictor(targets(), joined.stream().map(each).toList());
    }

    /**
     * Returns one target's fit as if it were the only one. Its sets are narrower, and promise nothing of the other targets.
     *
     * @throws InputException if there is no such target
     */
    public FittedSplits alone(String target) {
        int place = Names.indexOf("target", target, targets());
        return new FittedSplits(ensemble.fits().get(place), joined.get(place).threads());
    }

    /**
     * Returns this fit with a setting changed for all targets, as by {@code splits -> splits.withThreads(1)}.
     *
     * @param change calls methods of {@link FittedSplits} whose names start with {@code with}
     * @throws InputException if it returns another fit, for which the joint guarantee would not hold
     */
    public JointFit with(UnaryOperator<FittedSplits> change) {
        List<FittedSplits> changed = joined.stream().map(change).toList();
        for (int j = 0; j < changed.size(); j++) {
            if (!changed.get(j)
                    .ensemble()
                    .splits()
                    .equals(joined.get(j).ensemble().splits())) {
                throw new InputException("only the settings of a joint fit can be changed, and not its splits");
            }
        }
        return new JointFit(ensemble, changed);
    }

    JointEnsemble ensemble() {
        return ensemble;
    }
}
