package io.multisplit.testkit;

import io.multisplit.Learners;
import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.QuantileLearner;
import io.multisplit.spi.QuantileModel;
import java.util.Arrays;
import java.util.Optional;

/**
 * A quick learner to test scores with: ridge plus quantiles of its residuals. The seed changes the last digits of its
 * predictions, so that tests can tell fits with different seeds apart.
 */
final class ShiftedRidge implements QuantileLearner {
    private static final Learner RIDGE = Learners.ridge(1, true);

    @SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
    private record Shifted(Model centre, double[] shifts) implements QuantileModel {
        @Override
        public double[][] predict(Rows rows) {
            double[] centres = centre.predict(rows);
            return Arrays.stream(shifts)
                    .mapToObj(
                            shift -> Arrays.stream(centres).map(y -> y + shift).toArray())
                    .toArray(double[][]::new);
        }
    }

    /** Returns this learner without its quantiles. */
    Learner plain() {
        return new Learner() {
            @Override
            public Model fit(Dataset training, long seed) {
                return ShiftedRidge.this.fit(training, seed);
            }

            @Override
            public Optional<Codec<Model>> codec() {
                return ShiftedRidge.this.codec();
            }
        };
    }

    @Override
    public QuantileModel fitQuantiles(Dataset training, double[] levels, long seed) {
        Model centre = RIDGE.fit(training, seed);
        double[] residuals = centre.predict(training.rows());
        Arrays.setAll(residuals, i -> training.target(i) - residuals[i]);
        Arrays.sort(residuals);
        double jitter = 1 + 1e-6 * new Seeds(seed).nextDouble();
        return new Shifted(
                centre,
                Arrays.stream(levels)
                        .map(level -> jitter * residuals[(int) (level * residuals.length)])
                        .toArray());
    }

    @Override
    public Optional<Codec<QuantileModel>> quantileCodec() {
        return RIDGE.codec()
                .map(centres -> Codec.of(
                        Shifted.class,
                        (model, out) -> {
                            centres.write(model.centre, out);
                            Binary.writeDoubles(out, model.shifts);
                        },
                        in -> new Shifted(centres.read(in), Binary.readDoubles(in))));
    }
}
