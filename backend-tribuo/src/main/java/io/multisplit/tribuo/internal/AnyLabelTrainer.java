package io.multisplit.tribuo.internal;

import io.multisplit.data.Dataset;
import io.multisplit.spi.ProbabilityLearner;
import java.io.DataInput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.tribuo.Trainer;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;

/** Trains with whatever trainer of labels a user makes, and predicts through Tribuo. */
public final class AnyLabelTrainer implements ClassAlgorithm {
    private final LongFunction<? extends Trainer<Label>> trainers;

    private AnyLabelTrainer(LongFunction<? extends Trainer<Label>> trainers) {
        this.trainers = trainers;
    }

    /** Returns the learner. */
    public static ProbabilityLearner learner(LongFunction<? extends Trainer<Label>> trainers) {
        SupportVectors.Solver.silence();
        return new ScaledClassifier(new AnyLabelTrainer(trainers), Optional.empty());
    }

    @Override
    public FittedClasses fit(Dataset scaled, int classes, long seed) {
        return wrapped(
                InnerTrainers.train(trainers.apply(seed), LabelExamples.toTribuo(scaled)),
                scaled.rows().featureCount(),
                classes);
    }

    private static FittedClasses wrapped(org.tribuo.Model<Label> model, int features, int classes) {
        String[] names = Examples.names(features);
        List<String> numbers = LabelExamples.numbers(classes);
        return new FittedClasses(
                rows -> Arrays.stream(rows)
                        .map(row -> LabelExamples.probabilities(
                                Examples.predict(model, LabelFactory.UNKNOWN_LABEL, names, row), numbers))
                        .toArray(double[][]::new),
                out -> Protos.write(model, out));
    }

    @Override
    public boolean canSave() {
        return Protos.canSave(trainers.apply(0).getProvenance().toString());
    }

    @Override
    public FittedClasses read(DataInput in, int features, int classes) throws IOException {
        return wrapped(Protos.read(in, Label.class), features, classes);
    }
}
