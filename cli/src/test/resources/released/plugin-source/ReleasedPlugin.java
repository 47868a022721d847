import io.multisplit.data.*;
import io.multisplit.spi.*;
import java.util.*;
import java.util.stream.*;

/** One part for each extension point. plugin.jar holds these classes as compiled against commit 14fd180. */
public class ReleasedPlugin {
    abstract static class NamedPart {
        public String name() { return "old-" + getClass().getSimpleName().toLowerCase(Locale.ROOT); }

        public String description() { return "compiled against the release"; }
    }

    record Constant(double value) implements Model {
        public double[] predict(Rows rows) { return Model.perRow(row -> value).predict(rows); }
    }

    /** A learner with a parameter, a codec and a downdater. */
    public static class Mean extends NamedPart implements LearnerProvider {
        static final Parameter<Double> SHIFT = Parameter.real("shift", "[0, 9]", "added to the mean").withDefault("0");

        public List<Parameter<?>> parameters() { return List.of(SHIFT); }

        public Learner create(Arguments arguments) {
            double shift = arguments.get(SHIFT);
            return new Learner() {
                public Model fit(Dataset training, long seed) {
                    return new Constant(sum(training) / training.size() + shift);
                }

                public Optional<Downdater> downdater(Dataset all) {
                    return Optional.of(rows -> Optional.of(
                            new Constant((sum(all) - sum(all.select(rows))) / (all.size() - rows.length) + shift)));
                }

                public Optional<Codec<Model>> codec() {
                    return Optional.of(Codec.of(
                            Constant.class, (model, out) -> out.writeDouble(model.value()), in -> new Constant(in.readDouble())));
                }
            };
        }

        static double sum(Dataset data) { return Arrays.stream(data.targets()).sum(); }
    }

    /** A score with bands of its own, which fits other targets than it is given. */
    public static class Root extends NamedPart implements ScoreProvider {
        public Score create(Arguments arguments) {
            return (learner, training, seed) -> {
                Model model = learner.fit(
                        Dataset.of(training.rows(), Arrays.stream(training.targets()).map(Math::sqrt).toArray()), seed);
                return rows -> {
                    double[] root = model.predict(rows);
                    return new Bands() {
                        public double centre(int row) { return root[row] * root[row]; }

                        public double score(int row, double y) { return Math.abs(Math.sqrt(y) - root[row]); }

                        public double lower(int row, double radius) { return square(Math.max(0, root[row] - radius)); }

                        public double upper(int row, double radius) { return square(root[row] + radius); }
                    };
                };
            };
        }

        static double square(double value) { return value * value; }
    }

    /** A score that fits the training part as it is given. */
    public static class Scaled extends NamedPart implements ScoreProvider {
        public Score create(Arguments arguments) {
            return (learner, training, seed) -> {
                Model model = learner.fit(training, seed);
                return rows -> Bands.scaled(model.predict(rows), Arrays.stream(rows.column(0)).map(a -> 1 + a).toArray());
            };
        }
    }

    /** Three splits, each of which calibrates on every third row. */
    public static class Thirds extends NamedPart implements SplitProvider {
        public SplitStrategy create(Arguments arguments) {
            return request -> SplitSequence.of(3, index -> Split.holdingOut(
                    request.rows(), IntStream.range(0, request.rows()).filter(row -> row % 3 == index).toArray()));
        }
    }

    /** The hull of each split's own interval, and of the first split's interval at its largest score. */
    public static class Hull extends NamedPart implements RuleProvider {
        public Rule create(Arguments arguments) {
            return new Rule() {
                public Guarantee guarantee(Design design, Fraction alpha) {
                    return Guarantee.atLeast(Fraction.ONE.minus(alpha));
                }

                public Aggregator prepare(Design design, List<Calibration> calibrations, Fraction alpha) {
                    List<SplitIntervals> all = calibrations.stream().map(split -> split.at(alpha)).toList();
                    double largest = calibrations.get(0).sortedScores()[calibrations.get(0).size() - 1];
                    return (rows, bands) -> {
                        double[][] lower = new double[all.size()][rows.size()];
                        double[][] upper = new double[all.size()][rows.size()];
                        IntStream.range(0, all.size()).forEach(b -> all.get(b).fill(rows, bands.get(b), lower[b], upper[b]));
                        return IntStream.range(0, rows.size())
                                .mapToObj(row -> PredictionSet.of(
                                        Arrays.stream(lower).mapToDouble(ends -> ends[row]).min().orElseThrow(),
                                        Arrays.stream(upper).mapToDouble(ends -> ends[row]).reduce(bands.get(0).upper(row, largest), Math::max)))
                                .toList();
                    };
                }
            };
        }
    }
}
