package io.multisplit.tribuo.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.provider.ChecksFeatures;
import io.multisplit.internal.provider.ReadyMade;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Model;
import java.util.List;
import java.util.Optional;
import org.tribuo.regression.RegressionFactory;
import org.tribuo.regression.Regressor;

/** A trained Tribuo model as a learner: fitting ignores the rows and returns that model. */
public final class TrainedModel implements ReadyMade, ChecksFeatures {

    private final org.tribuo.Model<Regressor> model;

    /** Refuses a model with several outputs. */
    public TrainedModel(org.tribuo.Model<Regressor> model) {
        int outputs = model.getOutputIDInfo().size();
        if (outputs != 1) {
            throw new InputException("the Tribuo model has " + outputs + " outputs; pass a model with one");
        }
        this.model = model;
    }

    private record Numbers(ByName<Regressor> named) implements Model {
        @Override
        public double[] predict(Rows rows) {
            return named.predict(rows, RegressionFactory.UNKNOWN_REGRESSOR)
                    .mapToDouble(prediction -> prediction.getOutput().getValues()[0])
                    .toArray();
        }
    }

    @Override
    public void checkFeatures(List<String> names) {
        ColumnMatch.of(model.getFeatureIDMap(), names);
    }

    @Override
    public Model fit(Dataset training, long seed) {
        return new Numbers(ByName.of(model, training));
    }

    @Override
    public List<String> features() {
        return ByName.features(model);
    }

    @Override
    public Optional<Codec<Model>> codec() {
        return ByName.canSave(model)
                ? Optional.of(Codec.of(
                        Numbers.class,
                        (numbers, out) -> numbers.named.write(out),
                        in -> new Numbers(ByName.read(in, Regressor.class))))
                : Optional.empty();
    }
}
