package io.multisplit.internal.learner;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.provider.GivenParts;
import io.multisplit.internal.provider.ReadyMade;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Model;
import io.multisplit.spi.QuantileLearner;
import io.multisplit.spi.QuantileModel;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** A model that was trained elsewhere, in the place of a learner. */
public record Pretrained(Model model) implements ReadyMade {
    @Override
    public Model fit(Dataset training, long seed) {
        return model;
    }

    /** A model with another for the scale of its errors. */
    public record Scaled(Model model, Model sigma) implements ReadyMade, GivenParts {
        @Override
        public Model fit(Dataset training, long seed) {
            return model;
        }

        @Override
        public Optional<Model> scale() {
            return Optional.of(sigma);
        }
    }

    /** Two models of a lower and an upper quantile, whichever levels are asked for. */
    public record Band(Model lower, Model upper) implements QuantileLearner, ReadyMade {
        @Override
        public QuantileModel fitQuantiles(Dataset training, double[] levels, long seed) {
            double[] asked = levels.clone();
            return rows ->
                    Arrays.stream(asked).mapToObj(level -> predict(rows, level)).toArray(double[][]::new);
        }

        private double[] predict(Rows rows, double level) {
            if (level != 0.5) {
                return (level < 0.5 ? lower : upper).predict(rows);
            }
            Bands band = Bands.between(lower.predict(rows), upper.predict(rows));
            return IntStream.range(0, rows.size()).mapToDouble(band::centre).toArray();
        }
    }
}
