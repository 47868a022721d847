package io.multisplit.tribuo.internal;

import io.multisplit.data.Dataset;
import io.multisplit.internal.util.Parallel;
import io.multisplit.internal.util.Seeds;
import java.io.DataInput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.ImmutableOutputInfo;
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
        implements Algorithm {

    @Override
    public boolean standardisesFeatures() {
        return false;
    }

    @Override
    public Fitted fit(Dataset scaled, long seed) {
        Cuts cuts = Cuts.of(scaled.rows(), bins);
        org.tribuo.Dataset<Regressor> all = Examples.toTribuo(Dataset.of(cuts.bin(scaled.rows()), scaled.targets()));
        ImmutableFeatureMap features = all.getFeatureIDMap();
        ImmutableOutputInfo<Regressor> outputs = all.getOutputIDInfo();
        // Tribuo rounds the number of features to try, and grows no tree at all if that gives 0.
        float share = (float) Math.max(featureShare, 1.0 / features.size());
        int fewest = minSplit.orElse(bootstrap ? 5 : Math.max(5, (int) Math.sqrt(scaled.size() / 2.0)));
        List<int[]> trees = new ArrayList<>();
        for (int t = 0; t < count; t++) {
            Parallel.checkInterrupt();
            org.tribuo.Dataset<Regressor> sample = bootstrap
                    ? DatasetView.createBootstrapView(all, all.size(), Seeds.derive(seed, 2L * t), features, outputs)
                    : all;
            CARTRegressionTrainer trainer = new CARTRegressionTrainer(
                    depth, fewest, 0, share, new MeanSquaredError(), Seeds.derive(seed, 2L * t + 1));
            trees.add(flatten((IndependentRegressionTreeModel) trainer.train(sample), cuts));
        }
        return new TreeModel(cuts, trees);
    }

    private static int[] flatten(IndependentRegressionTreeModel model, Cuts cuts) {
        TreeModel.Builder tree = new TreeModel.Builder();
        Deque<Node<Regressor>> pending = new ArrayDeque<>(model.getRoots().values());
        while (!pending.isEmpty()) {
            Node<Regressor> node = pending.pop();
            if (node instanceof SplitNode<Regressor> split) {
                tree.split(cuts.number(split.getFeatureID(), split.splitValue()));
                pending.push(split.getGreaterThan());
                pending.push(split.getLessThanOrEqual());
            } else {
                tree.leaf((float) ((LeafNode<Regressor>) node).getOutput().getValues()[0]);
            }
        }
        return tree.build();
    }

    @Override
    public Fitted read(DataInput in, int features) throws IOException {
        return TreeModel.read(in, features);
    }
}
