package io.multisplit.evaluation;

import io.multisplit.DrawnSplits;
import io.multisplit.FittedSplits;
import io.multisplit.MultiSplit;
import io.multisplit.Progress;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.plan.TargetKind;
import io.multisplit.internal.plan.TargetMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One random division into rows to fit on and rows to test on, with the fits that its methods share. */
final class Holdout {
    private record Fit(MultiSplit plan, long seed) {}

    private final Rows all;
    private final int[] testRows;
    private final Dataset training;
    private final Dataset test;
    private final double[] weights;
    private final int testUnits;
    private final int threads;
    private final Map<Fit, DrawnSplits> drawn = new HashMap<>();
    private final Map<Fit, FittedSplits> fits = new HashMap<>();

    /** Divides the units at random into training and test rows. A unit is one row, or all rows of a cluster. */
    Holdout(Dataset data, Function<int[], Dataset> encoding, int[][] units, int trainSize, long seed, int threads) {
        int[] order = new Seeds(seed).permutation(units.length);
        int[] trainingRows = Arrays.stream(order, 0, trainSize)
                .flatMap(unit -> Arrays.stream(units[unit]))
                .toArray();
        testRows = Arrays.stream(order, trainSize, order.length)
                .flatMap(unit -> Arrays.stream(units[unit]))
                .toArray();
        Dataset encoded = encoding.apply(trainingRows.clone());
        if (encoded.size() != data.size()) {
            throw new InputException(
                    "the encoding gave " + Figures.count(encoded.size(), "row") + " for " + data.size());
        }
        all = data.rows();
        training = withoutTestClasses(encoded.select(trainingRows), encoded);
        test = encoded.select(testRows);
        // The guarantee is for the weighted population, and for a typical cluster, so that is what is measured.
        weights = Arrays.stream(order, trainSize, order.length)
                .boxed()
                .flatMapToDouble(unit -> Arrays.stream(units[unit])
                        .mapToDouble(row -> data.rows().weight(row) / units[unit].length))
                .toArray();

        testUnits = units.length - trainSize;
        this.threads = threads;
    }

    /** A real fit would not know a class that only test rows have. */
    private static Dataset withoutTestClasses(Dataset training, Dataset all) {
        Set<String> ofTestRows = classesOfRows(all);
        ofTestRows.removeAll(classesOfRows(training));
        return ofTestRows.isEmpty()
                ? training
                : training.withClasses(all.classes().stream()
                        .filter(name -> !ofTestRows.contains(name))
                        .toList());
    }

    private static Set<String> classesOfRows(Dataset data) {
        TargetKind kind = TargetKind.of(data.classes(), TargetMap.NONE);
        return IntStream.range(0, data.size())
                .mapToObj(row -> kind.classOf(data, row))
                .flatMap(Optional::stream)
                .collect(Collectors.toCollection(HashSet::new));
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

    /** Returns some of the test rows. Their features are described as in the whole table, which all repeats share. */
    TestRows test(int from, int to) {
        return new TestRows(
                test.slice(from, to),
                Arrays.copyOfRange(weights, from, to),
                false,
                all,
                row -> features(all, testRows[from + row]),
                row -> testRows[from + row]);
    }

    private static IntToDoubleFunction features(Rows rows, int row) {
        return feature -> rows.get(row, feature);
    }

    int testUnits() {
        return testUnits;
    }

    int threads() {
        return threads;
    }
}
