package io.multisplit.tribuo.internal;

import io.multisplit.data.Dataset;
import io.multisplit.spi.Learner;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongFunction;
import org.tribuo.Model;
import org.tribuo.Trainer;
import org.tribuo.regression.RegressionFactory;
import org.tribuo.regression.Regressor;
import org.tribuo.regression.slm.SparseLinearModel;

/** Trains with whatever trainer a user makes, and predicts through Tribuo. */
public final class AnyTrainer implements Algorithm {
    private final LongFunction<? extends Trainer<Regressor>> trainers;

    private AnyTrainer(LongFunction<? extends Trainer<Regressor>> trainers) {
        this.trainers = trainers;
    }

    /** Returns the learner. */
    public static Learner learner(LongFunction<? extends Trainer<Regressor>> trainers) {
        SupportVectors.Solver.silence();
        return new ScaledLearner(new AnyTrainer(trainers), Optional.empty());
    }

    private record Wrapped(Model<Regressor> model, int features) implements Fitted {
        @Override
        public double[] predict(double[][] rows) {
            // Tribuo's bug: if all weights are 0, this model predicts the mean plus 1. The standardised mean is 0.
            if (model instanceof SparseLinearModel linear
                    && linear.getWeights().values().stream().allMatch(weights -> weights.numActiveElements() == 0)) {
                return new double[rows.length];
            }
            String[] names = Examples.names(features);
            return Arrays.stream(rows)
                    .mapToDouble(row -> Examples.predict(model, RegressionFactory.UNKNOWN_REGRESSOR, names, row)
                            .getOutput()
                            .getValues()[0])
                    .toArray();
        }

        @Override
        public void write(DataOutput out) throws IOException {
            Protos.write(model, out);
        }
    }

    @Override
    public Fitted fit(Dataset scaled, long seed) {
        return new Wrapped(
                InnerTrainers.train(trainers.apply(seed), Examples.toTribuo(scaled)),
                scaled.rows().featureCount());
    }

    @Override
    public boolean canSave() {
        return Protos.canSave(trainers.apply(0).getProvenance().toString());
    }

    @Override
    public Fitted read(DataInput in, int features) throws IOException {
        return new Wrapped(Protos.read(in, Regressor.class), features);
    }
}
