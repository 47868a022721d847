package io.multisplit.series;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Handles ready-made forecasts that each name their cutoff, the last time that their model knew. A forecast's lead is
 * the number of steps from its cutoff to its time. The rows of each lead are tracked on their own.
 */
final class Cutoffs {
    /** If a series has fewer past errors than this at some lead, its tracker starts from the errors of all series. */
    private static final int ENOUGH_ERRORS = 50;

    private static final int MOST_LENDERS = 500;

    private Cutoffs() {}

    /** Returns one series' rows by their lead. Its first {@code trainSize} cutoffs are history. */
    static Map<Integer, Timeline> byLead(Series series, int[] rows, Fraction trainSize) {
        double[] cutoffs = Arrays.stream(rows)
                .mapToDouble(series::cutoff)
                .sorted()
                .distinct()
                .toArray();
        double lastOfHistory = cutoffs[Math.max(0, Timeline.history(trainSize, cutoffs.length) - 1)];
        double[] times = Arrays.stream(rows)
                .filter(row -> series.cutoff(row) <= lastOfHistory)
                .boxed()
                .flatMapToDouble(row -> DoubleStream.of(series.cutoff(row), series.time(row)))
                .sorted()
                .toArray();
        Grid grid = new Grid(List.of(times), series.hasDates());
        Map<Integer, List<Integer>> rowsByLead = new TreeMap<>();
        for (int row : series.byTime(rows)) {
            if (series.time(row) <= series.cutoff(row)) {
                throw new InputException(series.place(row)
                        + " has a time that is not after its cutoff, so it is not a forecast; leave the row out");
            }
            long lead = Math.max(1, Math.min(Integer.MAX_VALUE, grid.steps(series.cutoff(row), series.time(row))));
            rowsByLead.computeIfAbsent((int) lead, unused -> new ArrayList<>()).add(row);
        }
        Map<Integer, Timeline> timelines = new TreeMap<>();
        rowsByLead.forEach((lead, own) -> timelines.put(
                lead, new Timeline(series, own.stream().mapToInt(row -> row).toArray(), (int) own.stream()
                        .filter(row -> series.cutoff(row) <= lastOfHistory)
                        .count())));
        return timelines;
    }

    /**
     * Where a walk has too few errors to start its tracker (the warm-up), gives it the errors of all series at its
     * lead, rescaled to its own series. It borrows only from series whose history ends no later than its own, so that
     * nothing leaks from the future.
     */
    static List<Walk> withPooledWarmUps(List<Walk> walks) {
        Map<String, List<Walk>> bySeries = walks.stream()
                .collect(Collectors.groupingBy(
                        walk -> walk.timeline().group(), LinkedHashMap::new, Collectors.toList()));
        Map<List<Number>, double[]> pools = new HashMap<>();
        return walks.stream()
                .map(walk -> {
                    if (walk.warmUp().length >= ENOUGH_ERRORS || bySeries.size() == 1) {
                        return walk;
                    }
                    double[] pool = pools.computeIfAbsent(
                            List.of(start(walk), walk.horizon()), unused -> bySeries.values().stream()
                                    .filter(lender -> lender.stream().allMatch(other -> start(other) <= start(walk)))
                                    .limit(MOST_LENDERS)
                                    .flatMapToDouble(lender -> scaledErrors(lender, walk.horizon()))
                                    .toArray());
                    double scale = scale(
                            bySeries.getOrDefault(walk.timeline().group(), List.of()).stream()
                                    .filter(other -> start(other) <= start(walk))
                                    .toList(),
                            -1);
                    return pool.length > walk.warmUp().length && scale > 0
                            ? walk.withWarmUp(Arrays.stream(pool)
                                    .map(error -> error * scale)
                                    .toArray())
                            : walk;
                })
                .toList();
    }

    private static double start(Walk walk) {
        return walk.timeline().cutoff(walk.timeline().training());
    }

    /**
     * Returns a series' errors at one lead, each divided by the series' scale. That scale leaves out the error's own
     * cutoff, since future errors will have no part in their scale either.
     */
    private static DoubleStream scaledErrors(List<Walk> ofSeries, int lead) {
        return ofSeries.stream()
                .filter(walk -> walk.horizon() == lead)
                .flatMapToDouble(walk -> IntStream.range(0, Math.min(ENOUGH_ERRORS, walk.warmUp().length))
                        .mapToDouble(cutoff -> walk.warmUp()[cutoff] / scale(ofSeries, cutoff)))
                .filter(Double::isFinite);
    }

    /**
     * Returns a series' mean absolute error over all leads. It leaves out the cutoff {@code without}, or none for −1.
     */
    private static double scale(List<Walk> ofSeries, int without) {
        return ofSeries.stream()
                .flatMapToDouble(walk -> IntStream.range(0, walk.warmUp().length)
                        .filter(cutoff -> cutoff != without)
                        .mapToDouble(cutoff -> Math.abs(walk.warmUp()[cutoff])))
                .average()
                .orElse(0);
    }
}
