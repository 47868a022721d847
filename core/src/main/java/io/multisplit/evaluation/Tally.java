package io.multisplit.evaluation;

import io.multisplit.Internals;
import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Interval;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.data.SourceColumn;
import io.multisplit.data.TargetDomain;
import io.multisplit.internal.checks.Checks;
import io.multisplit.internal.checks.SetCheck;
import io.multisplit.internal.numerics.Reservoir;
import io.multisplit.spi.Guarantee;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The running totals of one predictor on one set of test rows. It keeps no fit, so many repeats take little room. */
final class Tally {
    private static final int SAMPLE = 1 << 18;
    private static final int MAX_UNSEEN = 100;
    private static final int MAX_UNSEEN_NAMED = 5;
    private static final int DETAIL = 1 << 14;
    private static final int DETAIL_VALUES = 1 << 20;

    final Fraction alpha;
    final Guarantee guarantee;
    final Set<String> warnings;
    /** Absent if the checks are switched off. */
    final Optional<SetCheck> sets;

    final double calibrationUnits;
    List<SourceColumn> columns = List.of();
    List<String> names = List.of();
    double narrowest = Double.POSITIVE_INFINITY;
    double widest;
    Optional<DistributionTally> distribution = Optional.empty();
    OptionalDouble variation = OptionalDouble.empty();

    final List<String> classes;
    private final TargetDomain target;
    private final Set<String> unseenLabels = new TreeSet<>();
    private final Map<String, Sums> byClass = new TreeMap<>();
    private boolean hasImpossibleTarget;
    private final int repeats;
    private final long independentUnits;
    private final Sums all = new Sums();
    private final Map<String, Sums> byGroup = new TreeMap<>();
    private final RowSample sample;
    private final ClusterSums clusters = new ClusterSums();
    private @Nullable Reservoir<Breakdown.Row> detail;
    private Optional<MissCounts> misses = Optional.empty();

    /** Takes the number of tallies that share the samples' room, and how many test units are independent. */
    Tally(Predictor predictor, int repeats, long independentUnits) {
        alpha = predictor.alpha();
        guarantee = predictor.guarantee();
        warnings = new LinkedHashSet<>(Internals.ruleWarnings(predictor));
        Optional<Checks> checks = Internals.checks(predictor);
        sets = checks.map(SetCheck::new);
        calibrationUnits = checks.map(Checks::calibrationUnits).orElse(0.0);
        target = checks.map(made -> made.target().domain()).orElse(TargetDomain.ANY);
        classes = predictor.classes();
        sample = new RowSample(Math.max(2, SAMPLE / repeats));
        this.repeats = repeats;
        this.independentUnits = independentUnits;
    }

    /** Counts some rows. */
    void add(TestRows test, List<Prediction> predictions, Optional<MissCounter> counter) {
        Dataset labelled = numberedAsFitted(test.labelled());
        Rows rows = labelled.rows();
        if (detail == null) {
            columns = test.described().columns();
            names = test.described().names();
            detail = new Reservoir<>(
                    Math.max(1, Math.min(DETAIL, DETAIL_VALUES / Math.max(1, rows.featureCount())) / repeats));
            misses = counter.map(MissCounter::empty);
        }
        int[][] missed = counter.map(each -> each.misses(labelled)).orElse(new int[labelled.size()][0]);
        double missCost = 2 / alpha.doubleValue();
        for (int row = 0; row < labelled.size(); row++) {
            double weight = test.weights()[row];
            if (weight == 0) {
                continue;
            }
            Prediction prediction = predictions.get(row);
            double y = labelled.target(row);
            if (!hasImpossibleTarget && target.objection(y).isPresent()) {
                hasImpossibleTarget = true;
                warnings.add("the floor assumes that every target is " + target + ", but the test target "
                        + target.objection(y).get());
            }
            RowSample.Row seen = new RowSample.Row(
                    classes.isEmpty()
                            ? prediction.set().width()
                            : prediction.set().intervals().size(),
                    weight,
                    prediction.set().contains(y),
                    test.byCluster() ? rows.cluster(row) : "");
            int place = row;
            sample.add(seen);
            detail.offer(() ->
                    new Breakdown.Row(seen, prediction.point(), test.features().apply(place)));
            narrowest = Math.min(narrowest, seen.width());
            widest = Math.max(widest, seen.width());
            if (test.byCluster()) {
                clusters.add(rows, row, missed[row]).add(seen, prediction, y, missCost);
                addClass(clusters.byClass(seen.cluster()), labelled, row, seen);
                continue;
            }
            all.add(seen, prediction, y, missCost);
            addClass(byClass, labelled, row, seen);
            misses.ifPresent(counts -> counts.add(missed[place], weight));
            if (rows.hasGroups()) {
                byGroup.computeIfAbsent(rows.group(row), group -> new Sums())
                        .add(weight, seen.isCovered(), seen.width());
            }
        }
    }

    /** Test rows number their own classes, so they are matched by name. A label that the fit lacks gets a number that no set holds. */
    private Dataset numberedAsFitted(Dataset labelled) {
        if (classes.isEmpty() != labelled.classes().isEmpty()) {
            throw new InputException(
                    classes.isEmpty()
                            ? "the fit is on numbers, but the test rows have labels"
                            : "the fit is on labels, but the test rows have numbers; give them with Dataset.ofLabels");
        }
        return classes.isEmpty() ? labelled : labelled.withClasses(classes);
    }

    private void addClass(Map<String, Sums> totals, Dataset labelled, int row, RowSample.Row seen) {
        if (classes.isEmpty()) {
            return;
        }
        String label = labelled.classes().get((int) labelled.target(row));
        if (labelled.target(row) >= classes.size() && !unseenLabels.contains(label)) {
            // A column of the wrong kind may have a million.
            if (unseenLabels.size() == MAX_UNSEEN) {
                return;
            }
            unseenLabels.add(label);
            if (unseenLabels.size() <= MAX_UNSEEN_NAMED) {
                warnings.add(
                        "the test label '" + label
                                + "' was not seen in fitting, so no set holds it and its rows count as misses; the floor is only for the known labels");
            }
        }
        totals.computeIfAbsent(label, first -> new Sums()).add(seen.weight(), seen.isCovered(), seen.width());
    }

    boolean isEmpty() {
        return all.rows == 0 && clusters.isEmpty();
    }

    /** Returns the totals so far, of at least one row. */
    WeighedRows weighed() {
        List<Breakdown.Row> details = Objects.requireNonNull(detail).items();
        return clusters.isEmpty()
                ? new WeighedRows(
                        all,
                        byGroup,
                        byClass,
                        sample.rows(),
                        details,
                        misses,
                        Math.min((double) independentUnits, all.weight * all.weight / all.squaredWeight),
                        List.of())
                : clusters.weighEqually(sample.rows(), details, misses.map(MissCounts::empty));
    }

    void addVariation(double[] weights, List<Prediction> one, List<Prediction> other) {
        double sum = variation.orElse(0);
        for (int row = 0; row < weights.length; row++) {
            sum += weights[row] == 0
                    ? 0
                    : weights[row]
                            * difference(one.get(row).set(), other.get(row).set());
        }
        variation = OptionalDouble.of(sum);
    }

    private double difference(PredictionSet one, PredictionSet other) {
        return classes.isEmpty()
                ? symmetricDifference(one, other)
                : IntStream.range(0, classes.size())
                        .filter(label -> one.contains(label) != other.contains(label))
                        .count();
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
}
