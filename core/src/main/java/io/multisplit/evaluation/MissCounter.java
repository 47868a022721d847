package io.multisplit.evaluation;

import io.multisplit.Internals;
import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.PredictionSet;
import io.multisplit.internal.engine.BandBlock;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.spi.Bands;
import io.multisplit.spi.PiecewiseBands;
import io.multisplit.spi.SplitIntervals;
import io.multisplit.spi.Vote;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Counts the splits that miss each true target. V depends on λ through the splits' level, so each λ is counted anew. */
final class MissCounter {
    private static final int MAX_STEPS = 100;

    private final Ensemble ensemble;
    private final Vote vote;
    private final List<Integer> lambdas;
    private final List<List<SplitIntervals>> intervals;

    private MissCounter(Ensemble ensemble, Vote vote) {
        this.ensemble = ensemble;
        this.vote = vote;
        int most = Math.max(vote.lambda(), vote.splits() - 1);
        int steps = Math.max(1, Math.min(MAX_STEPS, most));
        lambdas = IntStream.concat(
                        IntStream.rangeClosed(0, steps).map(step -> (int) ((long) most * step / steps)),
                        IntStream.of(vote.lambda(), Math.min(most, vote.splits() / 2)))
                .filter(lambda -> level(lambda).compareTo(Fraction.ONE) < 0)
                .sorted()
                .distinct()
                .boxed()
                .toList();
        intervals = lambdas.stream()
                .map(lambda -> ensemble.intervals(level(lambda)))
                .toList();
    }

    /** Returns a counter if the predictor is a vote. */
    static Optional<MissCounter> of(Predictor predictor) {
        return predictor
                .vote()
                .flatMap(vote -> predictor.fitted().map(fitted -> new MissCounter(Internals.ensemble(fitted), vote)));
    }

    private Fraction level(int lambda) {
        return new Vote(vote.splits(), vote.alpha(), vote.tau(), lambda).level();
    }

    MissCounts empty() {
        return new MissCounts(vote, lambdas, new double[lambdas.size()][vote.splits() + 1]);
    }

    /** Returns V, indexed by the row and then by the place of λ. */
    int[][] misses(Dataset labelled) {
        int[][] byRow = new int[labelled.size()][lambdas.size()];
        ensemble.mapBlocks(labelled.rows(), 0, 1, block -> {
            for (int l = 0; l < lambdas.size(); l++) {
                int[] misses = misses(block, labelled, intervals.get(l));
                for (int row = 0; row < misses.length; row++) {
                    byRow[block.from() + row][l] = misses[row];
                }
            }
            return byRow;
        });
        return byRow;
    }

    private int[] misses(BandBlock block, Dataset labelled, List<SplitIntervals> splits) {
        int[] misses = new int[block.rows().size()];
        double[] targets =
                labelled.slice(block.from(), block.from() + misses.length).targets();
        Arrays.setAll(targets, row -> ensemble.design().plan().target().forward(targets[row]));
        double[] lower = new double[misses.length];
        double[] upper = new double[misses.length];
        for (int b = 0; b < splits.size(); b++) {
            Bands bands = block.bands().get(b);
            IntPredicate holds;
            if (bands instanceof PiecewiseBands) {
                List<PredictionSet> sets = block.sets(b, splits.get(b));
                holds = row -> sets.get(row).contains(targets[row]);
            } else {
                splits.get(b).fill(block.rows(), bands, lower, upper);
                holds = row -> lower[row] <= targets[row] && targets[row] <= upper[row];
            }
            for (int row = 0; row < misses.length; row++) {
                misses[row] += holds.test(row) ? 0 : 1;
            }
        }
        return misses;
    }
}
