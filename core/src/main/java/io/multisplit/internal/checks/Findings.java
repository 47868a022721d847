package io.multisplit.internal.checks;

import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Rows;
import io.multisplit.data.Setting;
import io.multisplit.data.SourceColumn;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.plan.TargetKind;
import io.multisplit.internal.plan.TargetMap;
import io.multisplit.internal.rows.Features;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the checks found in the training rows. A model file keeps it.
 *
 * @param tellingDates the date columns on which the errors depend. That only matters for rows of other dates, so it
 *     becomes a warning once such rows arrive
 * @param classOf the class of each row, if the targets are labels and the model file has kept them
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
public record Findings(
        List<Diagnostic> warnings,
        List<String> tellingDates,
        FeatureProfile profile,
        boolean hasNegativeTarget,
        int[] classOf) {
    /**
     * Runs the checks.
     *
     * @param readyMade whether a feature may be a model's prediction, which should nearly equal the target
     * @param errors gives an out-of-sample error for most of the marked rows, and NaN for the others
     */
    public static Findings of(Dataset data, boolean readyMade, Function<BitSet, double[]> errors) {
        Rows rows = data.rows();
        OrderCheck byPosition = OrderCheck.byPosition(rows);
        Map<String, OrderCheck> byDate = new LinkedHashMap<>();
        List<SourceColumn> columns = Features.columnOfEach(rows.columns());
        for (int j = 0; j < columns.size(); j++) {
            if (columns.get(j).kind() == SourceColumn.Kind.DATE) {
                byDate.put(columns.get(j).name(), OrderCheck.byDate(rows, j));
            }
        }
        BitSet wanted = new BitSet();
        byPosition.want(wanted);
        byDate.values().forEach(check -> check.want(wanted));
        double[] known = errors.apply(wanted);

        Set<String> clusters = new HashSet<>();
        int[] units = IntStream.range(0, rows.size())
                .filter(row -> !rows.hasClusters() || clusters.add(rows.cluster(row)))
                .toArray();
        int[] chosen = new Seeds(0)
                .sample(units.length, Math.min(units.length, FeatureProfile.sampleSize(rows.featureCount())));
        Dataset sample =
                data.select(Arrays.stream(chosen).map(unit -> units[unit]).toArray());

        List<Diagnostic> warnings = new ArrayList<>();
        if (data.leftOutRows() > 0) {
            warnings.add(Diagnostic.warning(
                    "missing-targets",
                    data.leftOutRows() + (data.leftOutRows() == 1 ? " row was" : " rows were")
                            + " left out for having no target. If such rows are harder to predict than the others, new rows are covered less often",
                    "find out why the targets are missing"));
        }
        TargetKind kind = TargetKind.of(data.classes(), TargetMap.NONE);
        warnings.addAll(kind.doubts(data));
        if (byPosition.finds(known)) {
            warnings.add(Diagnostic.warning(
                    "ordered-rows",
                    "the errors depend on the order of the rows, as when rows are ordered in time. If new rows continue that order, they are"
                            + " not exchangeable with these (not like a random sample of the same data), and the guarantee does not hold",
                    "for a time series use " + Setting.FORECAST + ", or keep neighbours together with "
                            + Setting.CLUSTER + ". If the file was merely sorted, shuffle it"));
        }
        if (!readyMade) {
            RepeatCheck.of(data).ifPresent(warnings::add);
            warnings.addAll(LeakCheck.of(sample));
        }
        return new Findings(
                List.copyOf(warnings),
                byDate.entrySet().stream()
                        .filter(date -> date.getValue().finds(known))
                        .map(Map.Entry::getKey)
                        .toList(),
                FeatureProfile.of(rows, sample.rows(), units.length),
                Arrays.stream(data.targets()).anyMatch(y -> y < 0),
                kind.classNumbers(data));
    }

    /** Returns the warnings, and a line for each of the {@link #tellingDates}: a warning too, or else a note. */
    public Stream<Diagnostic> diagnostics(boolean warnOfDates) {
        return Stream.concat(warnings.stream(), tellingDates.stream().map(column -> ofDate(column, warnOfDates)));
    }

    static Diagnostic ofDate(String column, boolean isWarning) {
        Diagnostic note = Diagnostic.note(
                        "date-drift",
                        "the errors depend on the date column '" + column
                                + "', so the guarantee does not hold for rows from another time",
                        "for a time series, use " + Setting.FORECAST)
                .inColumns(List.of(column));
        return new Diagnostic(note.code(), isWarning, note.cases());
    }

    /** Returns whether negative bounds are probably impossible. For a target of two values there is better advice. */
    boolean suggestsMinimum() {
        return !hasNegativeTarget
                && warnings.stream().noneMatch(warning -> warning.code().equals("two-values"));
    }
}
