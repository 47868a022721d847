import io.multisplit.*;
import io.multisplit.data.*;
import io.multisplit.spi.*;
import java.util.*;
import java.util.stream.*;

/** Parts that use what 1.1 added to the extension points. plugin.jar holds them as compiled against commit 5feda4b. */
public class ReleasedPlugin {
    abstract static class NamedPart {
        public String name() { return "old-" + getClass().getSimpleName().toLowerCase(Locale.ROOT); }

        public String description() { return "compiled against the release"; }
    }

    record Centres(double[] means) implements ProbabilityModel {
        public double[][] predict(Rows rows) {
            return ProbabilityModel.perRow(row -> {
                double[] nearness = Arrays.stream(means).map(mean -> 1 / (0.5 + (row[0] - mean) * (row[0] - mean))).toArray();
                double sum = Arrays.stream(nearness).sum();
                return Arrays.stream(nearness).map(value -> value / sum).toArray();
            }).predict(rows);
        }
    }

    /** A learner of probabilities with a codec: a class is likely near its mean of the first feature. */
    public static class Centroid extends NamedPart implements LearnerProvider {
        public boolean hasProbabilities() { return true; }

        public Learner create(Arguments arguments) {
            return new ProbabilityLearner() {
                public ProbabilityModel fitProbabilities(Dataset training, long seed) {
                    double[] first = training.rows().column(0);
                    return new Centres(IntStream.range(0, training.classes().size())
                            .mapToDouble(label -> IntStream.range(0, training.size())
                                    .filter(row -> training.target(row) == label)
                                    .mapToDouble(row -> first[row]).average().orElse(0))
                            .toArray());
                }

                public Optional<Codec<ProbabilityModel>> probabilityCodec() {
                    return Optional.of(Codec.of(Centres.class, (model, out) -> {
                        out.writeInt(model.means().length);
                        for (double mean : model.means()) out.writeDouble(mean);
                    }, in -> {
                        double[] means = new double[in.readInt()];
                        for (int label = 0; label < means.length; label++) means[label] = in.readDouble();
                        return new Centres(means);
                    }));
                }
            };
        }
    }

    record Margins(ProbabilityModel model) implements FittedScore {
        public Bands bands(Rows rows) {
            double[][] probabilities = model.predict(rows);
            return new LabelBands(probabilities, Arrays.stream(probabilities).map(row -> {
                double best = Arrays.stream(row).max().orElseThrow();
                return Arrays.stream(row).map(probability -> best - probability).toArray();
            }).toArray(double[][]::new));
        }
    }

    /** A score of labels with a codec: how far a label's probability is below the highest. */
    public static class Margin extends NamedPart implements ScoreProvider {
        public Score create(Arguments arguments) {
            return new Score() {
                public boolean needsProbabilities() { return true; }

                public FittedScore fit(Learner learner, Dataset training, long seed) {
                    return new Margins(((ProbabilityLearner) learner).fitProbabilities(training, seed));
                }

                public Optional<Codec<FittedScore>> codec(Learner learner) {
                    return ((ProbabilityLearner) learner).probabilityCodec().map(models -> Codec.of(
                            Margins.class, (score, out) -> models.write(score.model(), out), in -> new Margins(models.read(in))));
                }
            };
        }
    }

    /** A score with a distribution, which calls the user's learner itself. */
    public static class Spread extends NamedPart implements ScoreProvider {
        public Score create(Arguments arguments) {
            return new Score() {
                public boolean hasDistribution() { return true; }

                public FittedScore fit(Learner learner, Dataset training, long seed) {
                    Model model = learner.fit(training, seed);
                    return rows -> Bands.scaled(model.predict(rows), Arrays.stream(rows.column(0)).map(a -> 1 + a).toArray());
                }
            };
        }
    }

    /** A score that fits a ridge of its own beside the user's learner, and takes their mean. */
    public static class Blend extends NamedPart implements ScoreProvider {
        public Score create(Arguments arguments) {
            return (learner, training, seed) -> {
                Model given = learner.fit(training, seed);
                Model own = Learners.ridge(30, true).fit(training, seed);
                return rows -> {
                    double[] one = given.predict(rows), other = own.predict(rows);
                    double[] mean = IntStream.range(0, rows.size()).mapToDouble(row -> (one[row] + other[row]) / 2).toArray();
                    return Bands.between(mean, mean);
                };
            };
        }
    }

    /** A score that takes a learner as a parameter, and whose sets have two pieces. */
    public static class Twin extends NamedPart implements ScoreProvider {
        static final Parameter<Learner> OF = Parameter.part("of", "the learner to fit", Catalog::learner);

        public List<Parameter<?>> parameters() { return List.of(OF); }

        public Score create(Arguments arguments) {
            Learner inner = arguments.get(OF);
            return (learner, training, seed) -> {
                Model model = inner.fit(training, seed);
                return rows -> {
                    double[] centre = model.predict(rows);
                    return new PiecewiseBands() {
                        public double centre(int row) { return centre[row]; }

                        public double score(int row, double y) { return Math.min(Math.abs(y - centre[row]), Math.abs(y - centre[row] - 50)); }

                        public PredictionSet set(int row, double radius) {
                            return radius < 0 ? PredictionSet.empty() : PredictionSet.of(List.of(
                                    new Interval(centre[row] - radius, centre[row] + radius),
                                    new Interval(centre[row] + 50 - radius, centre[row] + 50 + radius)));
                        }
                    };
                };
            };
        }
    }
}
