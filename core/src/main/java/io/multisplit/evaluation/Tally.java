package io.multisplit.evaluation;

import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.Interval;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.spi.Guarantee;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The running totals of one predictor on one set of test rows. It keeps no fit, so many repeats take little room. */
final class Tally {
    private static final int SAMPLE = 1 << 18;

    final Fraction alpha;
    final Guarantee guarantee;
    final Set<String> warnings;
    final Sums all = new Sums();
    final Map<String, Sums> byGroup = new TreeMap<>();
    final RowSample sample;
    double narrowest = Double.POSITIVE_INFINITY;
    double widest;
    double intervalScore;
    double empty;
    double severalPieces;
    double unbounded;
    OptionalDouble variation = OptionalDouble.empty();
    Optional<MissCounts> misses = Optional.empty();

    private final long independentUnits;

    /** Takes the number of tallies that share the sample's room, and how many test units are independent. */
    Tally(Predictor predictor, int repeats, long independentUnits) {
        alpha = predictor.alpha();
        guarantee = predictor.guarantee();
        warnings = new LinkedHashSet<>(predictor.warnings());
        sample = new RowSample(Math.max(2, SAMPLE / repeats));
        this.independentUnits = independentUnits;
    }

    void add(Dataset labelled, double[] weights, List<Prediction> predictions, List<String> rowWarnings) {
        warnings.addAll(rowWarnings);
        double missCost = 2 / alpha.doubleValue();
        for (int row = 0; row < labelled.size(); row++) {
            double weight = weights[row];
            if (weight == 0) {
                continue;
            }
            PredictionSet set = predictions.get(row).set();
            double width = set.width();
            boolean covered = set.contains(labelled.target(row));
            all.add(weight, covered, width);
            if (labelled.rows().hasGroups()) {
                byGroup.computeIfAbsent(labelled.rows().group(row), group -> new Sums())
                        .add(weight, covered, width);
            }
            sample.add(width, weight, covered);
            narrowest = Math.min(narrowest, width);
            widest = Math.max(widest, width);
            intervalScore +=
                    weight * (width + (covered ? 0 : missCost * distance(predictions.get(row), labelled.target(row))));
            empty += set.isEmpty() ? weight : 0;
            severalPieces += set.intervals().size() > 1 ? weight : 0;
            unbounded += Double.isInfinite(width) ? weight : 0;
        }
    }

    private static double distance(Prediction prediction, double y) {
        return prediction.set().intervals().stream()
                .mapToDouble(piece -> Math.max(piece.lower() - y, y - piece.upper()))
                .min()
                .orElseGet(() -> Math.abs(y - prediction.point()));
    }

    void addMisses(MissCounts more) {
        misses = Optional.of(misses.map(earlier -> earlier.plus(more)).orElse(more));
    }

    void addVariation(double[] weights, List<Prediction> one, List<Prediction> other) {
        double sum = variation.orElse(0);
        for (int row = 0; row < weights.length; row++) {
            sum += weights[row] == 0
                    ? 0
                    : weights[row]
                            * symmetricDifference(
                                    one.get(row).set(), other.get(row).set());
        }
        variation = OptionalDouble.of(sum);
    }

    /** Every end flips membership of one set, so the difference runs from each odd end to the next. */
    static double symmetricDifference(PredictionSet one, PredictionSet other) {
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

    /** Returns how many independent rows of equal weight would tell as much. */
    double effectiveRows() {
        return Math.min((double) independentUnits, all.weight * all.weight / all.squaredWeight);
    }
}
