package io.multisplit.evaluation;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.internal.checks.CoverageCheck;
import io.multisplit.internal.plan.TargetKind;
import io.multisplit.spi.Guarantee;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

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
        List<Subset> byClass,
        List<Subset> byPrediction,
        List<Subset> worstByFeature,
        Deferred<WorstFifth> fifth,
        OptionalDouble seedVariation,
        Optional<LambdaCheck> lambdaCheck,
        Optional<DistributionResult> distribution,
        Optional<ProbabilityResult> probabilities,
        List<Diagnostic> diagnostics)
        implements Result {
    @Override
    public List<String> warnings() {
        return Diagnostic.texts(diagnostics, true);
    }

    @Override
    public WorstFifth worstFifth() {
        return fifth.value().get();
    }

    /**
     * Combines the tallies of all repeats into one result. Each tally must have at least one row.
     *
     * @param distinctUnits how many different rows or clusters the repeats can draw from
     * @param more diagnostics that do not come from the tallies
     */
    static Result of(String method, List<Tally> tallies, double distinctUnits, List<Diagnostic> more) {
        Tally first = tallies.get(0);
        List<WeighedRows> repeats = tallies.stream().map(Tally::weighed).toList();
        Pool pool =
                new Pool(repeats.stream().mapToDouble(rows -> rows.all().weight).toArray());
        List<RowSample.Row> sample = repeats.stream()
                .flatMap(rows -> rows.sample().stream())
                .sorted(Comparator.comparingDouble(RowSample.Row::width))
                .toList();
        Pool ofSample =
                new Pool(sample.stream().mapToDouble(RowSample.Row::weight).toArray());
        double[] widths = sample.stream().mapToDouble(RowSample.Row::width).toArray();
        Function<ToDoubleFunction<Sums>, double[]> means =
                total -> means(repeats.stream().map(WeighedRows::all).toList(), total);
        List<Sums> byCoverage = repeats.stream()
                .map(WeighedRows::all)
                .sorted(Comparator.comparingDouble(sums -> sums.covered / sums.weight))
                .toList();
        Pool ofCoverages =
                new Pool(byCoverage.stream().mapToDouble(sums -> sums.weight).toArray());
        double[] coverages = means(byCoverage, sums -> sums.covered);
        double[] meanWidths = means.apply(sums -> sums.width);
        Guarantee guarantee = tallies.stream()
                .map(tally -> tally.guarantee)
                .min(Comparator.comparing(Guarantee::floor))
                .orElseThrow();
        double units =
                repeats.stream().mapToDouble(WeighedRows::units).average().orElseThrow();
        // Repeats test the same rows again and again, so the sample size is capped at the number of distinct rows.
        double pooledUnits = Math.max(units, Math.min(distinctUnits, effectiveRows(repeats)));

        List<Sums> clusters = repeats.get(0).clusters();
        double coverageVariance;
        double widthVariance;
        if (repeats.size() > 1) {
            coverageVariance = ofCoverages.varianceOfMean(coverages);
            widthVariance = pool.varianceOfMean(meanWidths);
        } else if (clusters.isEmpty()) {
            coverageVariance = coverages[0] * (1 - coverages[0]) / (units - 1);
            widthVariance = ofSample.variance(widths) / units;
        } else {
            coverageVariance = Pool.even(clusters.size()).varianceOfMean(means(clusters, sums -> sums.covered));
            widthVariance = Pool.even(clusters.size()).varianceOfMean(means(clusters, sums -> sums.width));
        }

        List<Subset> byClass = parts(repeats, WeighedRows::byClass);
        List<Diagnostic> warnings = new ArrayList<>();
        tallies.forEach(tally -> warnings.addAll(tally.diagnostics()));
        if (first.sets.isPresent()) {
            double calibrationUnits =
                    Math.max(first.calibrationUnits, Math.min(distinctUnits, first.calibrationUnits * repeats.size()));
            CoverageCheck.of(ofCoverages.mean(coverages), pooledUnits, calibrationUnits, guarantee)
                    .ifPresent(low -> warnings.add(low.about(method + " at alpha " + first.alpha)));
            for (Subset part : byClass) {
                if (first.kind.classes().contains(part.name())) {
                    CoverageCheck.ofClass(
                                    part.name(),
                                    "test rows",
                                    part.coverage(),
                                    Math.rint(part.share() * pooledUnits),
                                    calibrationUnits,
                                    first.alpha)
                            .ifPresent(warnings::add);
                }
            }
        }
        warnings.addAll(more);

        Breakdown breakdown = new Breakdown(
                repeats.stream().flatMap(rows -> rows.detail().stream()).toList());
        FifthSearch search = new FifthSearch(
                repeats.stream().map(rows -> List.copyOf(rows.detail())).toList(),
                repeats.stream().mapToLong(rows -> rows.all().rows).sum(),
                repeats.size() > 1 ? coverageVariance : 0,
                first.kind,
                first.columns,
                first.names);
        double narrowest =
                tallies.stream().mapToDouble(tally -> tally.narrowest).reduce(first.narrowest, Math::min);
        double widest = tallies.stream().mapToDouble(tally -> tally.widest).reduce(0, Math::max);
        double[] variations = new double[tallies.size()];
        Arrays.setAll(
                variations,
                i -> tallies.get(i).variation.orElse(0) / repeats.get(i).all().weight);
        List<MissCounts> misses = present(repeats, WeighedRows::misses);
        Pool even = Pool.even(coverages.length);
        double best = coverages[coverages.length - 1];
        return new MeasuredResult(
                method,
                first.alpha,
                guarantee,
                tallies.size(),
                summary(ofCoverages.mean(coverages), coverageVariance, even, coverages, coverages[0], best),
                summary(pool.mean(meanWidths), widthVariance, ofSample, widths, narrowest, widest),
                pool.mean(means.apply(sums -> sums.intervalScore)),
                pool.mean(means.apply(sums -> sums.empty)),
                pool.mean(means.apply(sums -> sums.severalPieces)),
                pool.mean(means.apply(sums -> sums.unbounded)),
                bands(first.kind, sample, ofSample, widths),
                parts(repeats, WeighedRows::byGroup),
                byClass,
                breakdown.byPrediction(),
                breakdown.worstByFeature(first.columns, first.names),
                Deferred.of(search::find),
                first.variation.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(pool.mean(variations)),
                misses.isEmpty() ? Optional.empty() : LambdaCheck.over(misses, pool, units),
                first.distribution.map(any -> DistributionTally.result(present(tallies, tally -> tally.distribution))),
                first.probabilities.map(any -> ProbabilityTally.result(present(tallies, tally -> tally.probabilities))),
                Diagnostic.merged(warnings.stream()));
    }

    private static <T, U> List<U> present(List<T> repeats, Function<T, Optional<U>> part) {
        return repeats.stream().map(part).flatMap(Optional::stream).toList();
    }

    private static double effectiveRows(List<WeighedRows> repeats) {
        double weight = repeats.stream().mapToDouble(rows -> rows.all().weight).sum();
        return weight
                * weight
                / repeats.stream()
                        .mapToDouble(rows -> rows.all().weight * rows.all().weight / rows.units())
                        .sum();
    }

    private static double[] means(List<Sums> parts, ToDoubleFunction<Sums> total) {
        return parts.stream()
                .mapToDouble(sums -> total.applyAsDouble(sums) / sums.weight)
                .toArray();
    }

    private static Summary summary(double mean, double variance, Pool pool, double[] sorted, double min, double max) {
        return new Summary(
                mean,
                Math.sqrt(variance),
                min,
                pool.quartile(sorted, 1),
                pool.quartile(sorted, 2),
                pool.quartile(sorted, 3),
                max);
    }

    /**
     * Returns the coverage by band of width. Widths are compared as floats, so that sets whose widths differ only by
     * rounding fall into the same band.
     */
    private static List<Subset> bands(TargetKind kind, List<RowSample.Row> sample, Pool pool, double[] widths) {
        double total = sample.stream().mapToDouble(RowSample.Row::weight).sum();
        List<Subset> bands = new ArrayList<>();
        int next = 0;
        for (double end : kind.sizeBands(IntStream.rangeClosed(1, 4)
                .mapToDouble(which -> pool.quartile(widths, which))
                .toArray())) {
            Sums band = new Sums();
            int from = next;

            for (; next < widths.length && (float) widths[next] <= (float) end; next++) {
                band.add(sample.get(next).weight(), sample.get(next).isCovered(), widths[next]);
            }
            if (next > from) {
                bands.add(band.subset(kind.sizeBand(widths[from], widths[next - 1]), total));
            }
        }
        return List.copyOf(bands);
    }

    private static List<Subset> parts(List<WeighedRows> repeats, Function<WeighedRows, Map<String, Sums>> partsOf) {
        Map<String, Sums> groups = new TreeMap<>();
        repeats.forEach(
                rows -> partsOf.apply(rows).forEach((group, sums) -> groups.computeIfAbsent(group, unseen -> new Sums())
                        .add(sums, 1)));
        double total = repeats.stream().mapToDouble(rows -> rows.all().weight).sum();
        return groups.entrySet().stream()
                .map(group -> group.getValue().subset(group.getKey(), total))
                .toList();
    }
}
