package io.multisplit.trees.internal;

import io.multisplit.data.Dataset;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.crossfit.ClassFit;
import io.multisplit.internal.crossfit.Folds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Grows extremely randomised trees for labels. Each leaves out one fold, and its leaves hold the classes' shares. */
final class ClassForest {
    @SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
    private record OfFold(List<ClassTree> trees, double[][] heldOut) {}

    private ClassForest() {}

    static ClassFit grow(Dataset training, Folds folds, long seed, Bins bins, RandomTreeGrower.Limit limit, int trees) {
        int classes = training.classes().size();
        List<FoldTrees> all = FoldTrees.of(bins, training.rows(), training.targets(), folds, seed);
        int each = (trees + all.size() - 1) / all.size();
        List<OfFold> grown = Parallel.mapInside(all.size(), fold -> grow(all.get(fold), classes, limit, each));
        return new ClassFit(
                new ClassTrees(
                        bins,
                        new double[classes],
                        grown.stream().flatMap(fold -> fold.trees.stream()).toList(),
                        each * all.size(),
                        true),
                ClassFit.gather(folds, training.size(), fold -> grown.get(fold).heldOut));
    }

    private static OfFold grow(FoldTrees fold, int classes, RandomTreeGrower.Limit limit, int count) {
        double[] labels = fold.targets;
        RandomTreeGrower grower = new RandomTreeGrower(fold.codes, labels.length, limit);
        int[] all = IntStream.range(0, labels.length).toArray();
        double[] projected = new double[labels.length];
        OfFold grown = new OfFold(new ArrayList<>(), new double[fold.held.length][classes]);
        while (grown.trees.size() < count) {
            double[] projection = ClassTrees.projection(classes, fold.random);
            Arrays.setAll(projected, row -> projection[(int) labels[row]]);
            ClassTree tree = ClassTree.of(
                    grower.grow(projected, fold.byWeight(all), fold.random),
                    classes,
                    classes,
                    (rows, from, to, shares) -> {
                        for (int i = from; i < to; i++) {
                            shares[(int) labels[rows[i]]] += 1.0 / (to - from);
                        }
                    });
            tree.addTo(grown.heldOut, fold.predicted.rows);
            grown.trees.add(tree);
        }
        Arrays.stream(grown.heldOut).forEach(row -> Arrays.setAll(row, label -> row[label] / count));
        return grown;
    }
}
