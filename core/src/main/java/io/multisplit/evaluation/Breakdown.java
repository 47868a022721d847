package io.multisplit.evaluation;

import io.multisplit.data.SourceColumn;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.numerics.Correlation;
import io.multisplit.internal.rows.Features;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Coverage in parts of the test rows, where a good average can hide a poor one. */
final class Breakdown {
    private static final int MAX_BINS = 10;

    /** The fewest rows in a reported part. With smaller parts, the lowest coverage would mostly be bad luck. */
    static final int MIN_ROWS = 50;

    /** A part with more of the rows than this tells nothing that the overall coverage does not. */
    private static final double MOST = 0.9;

    /**
     * One test row.
     *
     * @param amount the point prediction if such predictions have an order, else NaN
     * @param source is equal for all test rows that are the same row of the table, since repeats meet a row many times
     * @param unit is equal for all test rows that are not independent: it is their cluster, or else their source
     */
    record Row(
            RowSample.Row outcome,
            double point,
            double amount,
            IntToDoubleFunction features,
            Object source,
            Object unit) {
        Row with(RowSample.Row weighed) {
            return new Row(weighed, point, amount, features, source, unit);
        }
    }

    private final List<Row> rows;
    private final double total;

    Breakdown(List<Row> rows) {
        this.rows = rows;
        total = rows.stream().mapToDouble(row -> row.outcome.weight()).sum();
    }

    List<Subset> byPrediction() {
        return bins("", Row::amount, row -> new Object(), Figures::number).toList();
    }

    /** Returns each column's part with the lowest coverage, lowest first. */
    List<Subset> worstByFeature(List<SourceColumn> columns, List<String> names) {
        int[] starts = Features.starts(columns);
        return IntStream.range(0, columns.size())
                .mapToObj(c -> parts(columns.get(c), starts[c], names)
                        .filter(part -> part.share() <= MOST)
                        .min(Comparator.comparingDouble(Subset::coverage)))
                .flatMap(Optional::stream)
                .sorted(Comparator.comparingDouble(Subset::coverage))
                .toList();
    }

    private Stream<Subset> parts(SourceColumn column, int start, List<String> names) {
        ToDoubleFunction<Row> value = row -> row.features.applyAsDouble(start);
        Stream<Subset> known =
                switch (column.kind()) {
                    case NUMBER -> bins(column.name() + " in ", value, Row::source, Figures::number);
                    case DATE -> bins(column.name() + " in ", value, Row::source, Breakdown::date);
                    case INDICATORS ->
                        IntStream.range(start, start + column.width())
                                .boxed()
                                .flatMap(j -> where(featureName(names, j), row -> row.features.applyAsDouble(j) == 1));
                    // A category's numeric code means nothing to a reader. And such a column has so many categories
                    // that few have enough rows.
                    case CODE -> Stream.empty();
                };
        // If few values of the column are known, they all fall into one bin, which may still be too small to report.
        boolean isEnough = where("", row -> !Double.isNaN(value.applyAsDouble(row)))
                .findAny()
                .isPresent();
        return Stream.concat(
                isEnough ? known : Stream.empty(),
                where(column.name() + " missing", row -> Double.isNaN(value.applyAsDouble(row))));
    }

    static String date(double days) {
        return LocalDate.ofEpochDay((long) Math.floor(days)).toString();
    }

    static String featureName(List<String> names, int feature) {
        return names.isEmpty() ? "feature " + (feature + 1) : names.get(feature);
    }

    private Stream<Subset> where(String name, Predicate<Row> chosen) {
        Sums sums = new Sums();
        Set<Object> distinct = new HashSet<>();
        rows.stream().filter(chosen).forEach(row -> {
            add(sums, row);
            distinct.add(row.source);
        });
        return distinct.size() < MIN_ROWS ? Stream.empty() : Stream.of(sums.subset(name, total));
    }

    /**
     * Cuts the rows into bins of about equal size, from low values to high. Rows with the same value stay in one bin.
     * Rows with the same {@code identity} count only once toward {@link #MIN_ROWS}.
     */
    private Stream<Subset> bins(
            String prefix, ToDoubleFunction<Row> value, Function<Row, Object> identity, DoubleFunction<String> text) {
        double[] values = rows.stream().mapToDouble(value).toArray();
        double[] sorted = Arrays.stream(values)
                .filter(number -> !Double.isNaN(number))
                .sorted()
                .toArray();
        Set<Object> seen = new HashSet<>();
        double[] distinct = rows.stream()
                .filter(row -> seen.add(identity.apply(row)))
                .mapToDouble(value)
                .filter(number -> !Double.isNaN(number))
                .sorted()
                .toArray();
        List<Integer> ends = new ArrayList<>(List.of(0));
        for (int end = 1; end < sorted.length && ends.size() < MAX_BINS; end++) {
            int start = ends.get(ends.size() - 1);
            if (sorted[end] > sorted[end - 1] && end - start >= sorted.length / MAX_BINS) {
                int before = Correlation.countBelow(distinct, sorted[end]);
                if (before - Correlation.countBelow(distinct, sorted[start]) >= MIN_ROWS
                        && distinct.length - before >= MIN_ROWS) {
                    ends.add(end);
                }
            }
        }
        double[] lowest = ends.stream()
                .filter(start -> start < sorted.length)
                .mapToDouble(start -> sorted[start] + 0.0)
                .toArray();
        ends.add(sorted.length);
        List<Sums> sums = Stream.generate(Sums::new).limit(lowest.length).toList();
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                int found = Arrays.binarySearch(lowest, values[i] + 0.0);
                add(sums.get(found >= 0 ? found : -found - 2), rows.get(i));
            }
        }
        return IntStream.range(0, lowest.length).mapToObj(bin -> sums.get(bin)
                .subset(
                        prefix + "[" + text.apply(lowest[bin]) + ", " + text.apply(sorted[ends.get(bin + 1) - 1]) + "]",
                        total));
    }

    private static void add(Sums sums, Row row) {
        sums.add(row.outcome.weight(), row.outcome.isCovered(), row.outcome.width());
    }
}
