package io.multisplit.io.table;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.internal.api.Internal;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.concurrent.Lazy;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.schema.ColumnChoice;
import io.multisplit.io.table.internal.schema.Reading;
import io.multisplit.io.table.internal.schema.Role;
import io.multisplit.io.table.internal.schema.SeriesRows;
import io.multisplit.io.table.internal.schema.TableBuilder;
import io.multisplit.io.table.internal.schema.TimeColumn;
import io.multisplit.io.table.internal.schema.TimeParts;
import io.multisplit.io.table.internal.schema.TimeSpelling;
import io.multisplit.series.Series;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A file of one or more time series in memory. Unlike a {@link Table}, it keeps the rows without a target. Immutable
 * and thread-safe.
 */
public final class SeriesTable {
    private final SeriesRows rows;
    private final List<String> copied;
    private final int idCount;
    private final int timeCount;
    private final Series series;
    private final Supplier<List<DoubleFunction<String>>> spellings;

    /** The number of leading rows that come from a saved state, and not from the file. */
    private final int saved;

    private final List<Integer> leftOut;
    private final List<Diagnostic> notes;

    private SeriesTable(
            SeriesRows rows,
            int timeCount,
            boolean hasCutoff,
            int saved,
            List<Integer> leftOut,
            Reading reading,
            Supplier<List<Diagnostic>> notes) {
        this.rows = rows;
        this.timeCount = timeCount;
        this.saved = saved;
        this.leftOut = leftOut;
        copied = rows.schema().roles().all(Role.ID);
        idCount = copied.size() - timeCount - (hasCutoff ? 1 : 0);
        Series counted = Series.of(rows.rows(), rows.outcomes()).withPlaces(rows.places());
        if (timeCount == 0) {
            series = counted;
            spellings = List::of;
        } else {
            int size = rows.outcomes().length;
            List<String> names = copied.subList(idCount, idCount + timeCount);
            List<List<String>> parts = rows.copied().subList(idCount, idCount + timeCount);
            // The cutoffs are parsed together with the times, so that both get the same unit and the same order of day
            // and month.
            List<String> texts = new ArrayList<>(TimeParts.joined(names, parts));
            texts.addAll(hasCutoff ? rows.copied().get(copied.size() - 1) : List.of());
            TimeColumn column = TimeColumn.read(
                    String.join(",", names),
                    texts,
                    row -> rows.places().apply(row % size) + ", column "
                            + Text.quote(row < size ? String.join(",", names) : copied.get(copied.size() - 1)),
                    reading);
            double[] times = Arrays.copyOf(column.values(), size);
            Series timed = column.kind() == TimeColumn.Kind.DATE ? counted.withDates(times) : counted.withTimes(times);
            series = hasCutoff ? timed.withCutoffs(Arrays.copyOfRange(column.values(), size, 2 * size)) : timed;
            boolean inWeeks = timeCount == 2 && TimeParts.isWeek(names.get(1));
            spellings = new Lazy<>(() -> parts.stream()
                    .map(part -> TimeSpelling.of(column, part, inWeeks))
                    .toList());
        }
        this.notes = Diagnostic.merged(notes.get().stream());
    }

    /**
     * Reads a file of any form that {@link Table#read} takes. The target may be its only column.
     *
     * @param time the column of dates or numbers that gives each row's time. Without one, each row is one step after
     *     the one before
     * @throws InputException if the file is unreadable, malformed or too large, or has a doubtful target or time
     */
    public static SeriesTable read(Path file, Columns columns, Optional<String> time, TableOptions options) {
        return read(file, columns, time.stream().toList(), Optional.empty(), options);
    }

    /**
     * Reads a file whose time may be spread over several columns. Its rows may be ready-made forecasts, each with a
     * cutoff: the last time whose data the forecast could use.
     *
     * @param time no column, one, or the parts of a date from the largest down: a year with a month, day, hour and
     *     minute, with a quarter or with a week, or a date with a time of day. If a column's name equals these names
     *     joined by commas, that one column is used
     * @param cutoff the column of cutoffs, if there is one
     * @throws InputException as {@link #read(Path, Columns, Optional, TableOptions)} does, or for cutoffs without a
     *     time
     */
    public static SeriesTable read(
            Path file, Columns columns, List<String> time, Optional<String> cutoff, TableOptions options) {
        if (cutoff.isPresent() && time.isEmpty()) {
            throw new InputException("how far ahead a forecast lies is counted from its cutoff to its time, so "
                    + Setting.CUTOFF + " needs " + Setting.TIME);
        }
        Function<List<String>, ColumnChoice> choice = names -> columns.choice.forSeries(
                Stream.concat(names.stream(), cutoff.stream()).toList());
        return Table.open(file, choice.apply(time).named(), options, (source, settings) -> {
            // A list that was split at its commas may be the name of one column.
            String whole = String.join(",", time);
            List<String> parts = time.size() > 1 && source.header().names().contains(whole) ? List.of(whole) : time;
            TableBuilder builder = new TableBuilder(source, choice.apply(parts), settings);
            return new SeriesTable(
                    builder.buildSeries(),
                    parts.size(),
                    cutoff.isPresent(),
                    0,
                    builder.leftOut(),
                    builder.reading(),
                    builder.reading()::notes);
        });
    }

    /**
     * Writes how the file was read, and each series' rows up to its last outcome. {@code SeriesJob} does that to a
     * file.
     *
     * @throws InputException if the rows have cutoffs or fitting weights
     * @throws IOException if the output fails
     * @hidden
     */
    @Internal
    public void write(DataOutput out) throws IOException {
        if (idCount + timeCount < copied.size() || rows.rows().hasFitWeights()) {
            throw new InputException("a state cannot hold cutoffs or fitting weights; run on the whole file each time");
        }
        Map<String, Double> last = lastOutcomes(rows.outcomes().length);
        out.writeByte(1);
        out.writeInt(timeCount);
        rows.write(out, IntStream.range(0, rows.outcomes().length).filter(row -> isSettled(row, last)));
    }

    /** Returns the time of each series' last outcome among the first rows. */
    private Map<String, Double> lastOutcomes(int count) {
        return IntStream.range(0, count)
                .filter(row -> !Double.isNaN(series.outcome(row)))
                .boxed()
                .collect(Collectors.toMap(rows.rows()::group, series::time, Math::max));
    }

    private boolean isSettled(int row, Map<String, Double> lastOutcomes) {
        return series.time(row) <= lastOutcomes.getOrDefault(rows.rows().group(row), Double.NEGATIVE_INFINITY);
    }

    /**
     * Returns the rows that {@link #write} wrote, followed by those of a file with the same columns.
     *
     * @throws InputException if the file is unreadable, lacks a column, or has a time that its series has had already
     * @throws IOException if the bytes are cut short or make no sense
     * @hidden
     */
    @Internal
    public static SeriesTable read(DataInput in, Path newRows, TableOptions options) throws IOException {
        Binary.readVersion(in, 1);
        int timeCount = Binary.readCount(in, Integer.MAX_VALUE);
        SeriesRows old = SeriesRows.read(in);
        Binary.require(timeCount <= old.copied().size(), "its times do not suit its columns");
        int saved = old.outcomes().length;
        List<SeriesRows.Row> all =
                IntStream.range(0, saved).mapToObj(old::row).collect(Collectors.toCollection(ArrayList::new));
        try (TableReader reader = TableReader.open(newRows, new Schema(old.schema()), options)) {
            if (!reader.hasTarget()) {
                throw new InputException(reader + " has no column "
                        + Text.quote(old.schema().target()) + "; leave its cells blank for the future");
            }
            reader.process(block -> block, block -> {
                double[] targets = block.targets();
                IntStream.range(0, targets.length)
                        .forEach(row -> all.add(new SeriesRows.Row(
                                block.rows().row(row), block.rows().group(row), targets[row], block.ids(row))));
            });
            SeriesRows joined = SeriesRows.of(
                    old.schema(), all, row -> row < saved ? "saved row " + (row + 1) : "row " + (row - saved + 1));
            SeriesTable table =
                    new SeriesTable(joined, timeCount, false, saved, List.of(), reader.reading(), reader::diagnostics);
            Map<String, Double> last = table.lastOutcomes(saved);
            IntStream.range(saved, all.size())
                    .filter(row -> table.isSettled(row, last))
                    .findFirst()
                    .ifPresent(row -> {
                        throw new InputException(
                                reader + ": " + joined.places().apply(row) + " has the time "
                                        + Text.quote(table.time(row))
                                        + ", which the saved state has passed already; give each outcome only once, or start anew");
                    });
            return table;
        }
    }

    /** Returns the rows as a series. Messages about a row name its line in the file. */
    public Series series() {
        return series;
    }

    /** Returns the name of the target column. */
    public String target() {
        return rows.schema().target();
    }

    /** Returns the name of the group column, if there is one. */
    public Optional<String> group() {
        return rows.schema().roles().first(Role.GROUP);
    }

    /** Returns the name of the time column, or of the first if there are several. */
    public Optional<String> time() {
        return times().stream().findFirst();
    }

    /** Returns a row's time as the file spells it, or else the row's {@link #number}. */
    public String time(int row) {
        return timeCount > 0
                ? String.join(" ", times(row).subList(0, timeCount))
                : Long.toString(saved > 0 ? row + 1 : number(row));
    }

    /** Returns the names of the columns of time, and then that of the cutoff if there is one. */
    public List<String> times() {
        return copied.subList(idCount, copied.size());
    }

    /** Returns a row's text in those columns. */
    public List<String> times(int row) {
        return rows.texts(row, idCount, copied.size());
    }

    /** Returns how the columns of time would spell any time, such as a future one. */
    public List<String> spell(double time) {
        return spellings.get().stream().map(spelling -> spelling.apply(time)).toList();
    }

    /** Returns the columns that are copied to the output. */
    public List<String> ids() {
        return copied.subList(0, idCount);
    }

    /** Returns a row's text in those columns. */
    public List<String> ids(int row) {
        return rows.texts(row, 0, idCount);
    }

    /**
     * Returns the number, counted from 1, that a row of the series has in the file. Rows that were left out as totals
     * are counted too. A row from a saved state gets 0.
     */
    public long number(int row) {
        long number = Math.max(0, row + 1L - saved);
        for (int gone : leftOut) {
            number += gone <= number ? 1 : 0;
        }
        return number;
    }

    /** Returns what a user should know about how the file was read: the notes, and one warning for each code. */
    public List<Diagnostic> diagnostics() {
        return notes;
    }

    /** Returns the text of all {@link #diagnostics}, both notes and warnings, a line each. */
    public List<String> notes() {
        return Table.lines(diagnostics());
    }

    /** Returns those of the {@link #notes} that are warnings. */
    public List<String> warnings() {
        return Diagnostic.texts(diagnostics(), true);
    }
}
