package io.multisplit.evaluation;

import io.multisplit.DrawnSplits;
import io.multisplit.FittedSplits;
import io.multisplit.MultiSplit;
import io.multisplit.Progress;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.internal.util.Seeds;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** One random division into rows to fit on and rows to test on, with the fits that its methods share. */
final class Holdout {
    private record Fit(MultiSplit plan, long seed) {}

    private final Dataset training;
    private final Dataset test;
    private final double[] weights;
    private final int testUnits;
    private final int threads;
    private final Map<Fit, DrawnSplits> drawn = new HashMap<>();
    private final Map<Fit, FittedSplits> fits = new HashMap<>();

    /** Divides the units, each a row or a cluster of rows. */
    Holdout(Dataset data, int[][] units, int trainSize, long seed, int threads) {
        int[] order = new Seeds(seed).permutation(units.length);
        training = data.select(Arrays.stream(order, 0, trainSize)
                .flatMap(unit -> Arrays.stream(units[unit]))
                .toArray());
        test = data.select(Arrays.stream(order, trainSize, order.length)
                .flatMap(unit -> Arrays.stream(units[unit]))
                .toArray());
        // The guarantee is for the weighted population, and for a typical cluster, so that is what is measured.
        weights = Arrays.stream(order, trainSize, order.length)
                .boxed()
                .flatMapToDouble(unit -> Arrays.stream(units[unit])
                        .mapToDouble(row -> data.rows().weight(row) / units[unit].length))
                .toArray();
        if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
            throw new InputException("all test rows of a draw have the weight 0; leave more rows to test on");
        }
        testUnits = units.length - trainSize;
        this.threads = threads;
    }

    DrawnSplits draw(MultiSplit plan, long seed) {
        return drawn.computeIfAbsent(
                new Fit(plan, seed),
                key -> plan.withSeed(seed).withThreads(threads).draw(training));
    }

    FittedSplits fit(MultiSplit plan, long seed) {
        return fits.computeIfAbsent(new Fit(plan, seed), key -> draw(plan, seed).fit(Progress.NONE));
    }

    Dataset training() {
        return training;
    }

    Dataset test() {
        return test;
    }

    double[] weights(int from, int to) {
        return Arrays.copyOfRange(weights, from, to);
    }

    int testUnits() {
        return testUnits;
    }

    int threads() {
        return threads;
    }
}
