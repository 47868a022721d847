package io.multisplit.io.internal.report;

import io.multisplit.data.Prediction;
import io.multisplit.data.Promise;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.internal.report.SortableTable.Column;
import io.multisplit.io.internal.report.SortableTable.Entry;
import io.multisplit.io.table.SeriesTable;
import io.multisplit.series.Track;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One page on the sets of time series: what was promised, and for the first few their band, coverage and width over
 * time.
 */
public record SeriesReport(SeriesTable table, List<Track> tracks) {
    private static final int MAX_DRAWN = 6;
    private static final int MAX_LISTED = 200;
    private static final int LONGEST_TIME = 19;
    private static final SetWords NUMBERS = new SetWords.Numbers();

    /** A chart has room for about this many steps. */
    private static final int POINTS = 300;

    /** Returns the number of steps over which coverage and width are averaged. */
    public static int window(Track track) {
        return (int) Math.max(1, Math.min(100, track.promise().outcomes() / 4));
    }

    /** Returns a track's series, horizon and level in words. */
    public static String name(Track track) {
        return (track.group().isEmpty() ? "" : track.group() + ", ") + "horizon " + track.horizon() + ", alpha "
                + track.promise().alpha();
    }

    /** Returns the page. */
    public String html(About about) {
        return Frame.around(
                "Forecast sets for " + table.target(),
                about,
                answer(),
                steps(),
                Markup.join(tracks.stream().limit(MAX_DRAWN).map(this::section).toList()),
                Markup.section(
                        "What is promised",
                        Markup.paragraph(
                                "claim",
                                "The tracker widens the sets after a miss and narrows them after a hit. So whatever the series does, the share of misses over the whole run stays within the bound below. "
                                        + "That is not a promise for any single step, and after a sudden change several sets in a row can miss."),
                        Markup.table(
                                List.of(
                                        "Sets",
                                        "Coverage",
                                        "Mean width",
                                        "Missed",
                                        "Proven at most",
                                        "Outcomes",
                                        "Unbounded"),
                                tracks.stream()
                                        .limit(MAX_LISTED)
                                        .map(SeriesReport::line)
                                        .toList()),
                        tracks.size() <= MAX_DRAWN
                                ? Markup.NOTHING
                                : Markup.paragraph(
                                        "aside",
                                        "Of " + tracks.size() + " combinations of series, horizon and level, the first "
                                                + MAX_DRAWN + " are drawn"
                                                + (tracks.size() > MAX_LISTED
                                                        ? " and the first " + MAX_LISTED + " are listed."
                                                        : "."))));
    }

    /** Says how the sets of each level did, over all series and horizons. */
    private Markup answer() {
        return Markup.join(tracks.stream()
                .map(track -> track.promise().alpha())
                .distinct()
                .map(alpha -> {
                    List<Track> level = tracks.stream()
                            .filter(track -> track.promise().alpha().equals(alpha))
                            .toList();
                    long outcomes = level.stream()
                            .mapToLong(track -> track.promise().outcomes())
                            .sum();
                    long misses = level.stream()
                            .mapToLong(track -> track.promise().misses())
                            .sum();
                    DoubleSummaryStatistics widths = level.stream()
                            .flatMap(track -> track.steps().stream())
                            .mapToDouble(step -> step.prediction().set().width())
                            .filter(Double::isFinite)
                            .summaryStatistics();
                    boolean allBounded = widths.getCount()
                            == level.stream()
                                    .mapToLong(track -> track.steps().size())
                                    .sum();
                    return Markup.paragraph(
                            "answer",
                            "The intervals that aim to hold " + Words.aim(alpha) + " of the outcomes "
                                    + (outcomes == 0
                                            ? "cannot be checked yet, since no outcome is known."
                                            : "held the true " + table.target() + " for "
                                                    + Figures.percent(1 - (double) misses / outcomes) + " of "
                                                    + Words.count(outcomes, "forecast") + ".")
                                    + (widths.getCount() == 0
                                            ? ""
                                            : (allBounded ? " They " : " Those with finite ends ")
                                                    + NUMBERS.meanSize(widths.getAverage()) + "."));
                })
                .toList());
    }

    /** Lists the latest steps first, since those are the ones that a reader acts on. */
    private Markup steps() {
        boolean hasSeveral = tracks.size() > 1;
        int each = Math.max(1, SortableTable.MAX_LINES / Math.max(1, tracks.size()));
        List<List<Entry>> lines = tracks.stream()
                .limit(SortableTable.MAX_LINES)
                .flatMap(track -> track.steps().stream()
                        .skip(Math.max(0, track.steps().size() - each))
                        .map(step -> line(hasSeveral ? name(track) : "", step)))
                .sorted(Comparator.comparingDouble(line -> -line.get(0).order()))
                .toList();
        long all = tracks.stream().mapToLong(track -> track.steps().size()).sum();
        Column forecast = Column.ofNumbers("Forecast");
        return lines.isEmpty()
                ? Markup.NOTHING
                : Markup.section(
                        "The steps",
                        Markup.paragraph(
                                "aside",
                                "The latest come first."
                                        + (lines.size() == all
                                                ? ""
                                                : " "
                                                        + SortableTable.onlySome(
                                                                "latest", lines.size(), all, "forecast"))),
                        SortableTable.of(
                                List.of(
                                        Column.ofText(table.time().orElse("Step")),
                                        Column.ofText(String.join(", ", table.ids()))
                                                .optional(),
                                        Column.ofText("Sets"),
                                        hasSeveral ? forecast.optional() : forecast,
                                        Column.ofNumbers("Interval"),
                                        Column.ofNumbers("Width"),
                                        Column.ofNumbers("True value").optional(),
                                        Column.COVERED),
                                lines));
    }

    private List<Entry> line(String track, Track.Step step) {
        Prediction prediction = step.prediction();
        Entry truth = NUMBERS.truth(step.outcome(), List.of(), prediction);
        return List.of(
                Entry.number(time(step), table.series().time(step.row())),
                Entry.text(String.join(", ", table.ids(step.row()))),
                Entry.text(track),
                NUMBERS.value(prediction.point(), List.of(), prediction),
                NUMBERS.set(prediction),
                NUMBERS.sizeOf(prediction),
                truth,
                Double.isNaN(step.outcome()) ? truth : Entry.covered(step.isCovered(), truth.text()));
    }

    private static List<String> line(Track track) {
        Promise promise = track.promise();
        long unbounded = track.steps().stream()
                .filter(step -> Double.isInfinite(step.prediction().set().width()))
                .count();
        return List.of(
                name(track),
                promise.outcomes() == 0 ? "-" : Figures.percent(1 - promise.missShare()),
                Figures.number(track.meanWidth()),
                promise.outcomes() == 0 ? "-" : Figures.percent(promise.missShare()),
                Figures.percent(Math.ceil(1000 * promise.atMost()) / 1000),
                Long.toString(promise.outcomes()),
                Long.toString(unbounded));
    }

    private Markup section(Track track) {
        int window = window(track);
        int size = track.steps().size();
        double[] widths = track.rollingWidth(window);
        double widest = Arrays.stream(widths).filter(width -> width > 0).max().orElse(1);
        OptionalDouble aim = OptionalDouble.of(1 - track.promise().alpha().doubleValue());
        String thinned = size > POINTS ? " Each point stands for several steps, and shows their extremes." : "";
        Markup whole = Markup.figure(
                Chart.atBothWidths(width -> band(track, 0, width)),
                "The series in its band. A red dot is a miss." + thinned);
        Markup end = size <= POINTS
                ? Markup.NOTHING
                : Markup.figure(
                        Chart.atBothWidths(width -> band(track, size - POINTS / 2, width)),
                        "The last " + POINTS / 2 + " steps.");
        Markup coverage = Markup.figure(
                rolling(track, track.rollingCoverage(window), 1, "coverage", aim),
                "Coverage of the last " + window + " outcomes. The red line is the aim.");
        Markup width = Markup.figure(
                rolling(track, widths, 1.05 * widest, "width", OptionalDouble.empty()),
                "Mean width of the last " + window + " bounded sets.");
        return Markup.section("Over time: " + name(track), whole, end, Markup.sideBySide(coverage, width));
    }

    private Markup band(Track track, int from, int width) {
        List<Track.Step> steps = track.steps().subList(from, track.steps().size());
        Axis y =
                Axis.around(DoubleStream.concat(steps.stream().mapToDouble(Track.Step::outcome), ends(steps)), 260, 24);
        Axis x = new Axis(0, steps.size(), Chart.LEFT, width - 10);
        Chart chart = new Chart(width, 290);
        chart.vertical(y, table.target(), x.from(), x.to());
        int stride = (steps.size() + POINTS - 1) / POINTS;
        DoubleStream.Builder line = DoubleStream.builder();
        List<Runnable> misses = new ArrayList<>();
        for (int start = 0; start < steps.size(); start += stride) {
            List<Track.Step> some = steps.subList(start, Math.min(steps.size(), start + stride));
            DoubleSummaryStatistics ends = range(ends(some));
            DoubleSummaryStatistics outcomes = range(some.stream().mapToDouble(Track.Step::outcome));
            double middle = x.at(start + some.size() / 2.0);
            if (ends.getCount() > 0) {
                chart.box(
                        "set solid", x.at(start), y.at(ends.getMin()), x.at(start + some.size()), y.at(ends.getMax()));
            }
            if (outcomes.getCount() > 0) {
                line.add(middle).add(y.at(outcomes.getMin())).add(middle).add(y.at(outcomes.getMax()));
            }
            some.stream()
                    .filter(step -> !Double.isNaN(step.outcome()) && !step.isCovered())
                    .findFirst()
                    .ifPresent(step -> misses.add(() -> chart.dot("outside", middle, y.at(step.outcome()), 2.2)));
        }
        chart.path("series", line.build());
        misses.forEach(Runnable::run);
        times(chart, steps, x, 276);
        return chart.svg("the series and its band");
    }

    private static DoubleStream ends(List<Track.Step> steps) {
        return steps.stream()
                .map(step -> step.prediction().set())
                .flatMapToDouble(set -> DoubleStream.of(set.lower(), set.upper()));
    }

    private static DoubleSummaryStatistics range(DoubleStream values) {
        return values.filter(value -> !Double.isNaN(value)).summaryStatistics();
    }

    private Markup rolling(Track track, double[] values, double max, String title, OptionalDouble aim) {
        Axis x = Chart.halfAcross(0, Math.max(1, values.length - 1));
        Axis y = Chart.halfUp(max);
        Chart chart = new Chart(Chart.NARROW, 230);
        chart.vertical(y, title, x.from(), x.to());
        int stride = (values.length + POINTS - 1) / POINTS;
        // Where one point stands for several steps, the coverage chart shows their minimum, so that no dip is hidden.
        chart.path(
                "curve",
                IntStream.iterate(0, start -> start < values.length, start -> start + stride)
                        .boxed()
                        .flatMapToDouble(start -> {
                            DoubleSummaryStatistics some =
                                    range(Arrays.stream(values, start, Math.min(values.length, start + stride)));
                            return some.getCount() == 0
                                    ? DoubleStream.empty()
                                    : DoubleStream.of(
                                            x.at(start), y.at(aim.isPresent() ? some.getMin() : some.getAverage()));
                        }));
        aim.ifPresent(level -> chart.line("limit", x.from(), y.at(level), x.to(), y.at(level)));
        times(chart, track.steps(), x, 216);
        return chart.svg("rolling " + title);
    }

    private void times(Chart chart, List<Track.Step> steps, Axis x, double y) {
        chart.label(time(steps.get(0)), "start", x.from(), y);
        chart.label(time(steps.get(steps.size() - 1)), "end", x.to(), y);
    }

    private String time(Track.Step step) {
        String time = table.time(step.row());
        return time.substring(0, Math.min(LONGEST_TIME, time.length()));
    }
}
