package io.multisplit;

import io.multisplit.data.Fraction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.engine.PreparedRule;
import io.multisplit.internal.engine.Recipe;
import io.multisplit.internal.util.Limits;
import io.multisplit.spi.Rule;
import io.multisplit.spi.SplitIntervals;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The fitted and calibrated splits of one run. They serve any rule and any level without refitting.
 *
 * <p>Immutable and thread-safe.
 */
public final class FittedSplits {
    private final Ensemble ensemble;
    private final int threads;

    FittedSplits(Ensemble ensemble, int threads) {
        this.ensemble = ensemble;
        this.threads = threads;
    }

    /** Returns a predictor at the miss rate {@code alpha}, read as its shortest decimal. */
    public Predictor predictor(Rule rule, double alpha) {
        return predictor(rule, Fraction.of(alpha));
    }

    /** Returns a predictor at the miss rate {@code alpha}. Refuses a rule that has no proof for these splits. */
    public Predictor predictor(Rule rule, Fraction alpha) {
        return new SplitPredictor(ensemble, new PreparedRule(ensemble, rule, alpha), alpha, threads);
    }

    /** Returns these splits with another number of threads for prediction. */
    public FittedSplits withThreads(int count) {
        return new FittedSplits(ensemble, Limits.threads(count));
    }

    /** Returns the number of splits, B. */
    public int size() {
        return ensemble.splits().size();
    }

    /** Returns the number of rows that were split, or with weights their effective number, (Σw)² / Σw². */
    public double effectiveSampleSize() {
        return ensemble.facts().strata().effectiveSize(ensemble.facts().rows());
    }

    /** Says what each group of splits is, and how wide its own intervals are on some rows at the miss rate {@code level}. */
    public List<SplitGroupSummary> summary(Rows rows, Fraction level) {
        List<SplitIntervals> intervals = ensemble.intervals(level);
        List<double[]> widths = ensemble.mapBlocks(rows, 0, threads, block -> IntStream.range(0, size())
                .mapToDouble(b -> block.sets(b, intervals.get(b)).stream()
                        .mapToDouble(PredictionSet::width)
                        .sum())
                .toArray());
        List<Recipe> recipes = ensemble.facts().plan().recipes();
        return IntStream.range(0, recipes.size())
                .mapToObj(group -> {
                    int[] members = IntStream.range(0, size())
                            .filter(b -> ensemble.recipeIndex(b) == group)
                            .toArray();
                    double width = widths.stream()
                            .flatMapToDouble(block -> Arrays.stream(members).mapToDouble(b -> block[b]))
                            .sum();
                    return new SplitGroupSummary(
                            members.length,
                            recipes.get(group).learner().name(),
                            recipes.get(group).score().name(),
                            Arrays.stream(members)
                                    .map(ensemble.facts()::calibrationSize)
                                    .average()
                                    .orElseThrow(),
                            width / members.length / rows.size());
                })
                .toList();
    }

    Ensemble ensemble() {
        return ensemble;
    }
}
