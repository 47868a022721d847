package io.multisplit.io.results;

import io.multisplit.data.Promise;
import io.multisplit.evaluation.LambdaCheck;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.internal.report.About;
import io.multisplit.io.internal.report.SeriesReport;
import io.multisplit.io.table.SeriesTable;
import io.multisplit.series.Track;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The results of a backtest of time series. Its table has a line per row, horizon and level, in the file's order. */
record SeriesFindings(SeriesTable table, List<Track> tracks) implements RunFindings {
    private static final int MAX_TOLD = 6;

    @Override
    public List<String> summary(Predicate<LambdaCheck> shown) {
        List<String> lines = new ArrayList<>();
        // Tracks with the same promise are listed together, so that the promise is printed once, after them.
        Map<String, List<String>> byPromise = new LinkedHashMap<>();
        for (Track track : tracks.subList(0, Math.min(MAX_TOLD, tracks.size()))) {
            Promise promise = track.promise();
            List<String> observed = byPromise.computeIfAbsent(
                    "Promise (" + promise.tracker() + "): " + promise, same -> new ArrayList<>());
            int window = SeriesReport.window(track);
            if (promise.outcomes() > 0) {
                double worst = Arrays.stream(track.rollingCoverage(window))
                        .filter(Double::isFinite)
                        .min()
                        .orElseThrow();
                observed.add("Observed (" + SeriesReport.name(track) + "): " + Figures.percent(track.coverage())
                        + " of "
                        + Figures.count(promise.outcomes(), "outcome") + (promise.outcomes() == 1 ? " is" : " are")
                        + " covered, and " + Figures.percent(worst)
                        + " of the worst "
                        + window + " in a row; the mean width is " + Figures.number(track.meanWidth()));
            }
        }
        byPromise.forEach((promise, observed) -> {
            lines.addAll(observed);
            lines.add(promise);
        });
        if (tracks.size() > MAX_TOLD) {
            DoubleSummaryStatistics all = tracks.stream()
                    .mapToDouble(Track::coverage)
                    .filter(Double::isFinite)
                    .summaryStatistics();
            lines.add("There are " + (tracks.size() - MAX_TOLD) + " more, each with its own guarantee"
                    + (all.getCount() == 0
                            ? ""
                            : "; all cover from " + Figures.percent(all.getMin()) + " to "
                                    + Figures.percent(all.getMax())));
        }
        Map<Integer, List<Promise>> byHorizon = tracks.stream()
                .filter(track ->
                        track.promise().alpha().equals(tracks.get(0).promise().alpha())
                                && track.promise().outcomes() > 0)
                .collect(Collectors.groupingBy(
                        Track::horizon, TreeMap::new, Collectors.mapping(Track::promise, Collectors.toList())));
        if (tracks.size() > MAX_TOLD && byHorizon.size() > 1) {
            lines.add(byHorizon.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + Figures.percent(coverage(entry.getValue())))
                    .collect(Collectors.joining(
                            ", ",
                            "Coverage by horizon (alpha "
                                    + tracks.get(0).promise().alpha() + "): ",
                            "")));
        }
        return lines;
    }

    private static double coverage(List<Promise> promises) {
        return 1
                - promises.stream().mapToDouble(Promise::misses).sum()
                        / promises.stream().mapToDouble(Promise::outcomes).sum();
    }

    /** Skips the rows that come from a saved state, since an earlier run has written their lines. */
    @Override
    public void writeTable(Output output) {
        List<SeriesLines.Line> lines = tracks.stream()
                .flatMap(track -> track.steps().stream()
                        .filter(step -> table.number(step.row()) > 0)
                        .map(step -> new SeriesLines.Line(
                                table.number(step.row()),
                                table.ids(step.row()),
                                track.promise().alpha(),
                                step.prediction(),
                                table.times(step.row()),
                                track.group(),
                                track.horizon(),
                                List.of())))
                .sorted(Comparator.comparingLong(SeriesLines.Line::number))
                .toList();
        boolean hasHorizon = tracks.stream().map(Track::horizon).distinct().count() > 1;
        new SeriesLines(table, hasHorizon, List.of()).write(lines.stream(), output);
    }

    @Override
    public String html(About about, Predicate<LambdaCheck> shown) {
        return new SeriesReport(table, tracks).html(about);
    }
}
