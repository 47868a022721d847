package io.multisplit.io.results;

import io.multisplit.data.Promise;
import io.multisplit.evaluation.LambdaCheck;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.internal.report.About;
import io.multisplit.io.internal.report.SeriesReport;
import io.multisplit.io.internal.sink.Cell;
import io.multisplit.io.internal.sink.Heading;
import io.multisplit.io.internal.sink.Sink;
import io.multisplit.io.internal.sink.Spelling;
import io.multisplit.io.table.SeriesTable;
import io.multisplit.series.Track;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** What a walk through time series found. Its table has a line per row, horizon and level, in the file's order. */
record SeriesFindings(SeriesTable table, List<Track> tracks) implements RunFindings {
    private static final int MAX_TOLD = 6;
    private static final int LINES_AT_ONCE = 4096;
    private static final int SAMPLE = 1000;

    private record Line(Track track, Track.Step step) {}

    @Override
    public List<String> summary(Predicate<LambdaCheck> shown) {
        List<String> lines = new ArrayList<>();
        for (Track track : tracks.subList(0, Math.min(MAX_TOLD, tracks.size()))) {
            Promise promise = track.promise();
            int window = SeriesReport.window(track);
            if (promise.outcomes() > 0) {
                double worst = Arrays.stream(track.rollingCoverage(window))
                        .filter(Double::isFinite)
                        .min()
                        .orElseThrow();
                lines.add("Observed (" + SeriesReport.name(track) + "): " + Figures.percent(track.coverage()) + " of "
                        + promise.outcomes() + " outcomes are covered, and " + Figures.percent(worst) + " of the worst "
                        + window + " in a row; the mean width is " + Figures.number(track.meanWidth()));
            }
            lines.add("Promise (" + promise.tracker() + "): " + promise);
        }
        if (tracks.size() > MAX_TOLD) {
            DoubleSummaryStatistics all = tracks.stream()
                    .mapToDouble(Track::coverage)
                    .filter(Double::isFinite)
                    .summaryStatistics();
            lines.add("There are " + (tracks.size() - MAX_TOLD) + " more, each with its own promise"
                    + (all.getCount() == 0
                            ? ""
                            : "; all cover from " + Figures.percent(all.getMin()) + " to "
                                    + Figures.percent(all.getMax())));
        }
        return lines;
    }

    /** The columns of predictions come first, and then time, series and horizon. */
    @Override
    public void writeTable(Output output) {
        List<Line> lines = tracks.stream()
                .flatMap(track -> track.steps().stream().map(step -> new Line(track, step)))
                .sorted(Comparator.comparingInt(line -> line.step.row()))
                .toList();
        SetLines layout = new SetLines(new TargetView.Numbers());
        List<Heading> further = new ArrayList<>();
        List<Function<Line, Cell>> cells = new ArrayList<>();
        BiConsumer<String, Function<Line, String>> addText = (name, text) -> {
            String wanted = name.isEmpty() || name.equals("horizon") ? "id_" + name : name;
            int width =
                    lines.stream().limit(SAMPLE).map(text).map(Spelling::width).reduce(1, Math::max);
            further.add(Heading.text(SetLines.unused(wanted, layout.headings(List.of(), further, true)), width));
            cells.add(text.andThen(Cell::text));
        };
        table.time().ifPresent(name -> addText.accept(name, line -> table.time(line.step.row())));
        table.group().ifPresent(name -> addText.accept(name, line -> line.track.group()));
        if (tracks.stream().map(Track::horizon).distinct().count() > 1) {
            further.add(Heading.whole("horizon", 1));
            cells.add(line -> Cell.whole(line.track.horizon()));
        }
        Sink sink = output.sink(layout.headings(table.ids(), further, true));
        for (int from = 0; from < lines.size(); from += LINES_AT_ONCE) {
            Output.run(sink.prepare(lines.subList(from, Math.min(lines.size(), from + LINES_AT_ONCE)).stream()
                    .map(line -> {
                        int row = line.step.row();
                        List<Cell> own = layout.line(
                                table.number(row),
                                table.ids(row),
                                Cell.number(line.track.promise().alpha().doubleValue()),
                                line.step.prediction());
                        cells.forEach(cell -> own.add(cell.apply(line)));
                        return own;
                    }))::write);
        }
        Output.run(sink::finish);
    }

    @Override
    public String html(About about, Predicate<LambdaCheck> shown) {
        return new SeriesReport(table, tracks).html(about);
    }
}
