package io.multisplit.python;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.provider.Configured;
import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.LearnerProvider;
import io.multisplit.spi.Model;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import io.multisplit.spi.QuantileLearner;
import io.multisplit.spi.QuantileModel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A learner whose estimator lives in Python. The fitted models stay there too. Java knows each only by a number and
 * saves only that, while Python pickles the models themselves. This class claims to give both quantiles and
 * probabilities, because Python has already checked that the estimator can do what the score will ask.
 */
public record PythonLearner(Arguments arguments) implements QuantileLearner, ProbabilityLearner, Configured {
    private static final Parameter<String> NAME = Parameter.text("name", "what messages call the estimator");
    private static final Parameter<Integer> PLACE =
            Parameter.integer("place", 0, Integer.MAX_VALUE, "its place in the user's list");
    private static final Parameter<Boolean> TRAINED = Parameter.flag("trained", "it is trained already");
    private static final Parameter<Boolean> UNNUMBERED = Parameter.flag("unnumbered", "its score is unnumbered");

    private RowNumbers numbers() {
        return arguments.get(UNNUMBERED) ? RowNumbers.AS_WEIGHT : RowNumbers.AS_LAST_FEATURE;
    }

    private Remote fitRemote(Dataset training, double level, long seed) {
        Request request = new Request.Fit(arguments.get(PLACE), numbers().of(training.rows()), training, level, seed);
        return new Remote((int) Job.ask(request)[0], numbers());
    }

    @Override
    public Model fit(Dataset training, long seed) {
        return fitRemote(training, Double.NaN, seed);
    }

    @Override
    public QuantileModel fitQuantiles(Dataset training, double[] levels, long seed) {
        return new Quantiles(Arrays.stream(levels)
                .mapToObj(level -> fitRemote(training, level, seed))
                .toList());
    }

    @Override
    public ProbabilityModel fitProbabilities(Dataset training, long seed) {
        return new Probabilities(fitRemote(training, Double.NaN, seed));
    }

    @Override
    public boolean isPretrained() {
        return arguments.get(TRAINED);
    }

    @Override
    public boolean takesFitWeights() {
        return true;
    }

    @Override
    public boolean predictsNumbers() {
        return true;
    }

    private Codec<Remote> remotes() {
        return Codec.of(
                Remote.class, (model, out) -> out.writeInt(model.number), in -> new Remote(in.readInt(), numbers()));
    }

    @Override
    public Optional<Codec<Model>> codec() {
        return Optional.of(Binary.versioned(1, Remote.class, remotes()::write, remotes()::read));
    }

    @Override
    public Optional<Codec<QuantileModel>> quantileCodec() {
        return Optional.of(Binary.versioned(
                1,
                Quantiles.class,
                (model, out) -> Binary.writeList(out, model.levels, remotes()::write),
                in -> new Quantiles(Binary.readList(in, remotes()::read))));
    }

    @Override
    public Optional<Codec<ProbabilityModel>> probabilityCodec() {
        return Optional.of(Binary.versioned(
                1,
                Probabilities.class,
                (model, out) -> remotes().write(model.flat, out),
                in -> new Probabilities(remotes().read(in))));
    }

    private record Remote(int number, RowNumbers numbers) implements Model {
        @Override
        public double[] predict(Rows rows) {
            // scikit-learn refuses a table without rows.
            return rows.size() == 0 ? new double[0] : Job.ask(new Request.Predict(number, numbers.of(rows)));
        }
    }

    private record Quantiles(List<Remote> levels) implements QuantileModel {
        @Override
        public double[][] predict(Rows rows) {
            return levels.stream().map(level -> level.predict(rows)).toArray(double[][]::new);
        }
    }

    private record Probabilities(Remote flat) implements ProbabilityModel {
        @Override
        public double[][] predict(Rows rows) {
            return Transfer.cut(flat.predict(rows), rows.size());
        }
    }

    /** Registers {@code python}. */
    public static final class Entry extends Declared<Learner> implements LearnerProvider {
        public Entry() {
            super(PythonLearner::new, "python", "an estimator of the Python package", NAME, PLACE, TRAINED, UNNUMBERED);
        }
    }
}
