package io.multisplit.tribuo.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.provider.ChecksFeatures;
import io.multisplit.internal.provider.ReadyMade;
import io.multisplit.spi.Codec;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import java.util.List;
import java.util.Optional;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;

/** A trained Tribuo classifier as a learner: fitting ignores the rows and returns that model. */
public record TrainedLabelModel(org.tribuo.Model<Label> model)
        implements ProbabilityLearner, ChecksFeatures, ReadyMade {
    private record Probabilities(ByName<Label> named, List<String> classes) implements ProbabilityModel {
        @Override
        public double[][] predict(Rows rows) {
            return named.predict(rows, LabelFactory.UNKNOWN_LABEL)
                    .map(prediction -> LabelExamples.probabilities(prediction, classes))
                    .toArray(double[][]::new);
        }
    }

    @Override
    public ProbabilityModel fitProbabilities(Dataset training, long seed) {
        return new Probabilities(ByName.of(model, training), training.classes());
    }

    @Override
    public List<String> knownClasses(List<String> features) {
        return model.getOutputIDInfo().getDomain().stream()
                .map(Label::getLabel)
                .sorted()
                .toList();
    }

    @Override
    public void checkFeatures(List<String> names) {
        ColumnMatch.of(model.getFeatureIDMap(), names);
    }

    @Override
    public List<String> features() {
        return ByName.features(model);
    }

    @Override
    public Optional<Codec<ProbabilityModel>> probabilityCodec() {
        return !ByName.canSave(model)
                ? Optional.empty()
                : Optional.of(Codec.of(
                        Probabilities.class,
                        (fitted, out) -> {
                            fitted.named.write(out);
                            Binary.writeTexts(out, fitted.classes);
                        },
                        in -> new Probabilities(ByName.read(in, Label.class), Binary.readTexts(in, Limits.CLASSES))));
    }
}
