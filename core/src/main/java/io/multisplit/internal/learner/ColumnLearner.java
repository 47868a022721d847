package io.multisplit.internal.learner;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.label.ProbabilityColumns;
import io.multisplit.internal.message.Names;
import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.internal.provider.GivenParts;
import io.multisplit.internal.provider.ReadyMade;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.QuantileLearner;
import io.multisplit.spi.QuantileModel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads ready-made predictions from a feature of the rows. */
public class ColumnLearner implements ReadyMade, GivenParts {
    private static final Parameter<String> NAME = Parameter.text("name", "the column of point predictions");
    private static final Parameter<String> LOWER = Parameter.text("lower", "the column of lower quantiles, for cqr");
    private static final Parameter<String> UPPER = Parameter.text("upper", "the column of upper quantiles, for cqr");

    private static final Parameter<String> SIGMA =
            Parameter.text("sigma", "the column of error scales, for normalized");

    private static final Parameter<String> PREFIX = Parameter.of(
            "prefix",
            "some text, or none",
            "for labels: how the names of the probability columns start, such as p_ for p_cat and p_dog",
            text -> text);

    private final Arguments arguments;

    private ColumnLearner(Arguments arguments) {
        this.arguments = arguments;
    }

    /** Returns the columns to average for a quantile level. */
    final List<String> columns(double level) {
        if (level != 0.5) {
            return List.of(arguments.get(level < 0.5 ? LOWER : UPPER));
        }
        return arguments.find(NAME).map(List::of).orElseGet(() -> List.of(arguments.get(LOWER), arguments.get(UPPER)));
    }

    /** Looks columns up by name at each call, so that there is nothing to save and no position to go stale. */
    final double[] read(Rows rows, double level) {
        List<String> names = columns(level);
        double[] first = rows.column(Names.indexOf("feature", names.get(0), rows.names()));
        if (names.size() == 2) {
            double[] second = rows.column(Names.indexOf("feature", names.get(1), rows.names()));
            Arrays.setAll(first, row -> first[row] / 2 + second[row] / 2);
        }
        return first;
    }

    private Model model() {
        return rows -> read(rows, 0.5);
    }

    @Override
    public final Optional<Model> point() {
        return arguments.find(NAME).map(name -> model());
    }

    @Override
    public final Optional<Model> scale() {
        return arguments.find(SIGMA).map(name -> rows -> rows.column(Names.indexOf("feature", name, rows.names())));
    }

    @Override
    public final Model fit(Dataset training, long seed) {
        return model();
    }

    @Override
    public final Optional<Codec<Model>> codec() {
        return Optional.of(Binary.versioned(1, Model.class, (model, out) -> {}, in -> model()));
    }

    @Override
    public final List<String> features() {
        return Stream.of(NAME, LOWER, UPPER, SIGMA)
                .flatMap(column -> arguments.find(column).stream())
                .distinct()
                .toList();
    }

    @Override
    public final Optional<String> spec() {
        return Optional.of(arguments.spec());
    }

    private static final class OfQuantiles extends ColumnLearner implements QuantileLearner {
        OfQuantiles(Arguments arguments) {
            super(arguments);
        }

        @Override
        public QuantileModel fitQuantiles(Dataset training, double[] levels, long seed) {
            return new Quantiles(this, levels.clone());
        }

        @Override
        public Optional<Codec<QuantileModel>> quantileCodec() {
            return Optional.of(Binary.versioned(
                    1,
                    Quantiles.class,
                    (model, out) -> Binary.writeDoubles(out, model.levels()),
                    in -> new Quantiles(this, Binary.readDoubles(in))));
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
    private record Quantiles(ColumnLearner source, double[] levels) implements QuantileModel {
        @Override
        public double[][] predict(Rows rows) {
            return Arrays.stream(levels)
                    .mapToObj(level -> source.read(rows, level))
                    .toArray(double[][]::new);
        }
    }

    /** Registers {@code column}. */
    public static final class Entry extends BuiltIn<Learner>
            implements BuiltIn.WithProbabilities, BuiltIn.WithQuantiles {
        public Entry() {
            super(
                    "column",
                    "ready-made predictions in columns, from a model that has not seen these rows",
                    NAME,
                    LOWER,
                    UPPER,
                    SIGMA,
                    PREFIX);
        }

        @Override
        public Learner create(Arguments arguments) {
            if (arguments.find(PREFIX).isPresent()) {
                if (!new ColumnLearner(arguments).features().isEmpty()) {
                    throw new InputException(
                            "column takes prefix for labels, or its other settings for numbers, but not both");
                }
                return new ProbabilityColumns(arguments.get(PREFIX), Optional.of(arguments.spec()));
            }
            boolean lower = arguments.find(LOWER).isPresent();
            if (lower != arguments.find(UPPER).isPresent()
                    || (!lower && arguments.find(NAME).isEmpty())) {
                throw new InputException(
                        "column needs its columns; write column:name=COL, or column:lower=COL,upper=COL for cqr, or column:prefix=p_ for labels");
            }
            return lower ? new OfQuantiles(arguments) : new ColumnLearner(arguments);
        }
    }
}
