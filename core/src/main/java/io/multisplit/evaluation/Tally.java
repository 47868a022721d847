package io.multisplit.evaluation;

import io.multisplit.Internals;
import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.data.SourceColumn;
import io.multisplit.data.TargetDomain;
import io.multisplit.internal.checks.Checks;
import io.multisplit.internal.checks.Remarks;
import io.multisplit.internal.checks.SetCheck;
import io.multisplit.internal.numerics.Reservoir;
import io.multisplit.internal.plan.TargetKind;
import io.multisplit.internal.plan.TargetMap;
import io.multisplit.spi.Guarantee;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The running totals of one predictor on one set of test rows. It keeps no fit, so many repeats take little room. */
final class Tally {
    private static final int SAMPLE = 1 << 18;
    private static final int MAX_UNSEEN = 100;
    private static final int MAX_UNSEEN_COUNTED = 1000;

    private static final int DETAIL = 1 << 14;
    private static final int DETAIL_VALUES = 1 << 20;

    final Fraction alpha;
    final Guarantee guarantee;
    /** Warnings are merged as they arrive, to save memory: a table may have a million groups that the fit never saw. */
    private List<Diagnostic> diagnostics;
    /** Absent if the checks are switched off. */
    final Optional<SetCheck> sets;

    final double calibrationUnits;
    List<SourceColumn> columns = List.of();
    List<String> names = List.of();
    double narrowest = Double.POSITIVE_INFINITY;
    double widest;
    Optional<DistributionTally> distribution = Optional.empty();
    Optional<ProbabilityTally> probabilities = Optional.empty();
    OptionalDouble variation = OptionalDouble.empty();

    final TargetKind kind;
    private final TargetDomain target;
    /** The test labels that the fit does not know, each with whether it gets coverage figures of its own. */
    private final Map<String, Boolean> unseenLabels = new HashMap<>();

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

    /**
     * Starts an empty tally.
     *
     * @param repeats the number of tallies in the run, which divide the memory for sampled rows among them
     * @param independentUnits the most test rows or clusters that can count as independent
     */
    Tally(Predictor predictor, int repeats, long independentUnits) {
        this(predictor, Internals.remarks(predictor).kind(), repeats, independentUnits);
    }

    /**
     * Returns a tally that reports a predictor's guarantee, but counts plain intervals whatever its kind of target is.
     */
    static Tally ofPlainNumbers(Predictor predictor, int repeats, long independentUnits) {
        return new Tally(predictor, TargetKind.of(List.of(), TargetMap.NONE), repeats, independentUnits);
    }

    private Tally(Predictor predictor, TargetKind kind, int repeats, long independentUnits) {
        alpha = predictor.alpha();
        guarantee = predictor.guarantee();
        Remarks remarks = Internals.remarks(predictor);
        diagnostics = remarks.ofRule().stream().filter(Diagnostic::isWarning).toList();
        Optional<Checks> checks = remarks.checks();
        sets = checks.map(SetCheck::new);
        calibrationUnits = checks.map(Checks::calibrationUnits).orElse(0.0);
        target = checks.map(made -> kind.map().domain()).orElse(TargetDomain.ANY);
        this.kind = kind;
        sample = new RowSample(Math.max(2, SAMPLE / repeats));
        this.repeats = repeats;
        this.independentUnits = independentUnits;
    }

    void warn(List<Diagnostic> more) {
        if (!more.isEmpty()) {
            diagnostics = Diagnostic.merged(Stream.concat(diagnostics.stream(), more.stream()));
        }
    }

    List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    /** Counts some rows. */
    void add(TestRows test, List<Prediction> predictions, Optional<MissCounter> counter) {
        Dataset labelled = kind.test(test.labelled());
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
                warn(List.of(Diagnostic.warning(
                        "impossible-target",
                        "the guarantee assumes that every target is " + target + ", but the test target "
                                + target.objection(y).get(),
                        "")));
            }
            RowSample.Row seen = new RowSample.Row(
                    kind.size(prediction.set()),
                    weight,
                    prediction.set().contains(y),
                    test.byCluster() ? rows.cluster(row) : "");
            int place = row;
            double intervalScore = kind.intervalScore(prediction, y, missCost);
            sample.add(seen);
            detail.offer(() -> {
                Object source = test.sources().apply(place);
                return new Breakdown.Row(
                        seen,
                        prediction.point(),
                        kind.amount(prediction),
                        test.features().apply(place),
                        source,
                        rows.hasClusters() ? rows.cluster(place) : source);
            });
            narrowest = Math.min(narrowest, seen.width());
            widest = Math.max(widest, seen.width());
            if (test.byCluster()) {
                clusters.add(rows, row, missed[row]).add(seen, prediction.set(), intervalScore);
                addClass(clusters.byClass(seen.cluster()), labelled, row, seen);
                continue;
            }
            all.add(seen, prediction.set(), intervalScore);
            addClass(byClass, labelled, row, seen);
            misses.ifPresent(counts -> counts.add(missed[place], weight));
            for (String group : rows.groups(row)) {
                byGroup.computeIfAbsent(group, first -> new Sums()).add(weight, seen.isCovered(), seen.width());
            }
        }
    }

    private void addClass(Map<String, Sums> totals, Dataset labelled, int row, RowSample.Row seen) {
        kind.classOf(labelled, row)
                .filter(label -> labelled.target(row) < kind.classes().size() || listsUnseen(label))
                .ifPresent(label -> totals.computeIfAbsent(label, first -> new Sums())
                        .add(seen.weight(), seen.isCovered(), seen.width()));
    }

    /**
     * Warns of a label that the fit does not know, and returns whether it gets figures of its own. Only the first such
     * labels do, because a wrongly chosen target column may have a million.
     */
    private boolean listsUnseen(String label) {
        if (unseenLabels.size() < MAX_UNSEEN_COUNTED
                && unseenLabels.putIfAbsent(label, unseenLabels.size() < MAX_UNSEEN) == null) {
            warn(List.of(Diagnostic.warning(
                            "unknown-label",
                            "the test label '" + label
                                    + "' was not seen in fitting, so no set holds it and its rows count as misses",
                            "add training rows with that label; without them the guarantee can fail, with some scores even for the known labels")
                    .about("'" + label + "'")));
        }
        return unseenLabels.getOrDefault(label, false);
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
                            * kind.difference(one.get(row).set(), other.get(row).set());
        }
        variation = OptionalDouble.of(sum);
    }
}
