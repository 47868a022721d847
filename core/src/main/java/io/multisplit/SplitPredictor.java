package io.multisplit;

import io.multisplit.data.Fraction;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.engine.PreparedRule;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.SplitIntervals;
import io.multisplit.spi.Vote;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A rule over fitted splits. */
record SplitPredictor(Ensemble ensemble, PreparedRule rule, Fraction alpha, int threads) implements Predictor {
    @Override
    public PredictionSet predict(double... features) {
        return predict(ensemble.shape().rowOf(features)).get(0);
    }

    @Override
    public List<PredictionSet> predict(Rows rows) {
        return joined(ensemble.mapBlocks(rows, 0, threads, rule::sets));
    }

    /** Predicts for several predictors over one ensemble. */
    static List<List<Prediction>> predictAll(
            List<SplitPredictor> predictors, Rows rows, long firstRow, int maxThreads) {
        SplitPredictor first = predictors.get(0);
        List<List<List<Prediction>>> blocks =
                first.ensemble.mapBlocks(rows, firstRow, Math.min(maxThreads, first.threads), block -> {
                    double[] points = block.points();
                    return predictors.stream()
                            .map(predictor -> predictor.rule.sets(block))
                            .map(sets -> IntStream.range(0, points.length)
                                    .mapToObj(row -> new Prediction(points[row], sets.get(row)))
                                    .toList())
                            .toList();
                });
        return IntStream.range(0, predictors.size())
                .mapToObj(p -> joined(blocks.stream().map(block -> block.get(p)).toList()))
                .toList();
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
    public List<PredictionSet> ballots(Rows rows, int row) {
        List<SplitIntervals> intervals =
                vote().map(vote -> ensemble.intervals(vote.level())).orElse(List.of());
        return ensemble.mapBlocks(rows.slice(row, row + 1), row, 1, block -> IntStream.range(0, intervals.size())
                        .mapToObj(b -> block.sets(b, intervals.get(b)).get(0))
                        .toList())
                .get(0);
    }

    @Override
    public List<String> warnings() {
        return rule.warnings();
    }

    @Override
    public List<String> warnings(Rows rows) {
        return rule.warnings(rows);
    }
}
