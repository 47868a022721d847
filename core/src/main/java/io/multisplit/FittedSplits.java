package io.multisplit;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.plan.NamedPart;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.spi.Design;
import io.multisplit.spi.FitException;
import io.multisplit.spi.Rule;
import io.multisplit.spi.SplitIntervals;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The fitted and calibrated splits of one run. They serve any rule and any level without refitting.
 *
 * <p>Immutable and thread-safe.
 */
public final class FittedSplits {
    private final Ensemble ensemble;
    private final int threads;

    private final boolean checksData;

    FittedSplits(Ensemble ensemble, int threads) {
        this(ensemble, threads, ensemble.design().plan().checksData());
    }

    private FittedSplits(Ensemble ensemble, int threads, boolean checksData) {
        this.checksData = checksData;
        this.ensemble = ensemble;
        this.threads = threads;
    }

    /**
     * Returns a predictor at the miss rate {@code alpha}, read as its shortest decimal.
     *
     * @throws InputException if {@code alpha} is not strictly between 0 and 1, or the rule has no proof for these
     *     splits
     */
    public Predictor predictor(Rule rule, double alpha) {
        return predictor(rule, Fraction.of(alpha));
    }

    /**
     * Returns a predictor at the miss rate {@code alpha}.
     *
     * @throws InputException if {@code alpha} is not strictly between 0 and 1, or the rule has no proof for these
     *     splits
     */
    public Predictor predictor(Rule rule, Fraction alpha) {
        return new SplitPredictor(
                this, ensemble.prepare(rule, alpha), alpha, NamedPart.of(rule).name());
    }

    /**
     * Returns a predictor for a rule by {@code name} or {@code name:key=value,key=value}, from the catalog of the plan.
     *
     * @throws InputException if the rule is unknown, or as {@link #predictor(Rule, Fraction)} does
     */
    public Predictor predictorNamed(String rule, Fraction alpha) {
        return new SplitPredictor(
                this, ensemble.prepare(ensemble.design().plan().catalog().rule(rule), alpha), alpha, rule);
    }

    /**
     * Returns these splits with another number of threads for prediction.
     *
     * @throws InputException if the count is below 1
     */
    public FittedSplits withThreads(int count) {
        return new FittedSplits(ensemble, Limits.threads(count), checksData);
    }

    /** Returns these splits without the checks on the data, whose warnings their predictors would otherwise give. */
    public FittedSplits withoutChecks() {
        return new FittedSplits(ensemble, threads, false);
    }

    /**
     * Returns these splits as if their plan had this {@linkplain MultiSplit.Builder#confidence confidence}. Nothing is
     * fitted again.
     *
     * @throws InputException unless it is from 0.5 to just below 1
     */
    public FittedSplits withConfidence(Fraction probability) {
        return new FittedSplits(ensemble.withConfidence(Optional.of(probability)), threads, checksData);
    }

    /** Returns these splits without a confidence, so that their guaranteed coverage is an average over fits. */
    public FittedSplits withoutConfidence() {
        return new FittedSplits(ensemble.withConfidence(Optional.empty()), threads, checksData);
    }

    /** Returns the number of splits, B. */
    public int size() {
        return ensemble.splits().size();
    }

    /**
     * Returns the design: the number of rows, the sizes of the splits, and which refinements (such as groups, weights
     * or clusters) are in use.
     */
    public Design design() {
        return ensemble.design();
    }

    /** Returns the number of rows that were split, or with weights their effective number, (Σw)² / Σw². */
    public double effectiveSampleSize() {
        return ensemble.design().strata().effectiveSize(ensemble.design().rows());
    }

    /**
     * Says what each group of splits is, and how wide its own intervals are on some rows at the miss rate {@code level}.
     *
     * @throws InputException if the rows do not match those of the fit, or the level is not strictly between 0 and 1
     * @throws FitException if a model fails
     */
    public List<SplitGroupSummary> summary(Rows rows, Fraction level) {
        List<SplitIntervals> intervals = ensemble.intervals(level);
        List<double[]> widths = ensemble.mapBlocks(rows, 0, threads, block -> IntStream.range(0, size())
                .mapToDouble(b -> block.sets(b, intervals.get(b)).stream()
                        .map(ensemble.design().plan().kind()::set)
                        .mapToDouble(ensemble.design().plan().kind()::size)
                        .sum())
                .toArray());
        List<Recipe> recipes = ensemble.design().plan().recipes();
        return IntStream.range(0, recipes.size())
                .mapToObj(recipe -> {
                    int[] members = IntStream.range(0, size())
                            .filter(b -> ensemble.recipeIndex(b) == recipe)
                            .toArray();
                    double width = widths.stream()
                            .flatMapToDouble(block -> Arrays.stream(members).mapToDouble(b -> block[b]))
                            .sum();
                    Recipe parts = recipes.get(recipe);
                    double calibrating = Arrays.stream(members)
                            .map(design()::calibrationSize)
                            .average()
                            .orElseThrow();
                    return new SplitGroupSummary(
                            members.length,
                            parts.learner().name(),
                            parts.score().name(),
                            calibrating,
                            width / members.length / rows.size());
                })
                .toList();
    }

    Ensemble ensemble() {
        return ensemble;
    }

    int threads() {
        return threads;
    }

    boolean checksData() {
        return checksData;
    }
}
