package io.multisplit.tribuo.internal;

import com.oracle.labs.mlrg.olcut.util.Pair;
import io.multisplit.data.Dataset;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.numerics.Softmax;
import java.io.DataInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tribuo.classification.Label;
import org.tribuo.classification.sgd.linear.LinearSGDModel;
import org.tribuo.classification.sgd.linear.LinearSGDTrainer;
import org.tribuo.classification.sgd.objectives.LogMulticlass;
import org.tribuo.math.la.DenseMatrix;
import org.tribuo.math.la.SGDVector;
import org.tribuo.math.optimisers.AdaGrad;

/** Tribuo's logistic regression by AdaGrad. Its weights are taken out, to predict and be saved as plain numbers. */
record LogisticDescent(Optional<Integer> epochs, double rate) implements ClassAlgorithm {
    /** The logit of a class without training rows. It is so low that the class gets the probability 0. */
    private static final double NEVER = -1e300;

    /** Checks for an interrupt in the loss, the only code of ours that Tribuo's training loop calls. */
    private static final class InterruptibleLogLoss extends LogMulticlass {
        @Override
        public Pair<Double, SGDVector> lossAndGradient(Integer truth, SGDVector prediction) {
            Parallel.checkInterrupt();
            return super.lossAndGradient(truth, prediction);
        }
    }

    @Override
    public FittedClasses fit(Dataset scaled, int classes, long seed) {
        LinearSGDModel model = new LinearSGDTrainer(
                        new InterruptibleLogLoss(),
                        new AdaGrad(rate),
                        GradientDescent.passes(epochs, scaled),
                        GradientDescent.NO_LOGGING,
                        seed)
                .train(LabelExamples.toTribuo(scaled));
        DenseMatrix weights = model.getWeightsCopy();
        int features = scaled.rows().featureCount();
        return softmax(LabelExamples.numbers(classes).stream()
                .map(label -> model.getOutputIDInfo().getID(new Label(label)))
                .map(id -> id < 0
                        ? new LinearModel(NEVER, new double[features])
                        : new LinearModel(
                                weights.get(id, features),
                                Arrays.copyOf(weights.getRow(id).toArray(), features)))
                .toList());
    }

    private static FittedClasses softmax(List<LinearModel> logits) {
        return new FittedClasses(
                rows -> Softmax.ofColumns(
                        logits.stream().map(logit -> logit.predict(rows)).toArray(double[][]::new)),
                out -> {
                    for (LinearModel logit : logits) {
                        logit.write(out);
                    }
                });
    }

    @Override
    public FittedClasses read(DataInput in, int features, int classes) throws IOException {
        List<LinearModel> logits = new ArrayList<>();
        while (logits.size() < classes) {
            logits.add(LinearModel.read(in, features));
        }
        return softmax(logits);
    }
}
