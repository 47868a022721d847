package io.multisplit.internal.plan;

import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Interval;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Setting;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.numerics.Select;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Downdater;
import io.multisplit.spi.Learner;
import io.multisplit.spi.ProbabilityLearner;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A target that is a number. Its sets are unions of intervals, and their size is their width. */
record NumberTarget(TargetMap map) implements TargetKind {
    private static final int FEWEST_TO_TELL = 10;

    @Override
    public Set<String> objections(Plan plan) {
        String remedy = " needs labels, but the targets are numbers; if they stand for classes, use " + Setting.LABELS;
        Set<String> problems = new LinkedHashSet<>();
        for (Recipe recipe : plan.recipes()) {
            if (recipe.learner().part() instanceof ProbabilityLearner learner && !learner.predictsNumbers()) {
                problems.add("the learner " + recipe.learner().name() + remedy);
            }
            if (recipe.score().part().needsProbabilities()) {
                problems.add("the score " + recipe.score().name() + remedy);
            }
        }
        plan.labels().inWords().forEach(setting -> problems.add(setting + remedy));
        return problems;
    }

    @Override
    public Optional<Downdater> downdater(Learner learner, Dataset data) {
        return learner.downdater(data);
    }

    /** The point is the median of the splits' centres. */
    @Override
    public double[] points(List<Bands> bands, int rows) {
        Bands[] splits = bands.toArray(new Bands[0]);
        double[] centres = new double[splits.length];
        double[] points = new double[rows];
        for (int row = 0; row < rows; row++) {
            points[row] = map.point(median(splits, row, centres));
        }
        return points;
    }

    private static double median(Bands[] splits, int row, double[] centres) {
        for (int b = 0; b < splits.length; b++) {
            centres[b] = splits[b].centre(row);
        }
        return Select.medianOfMany(centres);
    }

    @Override
    public double error(Bands bands, int row, double y) {
        return y - bands.centre(row);
    }

    /** A target of two values is nearly always a yes or a no. */
    @Override
    public List<Diagnostic> doubts(Dataset data) {
        double[] values =
                Arrays.stream(data.targets()).distinct().limit(3).sorted().toArray();
        if (values.length != 2 || data.size() < FEWEST_TO_TELL) {
            return List.of();
        }
        String finding = "the target has only the values " + Figures.number(values[0]) + " and "
                + Figures.number(values[1]) + ", but the sets are ranges of numbers";
        return List.of(Diagnostic.warning("two-values", finding, "if the two are classes, use " + Setting.LABELS));
    }

    @Override
    public PredictionSet set(PredictionSet fitted) {
        return map.set(fitted);
    }

    @Override
    public PredictionSet everything() {
        return PredictionSet.wholeLine();
    }

    @Override
    public String everythingInWords() {
        return "an infinite interval";
    }

    @Override
    public double size(PredictionSet set) {
        return set.width();
    }

    @Override
    public double[] sizeBands(double[] quartiles) {
        return quartiles;
    }

    /**
     * Divides by the median, since a fit whose sets all came out narrow says nothing about which rows are hard. The ratios
     * are rounded to floats, so that sets of one width do not differ by their rounding errors.
     */
    @Override
    public double[] comparableSizes(double[] sizes) {
        double[] usual = Arrays.stream(sizes)
                .filter(size -> size > 0 && Double.isFinite(size))
                .sorted()
                .toArray();
        double median = usual.length == 0 ? 1 : usual[usual.length / 2];
        return Arrays.stream(sizes).map(size -> (float) (size / median)).toArray();
    }

    @Override
    public String largeSet(double least) {
        return least >= 1 ? "a wide set" : "a set that is not among the narrowest";
    }

    @Override
    public String smallSet(double most) {
        if (most == 0) {
            return "a set of no width";
        }
        return most <= 1 ? "a narrow set" : "a set that is not among the widest";
    }

    @Override
    public String sizeBand(double smallest, double largest) {
        return new Interval(rounded(smallest), rounded(largest)).toString();
    }

    private static double rounded(double width) {
        return Double.isFinite(width)
                ? new BigDecimal(width).round(new MathContext(4)).doubleValue()
                : width;
    }

    /**
     * Returns the length of the symmetric difference. Each end of an interval switches one set on or off, so in the
     * sorted list of all ends, the sets differ from the first to the second, the third to the fourth, and so on.
     */
    @Override
    public double difference(PredictionSet one, PredictionSet other) {
        double[] ends = Stream.concat(one.intervals().stream(), other.intervals().stream())
                .flatMapToDouble(piece -> DoubleStream.of(piece.lower(), piece.upper()))
                .sorted()
                .toArray();
        double length = 0;
        for (int i = 0; i < ends.length; i += 2) {
            length += new Interval(ends[i], ends[i + 1]).width();
        }
        return length;
    }

    @Override
    public double intervalScore(Prediction prediction, double y, double missCost) {
        PredictionSet set = prediction.set();
        DoubleStream distances =
                set.intervals().stream().mapToDouble(piece -> Math.max(piece.lower() - y, y - piece.upper()));
        return set.width()
                + (set.contains(y) ? 0 : missCost * distances.min().orElse(Math.abs(y - prediction.point())));
    }

    @Override
    public double amount(Prediction prediction) {
        return prediction.point();
    }
}
