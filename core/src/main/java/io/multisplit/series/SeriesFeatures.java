package io.multisplit.series;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.data.SourceColumn;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.rows.Features;
import io.multisplit.internal.track.Band;
import io.multisplit.internal.track.SeriesFits;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a learner sees of one series at one horizon: its own features, its lags and its calendar. Immutable. */
final class SeriesFeatures {
    private static final double DAYS_IN_YEAR = 365.2425;
    private static final int DAILY_WAVES = 3;

    /** Yearly features need two years of history. With less, a yearly pattern cannot be told from a trend. */
    private static final double DAYS_FOR_SEASONS = 2 * 365;

    private final double[] outcomes;
    private final double[] base;
    private final Rows rows;
    private final int ownCount;
    private final int first;

    /**
     * Builds the features.
     *
     * @param own the user's features
     * @param outcomes on the scale of the fit
     * @param lags in rising order, and none shorter than the horizon
     * @param differenced whether the outcomes and the other lags are measured from the first lag
     */
    SeriesFeatures(
            Timeline timeline, Rows own, double[] outcomes, int horizon, List<Integer> lags, boolean differenced) {
        this.outcomes = outcomes;
        Map<String, double[]> added = new LinkedHashMap<>();
        List<double[]> lagged = lags.stream()
                .map(lag -> Lags.values(timeline, outcomes, lag, horizon))
                .toList();
        first = IntStream.range(0, outcomes.length)
                .filter(row -> lagged.stream().noneMatch(values -> Double.isNaN(values[row])))
                .findFirst()
                .orElse(outcomes.length);
        base = new double[outcomes.length];
        if (differenced && !lags.isEmpty()) {
            // The latest known outcome stands in where a gap leaves the first lag without one.
            double[] latest = Lags.values(timeline, outcomes, 1, horizon);
            Arrays.setAll(base, row -> Double.isNaN(lagged.get(0)[row]) ? latest[row] : lagged.get(0)[row]);
        }
        for (int i = 0; i < lags.size(); i++) {
            double[] values = lagged.get(i);
            added.put(
                    "lag " + lags.get(i),
                    i == 0
                            ? values
                            : IntStream.range(0, values.length)
                                    .mapToDouble(row -> values[row] - base[row])
                                    .toArray());
        }
        timeline.daysPerStep().ifPresent(days -> addCalendar(timeline, days, added));
        if (lags.isEmpty()) {
            added.put(
                    "step",
                    IntStream.range(0, outcomes.length)
                            .mapToDouble(row -> (double) timeline.position(row))
                            .toArray());
        }
        rows = joined(own, added);
        ownCount = own.featureCount();
    }

    private static void addCalendar(Timeline timeline, double daysPerStep, Map<String, double[]> added) {
        BiConsumer<String, DoubleUnaryOperator> add = (name, ofDays) -> added.put(
                name,
                IntStream.range(0, timeline.size())
                        .mapToDouble(timeline::time)
                        .map(ofDays)
                        .toArray());
        BiConsumer<String, DoubleUnaryOperator> addWave = (name, turns) -> {
            add.accept(name + " sine", days -> StrictMath.sin(2 * Math.PI * turns.applyAsDouble(days)));
            add.accept(name + " cosine", days -> StrictMath.cos(2 * Math.PI * turns.applyAsDouble(days)));
        };
        if (daysPerStep < 0.9) {
            // Rounded to seconds, so that one time of day is one number on every date.
            DoubleUnaryOperator ofDay = days -> Math.rint((days - Math.floor(days)) * 86_400) / 86_400;
            add.accept("time of day", ofDay);
            IntStream.rangeClosed(1, DAILY_WAVES)
                    .forEach(wave -> addWave.accept("daily wave " + wave, days -> wave * ofDay.applyAsDouble(days)));
        }
        if (daysPerStep < 6) {
            for (DayOfWeek day : DayOfWeek.values()) {
                // The first of January 1970 was a Thursday.
                add.accept(
                        day.name().toLowerCase(Locale.ROOT),
                        days -> DayOfWeek.THURSDAY.plus((long) Math.floor(days)) == day ? 1 : 0);
            }
        }
        if (daysPerStep < 300
                && timeline.time(Math.max(0, timeline.training() - 1)) - timeline.time(0) >= DAYS_FOR_SEASONS) {
            IntStream.rangeClosed(1, 2)
                    .forEach(wave -> addWave.accept("yearly wave " + wave, days -> wave * days / DAYS_IN_YEAR));
        }
    }

    private static Rows joined(Rows own, Map<String, double[]> added) {
        List<SourceColumn> columns = new ArrayList<>(own.columns());
        List<String> names = new ArrayList<>(
                own.names().isEmpty()
                        ? Features.columnOfEach(columns).stream()
                                .map(SourceColumn::name)
                                .toList()
                        : own.names());
        double[][] values = new double[own.size()][own.featureCount() + added.size()];
        IntStream.range(0, values.length).forEach(row -> own.copyRow(row, values[row]));
        added.forEach((wanted, column) -> {
            int feature = names.size();
            IntStream.range(0, values.length).forEach(row -> values[row][feature] = column[row]);
            String name = Stream.iterate(wanted, taken -> taken + "'")
                    .filter(candidate -> !names.contains(candidate))
                    .findFirst()
                    .orElseThrow();
            names.add(name);
            columns.add(new SourceColumn(name, SourceColumn.Kind.NUMBER, 1));
        });
        return Features.replace(own, values, names, columns);
    }

    /** Returns the rows before {@code end} that have an outcome and come after the longest lag. */
    int[] usable(int end) {
        return IntStream.range(first, end)
                .filter(row -> !Double.isNaN(outcomes[row]))
                .toArray();
    }

    /** Returns some rows to fit on. Of the user's features they have those that occur in them or {@code inHistory}. */
    Dataset training(int[] usable, BitSet inHistory) {
        BitSet kept = KnownColumns.occurring(rows.select(usable));
        kept.or(inHistory);
        kept.set(ownCount, rows.featureCount());
        return SeriesFits.inStretches(Dataset.of(
                KnownColumns.only(
                        rows.select(usable),
                        kept.stream().mapToObj(rows.names()::get).toList()),
                Arrays.stream(usable)
                        .mapToDouble(row -> outcomes[row] - base[row])
                        .toArray()));
    }

    List<Band> bands(Ensemble fit, int[] chosen, int threads) {
        List<Band> bands = Band.of(
                fit,
                KnownColumns.only(rows.select(chosen), fit.expectedFeatures().names()),
                threads);
        return IntStream.range(0, chosen.length)
                .mapToObj(i -> bands.get(i).plus(base[chosen[i]]))
                .toList();
    }
}
