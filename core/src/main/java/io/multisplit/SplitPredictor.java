package io.multisplit;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.data.Setting;
import io.multisplit.internal.checks.Checks;
import io.multisplit.internal.checks.Remarks;
import io.multisplit.internal.distribution.Pooling;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.engine.ExpectedFeatures;
import io.multisplit.internal.engine.PooledProbabilities;
import io.multisplit.internal.engine.PreparedRule;
import io.multisplit.internal.engine.RunDesign;
import io.multisplit.internal.score.LearningScore;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.SplitIntervals;
import io.multisplit.spi.Vote;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A rule over fitted splits. */
record SplitPredictor(FittedSplits splits, PreparedRule rule, Fraction alpha, String name) implements EnginePredictor {
    private Ensemble ensemble() {
        return splits.ensemble();
    }

    @Override
    public ExpectedFeatures expected() {
        return ensemble().expectedFeatures();
    }

    @Override
    public List<PredictionSet> predict(Rows rows) {
        return joined(ensemble().mapBlocks(rows, 0, splits.threads(), rule::sets));
    }

    /**
     * Returns each predictor's predictions, and runs the models of each fit only once.
     *
     * @param rowsBefore the number of rows that came before these, for messages
     */
    static List<List<Prediction>> predictAll(List<Predictor> predictors, Rows rows, long rowsBefore, int maxThreads) {
        IdentityHashMap<Predictor, List<Prediction>> results = new IdentityHashMap<>();
        Map<Ensemble, List<SplitPredictor>> byFit = new LinkedHashMap<>();
        for (Predictor predictor : predictors) {
            if (predictor instanceof SplitPredictor split) {
                byFit.computeIfAbsent(split.ensemble(), fit -> new ArrayList<>())
                        .add(split);
            } else {
                results.put(predictor, predictor.predictWithPoints(rows));
            }
        }
        byFit.forEach((fit, sharing) -> {
            int threads = Math.min(maxThreads, sharing.get(0).splits.threads());
            List<List<List<Prediction>>> blocks = fit.mapBlocks(rows, rowsBefore, threads, block -> {
                double[] points = sharing.get(0).rule.points(block);
                return sharing.stream()
                        .map(predictor -> predictor.rule.predictions(block, points))
                        .toList();
            });
            IntStream.range(0, sharing.size())
                    .forEach(p -> results.put(
                            sharing.get(p),
                            joined(blocks.stream().map(block -> block.get(p)).toList())));
        });
        return predictors.stream()
                .map(predictor -> Objects.requireNonNull(results.get(predictor)))
                .toList();
    }

    Pooling pooling() {
        return new Pooling(ensemble(), rule.splitsUsed() == 1 ? 1 : splits.size());
    }

    @Override
    public Distributions distributions() {
        return new Distributions(pooling(), splits.threads());
    }

    @Override
    public PValues pValues() {
        return new PValues(ensemble(), rule.pValues(), splits.threads());
    }

    PooledProbabilities pooledProbabilities() {
        return PooledProbabilities.of(ensemble(), pooling().splits());
    }

    @Override
    public Probabilities probabilities() {
        return new Probabilities(pooledProbabilities(), splits.threads());
    }

    private Optional<Checks> checks() {
        RunDesign design = ensemble().design();
        return splits.checksData()
                ? Optional.of(new Checks(
                        ensemble()::findings,
                        design.refinements(),
                        ensemble().hasOpenSide(),
                        design.calibrationUnits(rule.splitsUsed()),
                        design.plan().kind(),
                        splits.threads()))
                : Optional.empty();
    }

    @Override
    public Optional<FittedSplits> fitted() {
        return Optional.of(splits);
    }

    private static <T> List<T> joined(List<List<T>> blocks) {
        List<T> all = new ArrayList<>(blocks.stream().mapToInt(List::size).sum());
        blocks.forEach(all::addAll);
        return Collections.unmodifiableList(all);
    }

    @Override
    public Guarantee guarantee() {
        return rule.guarantee();
    }

    @Override
    public Optional<Vote> vote() {
        return rule.vote();
    }

    @Override
    public OptionalInt votesNeeded() {
        return rule.votesNeeded();
    }

    @Override
    public List<Diagnostic> diagnostics() {
        List<Diagnostic> found = new ArrayList<>(EnginePredictor.super.diagnostics());
        if (splits.checksData()) {
            found.addAll(ensemble()
                    .classesLeftBehind(
                            rule.splitsUsed(), vote().map(Vote::level).orElse(alpha), alpha));
        }
        return Diagnostic.merged(found.stream());
    }

    /**
     * Returns a note if a split keeps training rows that nothing uses. A ready-made model needs none, unless its score
     * learns something from them.
     */
    private Optional<Diagnostic> idleRows() {
        RunDesign design = ensemble().design();
        boolean learns = design.plan().recipes().stream()
                .map(recipe -> recipe.score().part())
                .anyMatch(LearningScore.class::isInstance);
        if (!design.plan().isAllReadyMade()
                || learns
                || design.isJoint()
                || design.calibrationSize(0) == design.rows()) {
            return Optional.empty();
        }
        String finding = "the model is ready-made, but a split calibrates on only " + design.calibrationSize(0)
                + " of the " + design.rows() + " rows, which usually widens the sets";
        return Optional.of(
                Diagnostic.note("idle-rows", finding, "to calibrate on all of them, use " + Setting.SPLIT.to("all")));
    }

    @Override
    public Remarks remarks() {
        List<Diagnostic> ofRule = new ArrayList<>(rule.diagnostics());
        ensemble().stackWeights().ifPresent(ofRule::add);
        idleRows().ifPresent(ofRule::add);
        return new Remarks(ensemble().design().plan().kind(), ofRule, rule::warnings, checks());
    }

    @Override
    public List<PredictionSet> ballots(Rows rows, int row) {
        List<SplitIntervals> intervals = rule.ballots();
        return ensemble()
                .mapBlocks(rows.slice(row, row + 1), row, 1, block -> IntStream.range(0, intervals.size())
                        .mapToObj(b -> block.sets(b, intervals.get(b)).get(0))
                        .map(ensemble().design().plan().kind()::set)
                        .toList())
                .get(0);
    }
}
