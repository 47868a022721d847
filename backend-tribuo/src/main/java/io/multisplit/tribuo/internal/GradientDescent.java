package io.multisplit.tribuo.internal;

import com.oracle.labs.mlrg.olcut.util.Pair;
import io.multisplit.data.Dataset;
import io.multisplit.internal.concurrent.Parallel;
import java.io.DataInput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.tribuo.math.la.DenseVector;
import org.tribuo.math.la.SGDVector;
import org.tribuo.math.optimisers.AdaGrad;
import org.tribuo.regression.sgd.linear.LinearSGDTrainer;
import org.tribuo.regression.sgd.objectives.SquaredLoss;

/** Tribuo's linear model by AdaGrad, whose bounded steps cannot diverge. */
record GradientDescent(Optional<Integer> epochs, double rate) implements Algorithm {
    static final int NO_LOGGING = -1;

    static int passes(Optional<Integer> epochs, Dataset training) {
        return epochs.orElse(Math.max(20, Math.min(500, 20_000 / training.size())));
    }

    /** Checks for an interrupt in the loss, the only code of ours that Tribuo's training loop calls. */
    private static final class InterruptibleLoss extends SquaredLoss {
        @Override
        public Pair<Double, SGDVector> lossAndGradient(DenseVector truth, SGDVector prediction) {
            Parallel.checkInterrupt();
            return super.lossAndGradient(truth, prediction);
        }
    }

    @Override
    public Fitted fit(Dataset scaled, long seed) {

        double[] weights = new LinearSGDTrainer(
                        new InterruptibleLoss(), new AdaGrad(rate), passes(epochs, scaled), NO_LOGGING, seed)
                .train(Examples.toTribuo(scaled))
                .getWeightsCopy()
                .getRow(0)
                .toArray();
        int bias = weights.length - 1;
        return new LinearModel(weights[bias], Arrays.copyOf(weights, bias));
    }

    @Override
    public Fitted read(DataInput in, int features) throws IOException {
        return LinearModel.read(in, features);
    }
}
