package io.multisplit.internal.plan;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.provider.ChecksFeatures;
import io.multisplit.internal.provider.ReadyMade;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Wraps a ready-made model, which predicts in the target's own units, and transforms its predictions to the scale of
 * the fit.
 */
record RescaledLearner(Learner learner, TargetMap map) implements ReadyMade, ChecksFeatures {
    @Override
    public Model fit(Dataset training, long seed) {
        return new Rescaled(learner.fit(training, seed), map);
    }

    @Override
    public Optional<String> assumption() {
        return ReadyMade.assumptionOf(learner);
    }

    @Override
    public List<String> features() {
        return learner.features();
    }

    @Override
    public void checkFeatures(List<String> names) {
        ChecksFeatures.check(learner, names);
    }

    @Override
    public Optional<Codec<Model>> codec() {
        return learner.codec()
                .map(models -> Codec.of(
                        Rescaled.class,
                        (model, out) -> models.write(model.model(), out),
                        in -> new Rescaled(models.read(in), map)));
    }

    private record Rescaled(Model model, TargetMap map) implements Model {
        @Override
        public double[] predict(Rows rows) {
            return Arrays.stream(model.predict(rows)).map(this::forward).toArray();
        }

        private double forward(double prediction) {
            double mapped = map.forward(prediction);
            if (Double.isFinite(prediction) && !Double.isFinite(mapped)) {
                throw new InputException("the transform " + map.domain().transform()
                        + " cannot map the ready-made prediction " + prediction
                        + "; give predictions in the target's own units and range, or fit without a transform");
            }
            return mapped;
        }
    }
}
