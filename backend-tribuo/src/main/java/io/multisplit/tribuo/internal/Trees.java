package io.multisplit.tribuo.internal;

import io.multisplit.data.Dataset;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.numerics.Seeds;
import java.io.DataInput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.ImmutableOutputInfo;
import org.tribuo.Output;
import org.tribuo.classification.Label;
import org.tribuo.classification.dtree.CARTClassificationTrainer;
import org.tribuo.classification.dtree.impurity.GiniIndex;
import org.tribuo.common.tree.LeafNode;
import org.tribuo.common.tree.Node;
import org.tribuo.common.tree.SplitNode;
import org.tribuo.dataset.DatasetView;
import org.tribuo.regression.Regressor;
import org.tribuo.regression.rtree.CARTRegressionTrainer;
import org.tribuo.regression.rtree.IndependentRegressionTreeModel;
import org.tribuo.regression.rtree.impurity.MeanSquaredError;

/**
 * Tribuo's CART, once or on bootstrap samples. The loop over the trees is ours, since Tribuo's cannot be interrupted,
 * refuses to try all features, and holds every tree as objects.
 *
 * @param minSplit the fewest rows in a node that is split; by default it grows with the data
 */
record Trees(int count, boolean bootstrap, double featureShare, int depth, Optional<Integer> minSplit, int bins)
        implements Algorithm, ClassAlgorithm {

    @Override
    public boolean standardisesFeatures() {
        return false;
    }

    @Override
    public boolean canSave() {
        return true;
    }

    /** Grows one tree on a sample, with a share of the features at each node. */
    @FunctionalInterface
    private interface Grower<T extends Output<T>> {
        Node<T> root(org.tribuo.Dataset<T> sample, float share, long seed);
    }

    @Override
    public Fitted fit(Dataset scaled, long seed) {
        int fewest = minSplit.orElse(bootstrap ? 5 : Math.max(5, (int) Math.sqrt(scaled.size() / 2.0)));
        return grow(
                scaled,
                Examples::toTribuo,
                seed,
                (sample, share, own) -> ((IndependentRegressionTreeModel)
                                new CARTRegressionTrainer(depth, fewest, 0, share, new MeanSquaredError(), own)
                                        .train(sample))
                        .getRoots()
                        .values()
                        .iterator()
                        .next(),
                (Regressor leaf) -> leaf.getValues()[0]);
    }

    /** Each tree votes for one class, as in Breiman's forest, so the trees grow until their leaves are pure. */
    @Override
    public FittedClasses fit(Dataset scaled, int classes, long seed) {
        return voting(
                grow(
                        scaled,
                        LabelExamples::toTribuo,
                        seed,
                        (sample, share, own) -> new CARTClassificationTrainer(
                                        depth, minSplit.orElse(2), 0, share, new GiniIndex(), own)
                                .train(sample)
                                .getRoot(),
                        (Label leaf) -> Integer.parseInt(leaf.getLabel())),
                classes);
    }

    private static FittedClasses voting(TreeModel trees, int classes) {
        return new FittedClasses(rows -> trees.votes(rows, classes), trees::write);
    }

    @Override
    public FittedClasses read(DataInput in, int features, int classes) throws IOException {
        return voting(TreeModel.read(in, features), classes);
    }

    private <T extends Output<T>> TreeModel grow(
            Dataset scaled,
            Function<Dataset, org.tribuo.Dataset<T>> examples,
            long seed,
            Grower<T> grower,
            ToDoubleFunction<T> value) {
        Cuts cuts = Cuts.of(scaled.rows(), bins);
        org.tribuo.Dataset<T> all = examples.apply(Dataset.of(cuts.bin(scaled.rows()), scaled.targets()));
        ImmutableFeatureMap features = all.getFeatureIDMap();
        ImmutableOutputInfo<T> outputs = all.getOutputIDInfo();
        // Tribuo rounds the number of features to try, and grows no tree at all if that gives 0.
        float share = (float) Math.max(featureShare, 1.0 / features.size());
        List<int[]> trees = new ArrayList<>();
        for (int t = 0; t < count; t++) {
            Parallel.checkInterrupt();
            org.tribuo.Dataset<T> sample = bootstrap
                    ? DatasetView.createBootstrapView(all, all.size(), Seeds.derive(seed, 2L * t), features, outputs)
                    : all;
            trees.add(flatten(grower.root(sample, share, Seeds.derive(seed, 2L * t + 1)), cuts, value));
        }
        return new TreeModel(cuts, trees);
    }

    private static <T extends Output<T>> int[] flatten(Node<T> root, Cuts cuts, ToDoubleFunction<T> value) {
        TreeModel.Builder tree = new TreeModel.Builder();
        Deque<Node<T>> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Node<T> node = pending.pop();
            if (node instanceof SplitNode<T> split) {
                tree.split(cuts.number(split.getFeatureID(), split.splitValue()));
                pending.push(split.getGreaterThan());
                pending.push(split.getLessThanOrEqual());
            } else {
                tree.leaf((float) value.applyAsDouble(((LeafNode<T>) node).getOutput()));
            }
        }
        return tree.build();
    }

    @Override
    public Fitted read(DataInput in, int features) throws IOException {
        return TreeModel.read(in, features);
    }
}
