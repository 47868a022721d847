package io.multisplit.internal.label;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.engine.HasWeights;
import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.internal.provider.Configured;
import io.multisplit.internal.provider.Declared;
import io.multisplit.internal.provider.RanksUnknownLabels;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Codec;
import io.multisplit.spi.FittedScore;
import io.multisplit.spi.LabelBands;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.Score;
import io.multisplit.spi.ScoreProvider;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A score that follows from a row's probabilities. One formula serves calibration and prediction, with no randomness. */
public record LabelScore(Arguments arguments, UnaryOperator<double[]> formula)
        implements Score, Configured, RanksUnknownLabels {
    private static final Parameter<Double> PENALTY = Parameter.real(
                    "penalty",
                    "[0, 1e6]",
                    "the penalty for each further place that a label has in the order of probability")
            .withDefault("0.01");
    private static final Parameter<Integer> FREE = Parameter.integer(
                    "free", 0, 1_000_000, "how many of the likeliest labels get no penalty")
            .withDefault("1");

    /** A score from a label's rank, which starts at 1, and the sum of the probabilities above its own. */
    @FunctionalInterface
    private interface ByRank {
        double of(int rank, double above);
    }

    /**
     * Applies a formula to each label's rank. Labels of equal probability share a rank, and the sum always runs from
     * the largest probability down, so the order of the classes cannot change a score.
     */
    private static UnaryOperator<double[]> ranked(ByRank formula) {
        return probabilities -> {
            double[] sorted = Arrays.stream(probabilities)
                    .map(probability -> probability + 0.0)
                    .sorted()
                    .toArray();
            double[] ofSorted = new double[sorted.length];
            double above = 0;
            for (int rank = 1; rank <= sorted.length; rank++) {
                int place = sorted.length - rank;
                ofSorted[place] =
                        rank > 1 && sorted[place] == sorted[place + 1] ? ofSorted[place + 1] : formula.of(rank, above);
                above += sorted[place];
            }
            return Arrays.stream(probabilities)
                    .map(probability -> ofSorted[Arrays.binarySearch(sorted, probability + 0.0)])
                    .toArray();
        };
    }

    @Override
    public FittedScore fit(Learner learner, Dataset training, long seed) {
        return new Fitted(SeenClasses.fit((ProbabilityLearner) learner, training, seed), formula);
    }

    /** Only lac gives a label of probability 0 the same score in every row, and the highest one possible. */
    @Override
    public boolean scoresUnknownHighest() {
        return arguments.spec().equals("lac");
    }

    @Override
    public boolean needsProbabilities() {
        return true;
    }

    @Override
    public Optional<Codec<FittedScore>> codec(Learner learner) {
        return learner instanceof ProbabilityLearner classifier
                ? classifier
                        .probabilityCodec()
                        .map(models -> Codec.of(
                                Fitted.class,
                                (fitted, out) -> fitted.model.write(models, out),
                                in -> new Fitted(SeenClasses.read(models, in), formula)))
                : Optional.empty();
    }

    private record Fitted(SeenClasses model, UnaryOperator<double[]> formula) implements FittedScore, HasWeights {
        @Override
        public Bands bands(Rows rows) {
            double[][] probabilities = model.predict(rows);
            return new LabelBands(
                    probabilities, Arrays.stream(probabilities).map(formula).toArray(double[][]::new));
        }

        @Override
        public Map<String, Double> weights() {
            return model.inner().map(HasWeights::of).orElse(Map.of());
        }
    }

    /** Registers {@code lac}. */
    public static final class Lac extends BuiltIn<Score> implements ScoreProvider {
        public Lac() {
            super("lac", "for labels: one minus the label's probability; gives the smallest sets");
        }

        @Override
        public Score create(Arguments arguments) {
            return new LabelScore(arguments, probabilities -> {
                double[] scores = new double[probabilities.length];
                Arrays.setAll(scores, label -> 1 - probabilities[label]);
                return scores;
            });
        }
    }

    /** Registers {@code aps}. */
    public static final class Aps extends Declared<Score> implements ScoreProvider {
        public Aps() {
            super(
                    arguments -> new LabelScore(arguments, ranked((rank, above) -> above)),
                    "aps",
                    "for labels: the total probability of all likelier labels; no split's set is empty");
        }
    }

    /** Registers {@code raps}. */
    public static final class Raps extends BuiltIn<Score> implements ScoreProvider {
        public Raps() {
            super(
                    "raps",
                    "for labels: aps with a penalty on labels far down the ranking; for many classes",
                    PENALTY,
                    FREE);
        }

        @Override
        public Score create(Arguments arguments) {
            double penalty = arguments.get(PENALTY);
            int free = arguments.get(FREE);
            return new LabelScore(arguments, ranked((rank, above) -> above + penalty * Math.max(0, rank - free)));
        }
    }

    /** Registers {@code top-k}. */
    public static final class TopK extends Declared<Score> implements ScoreProvider {
        public TopK() {
            super(
                    arguments -> new LabelScore(arguments, ranked((rank, above) -> rank)),
                    "top-k",
                    "for labels: the label's rank by probability; all sets have the same size, except for ties");
        }
    }
}
