package io.multisplit;

import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.internal.calibration.WholeLineWarnings;
import io.multisplit.internal.checks.Checks;
import io.multisplit.internal.checks.Findings;
import io.multisplit.internal.checks.Remarks;
import io.multisplit.internal.concurrent.Lazy;
import io.multisplit.internal.engine.ExpectedFeatures;
import io.multisplit.internal.engine.Proofs;
import io.multisplit.internal.full.ExactSets;
import io.multisplit.internal.full.GridSets;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.plan.Plan;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.internal.ridge.Ridge;
import io.multisplit.internal.score.ResidualScore;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Tails;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Full conformal prediction: it adds each candidate target to the data and refits, so it draws no split. It is exact
 * for ridge with a fixed penalty and the {@code absolute} score. Anything else is refitted on a grid of targets for
 * every new row, which is slow, and the guarantee then says that it is approximate.
 *
 * <p>Immutable and thread-safe: each {@code with} method returns a changed copy.
 */
public final class FullConformal {
    private static final int DEFAULT_GRID = 100;
    private static final int MAX_GRID = 100_000;

    private final Plan plan;
    private final int grid;
    private final int threads;

    private FullConformal(Plan plan, int grid, int threads) {
        this.plan = plan;
        this.grid = grid;
        this.threads = threads;
    }

    /**
     * Returns full conformal prediction with the {@code absolute} score.
     *
     * @throws InputException if the learner is a ready-made model
     */
    public static FullConformal of(Learner learner) {
        return of(MultiSplit.builder().learner(learner).build());
    }

    /**
     * Returns full conformal prediction with the one learner and score of a plan, and its seed and threads.
     *
     * @throws InputException if the plan mixes learners or scores, calibrates the tails apart, has rich features, or has a ready-made
     *     model
     */
    public static FullConformal of(MultiSplit plan) {
        List<Recipe> recipes = plan.plan().recipes();
        if (recipes.size() > 1) {
            throw new InputException("full conformal fits one learner with one score, not " + recipes.size()
                    + "; to mix them use multi split");
        }
        if (recipes.get(0).score().part().tails() != Tails.JOINT) {
            throw new InputException(
                    "full conformal has no proof for scores that calibrate the two ends of an interval separately; use multi split with the rule majority");
        }
        if (plan.plan().isEncoded()) {
            throw new InputException(
                    "full conformal has no proof for rich features, which are learnt from a training part; use multi split");
        }
        if (recipes.get(0).learner().part().isPretrained()) {
            throw new InputException(
                    "full conformal refits its learner, which a ready-made model cannot do; use the split all");
        }
        return new FullConformal(plan.plan(), DEFAULT_GRID, plan.threads());
    }

    /**
     * Sets the number of grid points, 100 by default, where the sets are not exact.
     *
     * @throws InputException unless there are from 2 to 100,000 points
     */
    public FullConformal withGrid(int points) {
        if (points < 2 || points > MAX_GRID) {
            throw new InputException("the grid must have from 2 to " + MAX_GRID + " points, not " + points);
        }
        return new FullConformal(plan, points, threads);
    }

    /** Sets the seed. It matters only for a learner that is random, or that depends on the order of its rows. */
    public FullConformal withSeed(long seed) {
        return new FullConformal(plan.withSeed(seed), grid, threads);
    }

    /**
     * Sets the number of threads for prediction.
     *
     * @throws InputException if the count is below 1
     */
    public FullConformal withThreads(int count) {
        return new FullConformal(plan, grid, Limits.threads(count));
    }

    /**
     * Returns a predictor at the miss rate {@code alpha}, read as its shortest decimal.
     *
     * @throws InputException if {@code alpha} is not strictly between 0 and 1, there are no rows, or they have groups,
     * weights of either kind or clusters, or a target contradicts its domain
     */
    public Predictor predictor(Dataset data, double alpha) {
        return predictor(data, Fraction.of(alpha));
    }

    /**
     * Returns a predictor at the miss rate {@code alpha}. It keeps the data, and does its fitting as it predicts.
     *
     * @throws InputException if {@code alpha} is not strictly between 0 and 1, there are no rows, or they have groups,
     * weights of either kind or clusters, or a target contradicts its domain
     */
    public Predictor predictor(Dataset data, Fraction alpha) {
        if (!data.classes().isEmpty()) {
            throw new InputException("full conformal is for regression, but the targets are labels; use multi split");
        }
        plan.admit(data);
        plan.refuseConfidence("full conformal");
        Rows rows = data.rows();
        if (rows.hasGroups() || rows.hasWeights() || rows.hasClusters()) {
            throw new InputException(
                    "full conformal has no proof for groups, weights or clusters; use multi split with a rule such as majority");
        }
        if (rows.hasFitWeights()) {
            throw new InputException(
                    "full conformal has no proof for fitting weights, since the new row has none; use multi split");
        }
        if (data.size() == 0) {
            throw new InputException("there are no rows to fit on");
        }
        Recipe recipe = plan.recipes().get(0);
        Dataset scaled = plan.target().forward(data);
        recipe.score().part().check(recipe.learner().part(), scaled);
        int needed = (int) alpha.asMissRate().times(data.size() + 1L).floor();
        List<Diagnostic> warnings =
                needed > 0 ? List.of() : List.of(WholeLineWarnings.tooFew(alpha, "rows", data.size(), List.of()));
        Guarantee guarantee =
                Proofs.withData(Guarantee.atLeast(Fraction.ONE.minus(alpha)), data.leftOutRows(), plan.target());
        Lazy<Optional<Findings>> findings = new Lazy<>(() -> StandInFit.findings(data, false));
        Optional<Checks> checks = Optional.of(new Checks(findings, Set.of(), false, data.size(), plan.kind(), 1))
                .filter(any -> plan.checksData());
        Remarks remarks = new Remarks(plan.kind(), warnings, any -> List.of(), checks);
        Function<double[], Prediction> sets;
        if (recipe.learner().part() instanceof Ridge ridge
                && ridge.isLinear()
                && recipe.score().part() instanceof ResidualScore) {
            sets = new ExactSets(ridge, scaled, needed);
        } else {
            sets = new GridSets(recipe, scaled, needed, grid, plan.seed());
            guarantee = guarantee
                    .assuming("the grid of " + grid + " trial values is fine enough to miss no part of a set")
                    .noting("The sets are approximate; only ridge with a fixed penalty gives exact ones.");
        }
        return new FullPredictor(
                sets.andThen(plan.target()::prediction), ExpectedFeatures.of(rows), alpha, guarantee, remarks, threads);
    }
}
