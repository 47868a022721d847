package io.multisplit;

import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.internal.calibration.RankChoice;
import io.multisplit.internal.calibration.Strata;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.provider.ReadyMade;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Design;
import io.multisplit.spi.Model;
import io.multisplit.spi.SplitOrigin;
import io.multisplit.spi.Tails;
import java.math.BigInteger;
import java.util.Optional;

/**
 * The best sets that we know how to prove, with nothing to tune: narrow, and yet wide enough for hard rows. Its choices
 * may improve from release to release. Only the size of the table and the level steer the plan, and all tuning happens
 * inside a split's training part. So it guarantees a coverage of at least 1 − α for any exchangeable rows.
 *
 * <pre>{@code
 * PredictionSet set = Auto.predictor(data, 0.1).predict(row);
 * }</pre>
 *
 * <p>Its trees come from {@code multisplit-trees}, which must be on the class path. Immutable and
 * thread-safe: each {@code with} method returns a changed copy.
 */
public final class Auto {
    /** A plan with a single split holds out a seventh of the rows for calibration, within these bounds. */
    private static final int FEWEST_CALIBRATING = 600;

    private static final int MOST_CALIBRATING = 5000;

    /**
     * The calibrated vote scores a row only with splits that did not train on it. With fewer splits than this, too many
     * rows are left without a score.
     */
    private static final int FEWEST_TO_CALIBRATE_A_VOTE = 15;

    private static final String SINGLE = "single";

    private final Dataset data;
    private final int rows;
    private final int units;
    private final Optional<String> ownRule;
    private final Optional<String> ownSplits;

    private final Optional<Fraction> lowestAlpha;
    private final Optional<Fraction> confidence;

    private Auto(
            Dataset data,
            int rows,
            int units,
            Optional<String> ownRule,
            Optional<String> ownSplits,
            Optional<Fraction> lowestAlpha,
            Optional<Fraction> confidence) {
        this.lowestAlpha = lowestAlpha;
        this.confidence = confidence;
        this.data = data;
        this.rows = rows;
        this.units = units;
        this.ownRule = ownRule;
        this.ownSplits = ownSplits;
    }

    /**
     * Fits the chosen plan with the default seed on all cores, and returns its predictor at the miss rate {@code alpha}.
     *
     * @throws InputException if {@code alpha} is not strictly between 0 and 1, there are fewer than three rows, or the
     *     trees are not on the class path
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static Predictor predictor(Dataset data, double alpha) {
        Fraction level = Fraction.of(alpha).asMissRate();
        Auto auto = of(data).withLowestAlpha(level);
        return auto.plan().fit(data).predictor(Catalog.load().rule(auto.rule()), level);
    }

    /** Chooses for a fit on these rows. */
    public static Auto of(Dataset data) {
        return of(data, units(data));
    }

    /**
     * Chooses for a fit on only {@code trainSize} of these rows, as in an evaluation, which keeps the others for
     * testing. If the rows have clusters, the size counts clusters.
     */
    public static Auto of(Dataset data, int trainSize) {
        int rows = (int) ((long) data.size() * trainSize / Math.max(1, units(data)));
        return new Auto(data, rows, trainSize, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
    }

    private static int units(Dataset data) {
        return data.rows().hasClusters() ? Strata.of(data.rows()).clusters().length : data.size();
    }

    /** Returns these choices with a rule of your own, and with splits that suit it. */
    public Auto withRule(String spec) {
        return new Auto(data, rows, units, Optional.of(spec), ownSplits, lowestAlpha, confidence);
    }

    /** Returns these choices with splits of your own, and with a rule that suits them. */
    public Auto withSplits(String spec) {
        return new Auto(data, rows, units, ownRule, Optional.of(spec), lowestAlpha, confidence);
    }

    /**
     * Returns these choices for a miss rate as low as {@code alpha}, which may need more calibration rows than are usual.
     *
     * @throws InputException if it is not strictly between 0 and 1
     */
    public Auto withLowestAlpha(Fraction alpha) {
        return new Auto(data, rows, units, ownRule, ownSplits, Optional.of(alpha.asMissRate()), confidence);
    }

    /**
     * Returns choices whose coverage is guaranteed for this very fit, and not only on average over fits; see
     * {@link MultiSplit.Builder#confidence}. They use a single split, since the calibrated vote has no such proof and
     * the other votes give wider sets.
     *
     * @throws InputException unless the probability is from 0.5 to just below 1
     */
    public Auto withConfidence(Fraction probability) {
        return new Auto(
                data, rows, units, ownRule, ownSplits, lowestAlpha, Optional.of(Limits.confidence(probability)));
    }

    /**
     * Returns how many calibration rows a single split needs to give finite sets at the lowest α that was asked for.
     */
    private long needed(Tails tails) {
        RankChoice choice = confidence.map(RankChoice::ofOneSplit).orElse(RankChoice.USUAL);
        return lowestAlpha
                .map(alpha -> choice.scoresNeeded(alpha.times(Fraction.of(1, tails == Tails.SEPARATE ? 2 : 1)), tails))
                .orElse(BigInteger.ZERO)
                .min(BigInteger.valueOf(Long.MAX_VALUE))
                .longValue();
    }

    /**
     * Returns whether the plan always keeps a row's likeliest label in its set. It does whenever the targets are
     * labels.
     */
    public boolean keepsLikeliestLabel() {
        return DefaultParts.of(data).keepsLikeliest;
    }

    private boolean hasOneSplit() {
        // A very low α needs many calibration rows. If a single split would have to hold out over half of the rows, the
        // vote is used instead, because it calibrates on all of them.
        long needed = needed(Tails.SEPARATE);
        boolean needsAllRows = ownRule.isEmpty() && needed > units / 2 && needed / 2 <= units;
        return (confidence.isPresent() || (!needsAllRows && units > DefaultParts.of(data).mostForAVote))
                && ownSplits.isEmpty()
                && ownRule.orElse(SINGLE).strip().equals(SINGLE);
    }

    /** Returns the chosen learner, as the text that {@link MultiSplit.Builder#learner(String)} takes. */
    public String learner() {
        return DefaultParts.of(data).autoLearner(size(), !data.rows().hasFitWeights());
    }

    /**
     * Returns the learner for a time series. It leaves out the neural networks, whose forecasts go astray once a series
     * drifts beyond the values that they were trained on.
     */
    public String learnerForSeries() {
        return learner().replace(DefaultParts.NETWORKS, "");
    }

    private DefaultParts.Size size() {
        return !hasOneSplit()
                ? DefaultParts.Size.VOTE
                : rows > 50_000 ? DefaultParts.Size.HUGE : DefaultParts.Size.LARGE;
    }

    /** Returns the chosen score, as the text that {@link MultiSplit.Builder#score(String)} takes. */
    public String score() {
        return DefaultParts.of(data).autoScore(size());
    }

    /**
     * Returns the chosen splits, as the text that {@link MultiSplit.Builder#splits(String)} takes.
     *
     * @throws InputException if a rule of your own is unknown
     */
    public String splits() {
        if (ownSplits.isPresent()) {
            return ownSplits.get();
        }
        if (hasOneSplit()) {
            return "random:count=1,calibration=" + calibrationOfOneSplit();
        }
        String suited =
                ownRule.map(rule -> Catalog.load().rule(rule).defaultSplit()).orElse("random");
        return suited.equals("random") ? "random:count=" + DefaultParts.of(data).voters + ",calibration=1/3" : suited;
    }

    private long calibrationOfOneSplit() {
        // With groups, weights or classes, a set may rest on only a part of the calibration rows, so more are held out.
        boolean refined =
                data.rows().hasGroups() || data.rows().hasWeights() || DefaultParts.of(data).dividesCalibration;
        // The user may swap in a score that calibrates each tail on its own, at α/2. Leave enough rows for that.
        long roomy = needed(Tails.SEPARATE);
        if (confidence.isEmpty()) {
            int usual = refined ? units / 3 : Math.max(FEWEST_CALIBRATING, Math.min(MOST_CALIBRATING, units / 7));
            return roomy / 2 > units ? usual : Math.max(usual, Math.min(roomy, units / 2));
        }
        // A confidence widens the sets, but less so the more calibration rows there are. So more are held out.
        int usual = Math.max(1, refined ? units / 3 : Math.min(2 * MOST_CALIBRATING, units / 3));
        long least = needed(Tails.JOINT);
        return least > units * 3L / 4 ? usual : Math.max(Math.max(usual, least), Math.min(roomy, units / 2));
    }

    /**
     * Returns the chosen rule, as the text that {@link Catalog#rule} takes.
     *
     * @throws InputException if splits of your own are unknown, or cannot be drawn
     */
    public String rule() {
        if (ownRule.isPresent() || ownSplits.isEmpty()) {
            return ownRule.orElse(hasOneSplit() ? SINGLE : "calibrated:votes=" + DefaultParts.of(data).votes);
        }
        Design design = MultiSplit.builder()
                .learner(new Idle())
                .splits(ownSplits.get())
                .build()
                .draw(Dataset.of(data.rows(), data.targets()))
                .layout()
                .design();
        if (confidence.isPresent()) {
            return design.splits() == 1 ? SINGLE : "majority";
        }
        return design.origin() == SplitOrigin.UNIFORM && design.splits() >= FEWEST_TO_CALIBRATE_A_VOTE
                ? "calibrated"
                : "majority";
    }

    /**
     * Returns the plan, with {@linkplain MultiSplit#withRichFeatures rich features}, the default seed and all cores.
     *
     * @throws InputException if the trees are not on the class path, or a part of your own is unknown
     */
    public MultiSplit plan() {
        if (Catalog.load().learners().stream()
                .noneMatch(provider -> provider.name().equals("boosting"))) {
            throw new InputException(
                    "the automatic plan needs the learners of multisplit-trees, which multisplit-quantile-regression brings too; add it to the class path");
        }
        MultiSplit.Builder builder =
                MultiSplit.builder().learner(learner()).score(score()).splits(splits());
        confidence.ifPresent(builder::confidence);
        return (keepsLikeliestLabel() ? builder.keepLikeliestLabel() : builder)
                .build()
                .withRichFeatures();
    }

    /**
     * A placeholder learner for drawing splits that are never fitted. It counts as already trained, so even splits
     * without training rows are accepted.
     */
    private record Idle() implements ReadyMade {
        @Override
        public Model fit(Dataset training, long seed) {
            return Model.perRow(row -> 0);
        }

        @Override
        public boolean takesFitWeights() {
            return true;
        }
    }
}
