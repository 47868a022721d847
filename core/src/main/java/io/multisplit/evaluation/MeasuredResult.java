package io.multisplit.evaluation;

import io.multisplit.data.Fraction;
import io.multisplit.data.Interval;
import io.multisplit.spi.Guarantee;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** A result, as computed from the tallies of all repeats. */
record MeasuredResult(
        String method,
        Fraction alpha,
        Guarantee guarantee,
        int repeats,
        Summary coverage,
        Summary width,
        double intervalScore,
        double emptyShare,
        double severalPiecesShare,
        double unboundedShare,
        List<Subset> byWidth,
        List<Subset> byGroup,
        OptionalDouble seedVariation,
        Optional<LambdaCheck> lambdaCheck,
        List<String> warnings)
        implements Result {
    private static final int MAX_WARNINGS = 20;

    static Result of(String method, List<Tally> tallies) {
        Tally first = tallies.get(0);
        List<RowSample.Row> sample = tallies.stream()
                .flatMap(tally -> tally.sample.rows().stream())
                .sorted(Comparator.comparingDouble(RowSample.Row::width))
                .toList();
        double[] widths = sample.stream().mapToDouble(RowSample.Row::width).toArray();
        double[] coverages = Arrays.stream(means(tallies, tally -> tally.all.covered))
                .sorted()
                .toArray();
        double[] meanWidths = means(tallies, tally -> tally.all.width);
        boolean oneFit = tallies.size() == 1;
        double coverageError = oneFit
                ? Math.sqrt(coverages[0] * (1 - coverages[0]) / (first.effectiveRows() - 1))
                : Math.sqrt(variance(coverages) / tallies.size());
        double widthError =
                Math.sqrt(oneFit ? variance(widths) / first.effectiveRows() : variance(meanWidths) / tallies.size());
        return new MeasuredResult(
                method,
                first.alpha,
                tallies.stream()
                        .map(tally -> tally.guarantee)
                        .min(Comparator.comparing(Guarantee::floor))
                        .orElseThrow(),
                tallies.size(),
                summary(mean(coverages), coverageError, coverages, coverages[0], coverages[coverages.length - 1]),
                summary(
                        mean(meanWidths),
                        widthError,
                        widths,
                        tallies.stream()
                                .mapToDouble(tally -> tally.narrowest)
                                .min()
                                .orElseThrow(),
                        tallies.stream()
                                .mapToDouble(tally -> tally.widest)
                                .max()
                                .orElseThrow()),
                mean(means(tallies, tally -> tally.intervalScore)),
                mean(means(tallies, tally -> tally.empty)),
                mean(means(tallies, tally -> tally.severalPieces)),
                mean(means(tallies, tally -> tally.unbounded)),
                bands(sample, widths),
                groups(tallies),
                first.variation.isEmpty()
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(mean(means(tallies, tally -> tally.variation.orElseThrow()))),
                first.misses.flatMap(any -> LambdaCheck.over(
                        tallies.stream()
                                .map(tally -> tally.misses.orElseThrow())
                                .toList(),
                        mean(tallies.stream().mapToDouble(Tally::effectiveRows).toArray()))),
                tallies.stream()
                        .flatMap(tally -> tally.warnings.stream())
                        .distinct()
                        .limit(MAX_WARNINGS)
                        .toList());
    }

    private static double[] means(List<Tally> tallies, ToDoubleFunction<Tally> total) {
        return tallies.stream()
                .mapToDouble(tally -> total.applyAsDouble(tally) / tally.all.weight)
                .toArray();
    }

    static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    /** Returns the sample variance: NaN for one value. */
    static double variance(double[] values) {
        double mean = mean(values);
        return Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (values.length - 1);
    }

    private static Summary summary(double mean, double error, double[] sorted, double min, double max) {
        return new Summary(mean, error, min, quartile(sorted, 1), quartile(sorted, 2), quartile(sorted, 3), max);
    }

    private static double quartile(double[] sorted, int which) {
        return sorted[(which * sorted.length + 3) / 4 - 1];
    }

    /** Widths are compared as floats, so that sets of one width are not banded by their rounding errors. */
    private static List<Subset> bands(List<RowSample.Row> sample, double[] widths) {
        double total = sample.stream().mapToDouble(RowSample.Row::weight).sum();
        List<Subset> bands = new ArrayList<>();
        int next = 0;
        for (int which = 1; which <= 4; which++) {
            Sums band = new Sums();
            int from = next;
            for (; next < widths.length && (float) widths[next] <= (float) quartile(widths, which); next++) {
                band.add(sample.get(next).weight(), sample.get(next).isCovered(), widths[next]);
            }
            if (next > from) {
                bands.add(
                        band.subset(new Interval(rounded(widths[from]), rounded(widths[next - 1])).toString(), total));
            }
        }
        return List.copyOf(bands);
    }

    private static double rounded(double width) {
        return Double.isFinite(width)
                ? new BigDecimal(width).round(new MathContext(4)).doubleValue()
                : width;
    }

    private static List<Subset> groups(List<Tally> tallies) {
        Map<String, Sums> groups = new TreeMap<>();
        tallies.forEach(tally -> tally.byGroup.forEach((group, sums) -> groups.merge(group, sums, Sums::plus)));
        double total = tallies.stream().mapToDouble(tally -> tally.all.weight).sum();
        return groups.entrySet().stream()
                .map(group -> group.getValue().subset(group.getKey(), total))
                .toList();
    }
}
