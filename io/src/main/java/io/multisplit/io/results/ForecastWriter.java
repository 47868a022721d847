package io.multisplit.io.internal;

import io.multisplit.io.table.SeriesTable;
import io.multisplit.series.Track;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/** Formats the sets of time series: a line per row, horizon and level, in the file's order. */
public final class ForecastWriter {
    private static final int LINES_AT_ONCE = 4096;
    private static final int SAMPLE = 1000;

    private record Line(Track track, Track.Step step) {}

    private ForecastWriter() {}

    /** Hands the bytes to {@code sink} a part at a time. The columns of predict come first, and then time, series and horizon. */
    public static void write(OutputFormat format, SeriesTable table, List<Track> tracks, Consumer<byte[]> sink) {
        boolean hasHorizons = tracks.stream().map(Track::horizon).distinct().count() > 1;
        List<Line> lines = tracks.stream()
                .flatMap(track -> track.steps().stream().map(step -> new Line(track, step)))
                .sorted(Comparator.comparingInt(line -> line.step.row()))
                .toList();
        List<CellWriter.Column> results = new ArrayList<>(ResultColumns.ofNumbers(true));
        BiConsumer<String, Function<Line, String>> addText = (name, text) -> results.add(ResultColumns.text(
                ResultColumns.unused(
                        name.isEmpty() || name.equals("row") || name.equals("horizon") ? "id_" + name : name,
                        "id_",
                        results),
                lines.stream().limit(SAMPLE).map(text).mapToInt(Spelling::width).reduce(1, Math::max)));
        table.time().ifPresent(name -> addText.accept(name, line -> table.time(line.step.row())));
        table.group().ifPresent(name -> addText.accept(name, line -> line.track.group()));
        if (hasHorizons) {
            results.add(new CellWriter.Column("horizon", CellWriter.Type.WHOLE, 1));
        }
        List<CellWriter.Column> columns = ResultColumns.after(table.ids(), results);
        boolean hasTime = table.time().isPresent();
        for (int from = 0; from < lines.size(); from += LINES_AT_ONCE) {
            CellWriter cells = CellWriter.of(format, columns);
            if (from == 0) {
                cells.header();
            }
            for (Line line : lines.subList(from, Math.min(lines.size(), from + LINES_AT_ONCE))) {
                cells.whole(table.number(line.step.row()));
                table.ids(line.step.row()).forEach(cells::text);
                cells.number(line.track.promise().alpha().doubleValue());
                cells.prediction(line.step.prediction());
                if (hasTime) {
                    cells.text(table.time(line.step.row()));
                }
                table.group().ifPresent(any -> cells.text(line.track.group()));
                if (hasHorizons) {
                    cells.whole(line.track.horizon());
                }
            }
            sink.accept(cells.bytes());
        }
    }
}
