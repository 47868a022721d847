package io.multisplit.tribuo.internal;

import io.multisplit.data.Dataset;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.spi.Split;
import java.io.DataInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.tribuo.regression.Regressor;
import org.tribuo.regression.slm.ElasticNetCDTrainer;
import org.tribuo.regression.slm.SparseLinearModel;

/** Tribuo's coordinate descent. It serves the lasso too, since its LARS gives huge errors on collinear columns. */
record CoordinateDescent(Optional<Double> penalty, double l1Ratio) implements Algorithm {
    /** The penalties to try. On standardised data, a penalty of 1 or more sets all of the lasso's weights to 0. */
    private static final double[] CANDIDATES = {0.3, 0.1, 0.03, 0.01, 3e-3, 1e-3, 3e-4, 1e-4, 3e-5, 1e-5};

    private static final int FOLDS = 5;

    /** Cross-validation stops adding folds at this many held-out rows: more would hardly change the penalty. */
    private static final int ENOUGH_HELD_OUT = 800;

    @Override
    public Fitted fit(Dataset scaled, long seed) {
        return fitter(scaled).apply(penalty.orElseGet(() -> tune(scaled, seed)));
    }

    /** Small penalties take the longest, so the search ends once two in a row have not lowered the error. */
    private double tune(Dataset data, long seed) {
        if (data.size() < FOLDS) {
            return CANDIDATES[1];
        }
        int[] order = new Seeds(seed).permutation(data.size());
        List<DoubleUnaryOperator> folds = new ArrayList<>();
        for (int fold = 1, from = 0; fold <= FOLDS && from < ENOUGH_HELD_OUT; fold++) {
            int to = (int) ((long) fold * order.length / FOLDS);
            folds.add(heldOutLoss(data, Split.holdingOut(order.length, Arrays.copyOfRange(order, from, to))));
            from = to;
        }
        int best = 0;
        double lowest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < CANDIDATES.length && k <= best + 2; k++) {
            double loss = 0;
            for (DoubleUnaryOperator fold : folds) {
                loss += fold.applyAsDouble(CANDIDATES[k]);
            }
            // An equal error means that the penalty still holds all weights at 0, so the search must go on.
            if (loss == lowest || loss < 0.999 * lowest) {
                lowest = loss;
                best = k;
            }
        }
        return CANDIDATES[best];
    }

    private DoubleUnaryOperator heldOutLoss(Dataset data, Split split) {
        DoubleFunction<LinearModel> fitter = fitter(data.select(split.training()));
        Dataset held = data.select(split.calibration());
        return strength -> {
            double[] predicted = fitter.apply(strength).predict(held.rows().toArray());
            double loss = 0;
            for (int i = 0; i < predicted.length; i++) {
                loss += (held.target(i) - predicted[i]) * (held.target(i) - predicted[i]);
            }
            return loss;
        };
    }

    /** The model is rebuilt from the weights, since Tribuo's own predicts the mean plus 1 if they are all 0. */
    private DoubleFunction<LinearModel> fitter(Dataset data) {
        org.tribuo.Dataset<Regressor> examples = Examples.toTribuo(data);
        double[] means = new double[data.rows().featureCount()];
        Arrays.setAll(means, j -> mean(data.rows().column(j)));
        double mean = mean(data.targets());
        return strength -> {
            Parallel.checkInterrupt();
            SparseLinearModel model = (SparseLinearModel) new ElasticNetCDTrainer(strength, l1Ratio).train(examples);
            double[] weights = model.getWeights().values().iterator().next().toArray();
            return new LinearModel(mean - new LinearModel(0, weights).predict(means), weights);
        };
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).reduce(0, Double::sum) / values.length;
    }

    @Override
    public Fitted read(DataInput in, int features) throws IOException {
        return LinearModel.read(in, features);
    }
}
