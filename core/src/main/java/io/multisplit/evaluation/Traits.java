package io.multisplit.evaluation;

import io.multisplit.data.SourceColumn;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.plan.TargetKind;
import io.multisplit.internal.rows.Features;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the {@link Trait}s of some test rows from their columns and predictions, each with a way to describe it. */
final class Traits {
    /** A column of codes may have thousands of categories, and a trait for each would make the forest slow. */
    private static final int MAX_CATEGORIES = 32;

    private final List<List<Breakdown.Row>> byRepeat;
    private final List<Breakdown.Row> rows;

    private Traits(List<List<Breakdown.Row>> byRepeat) {
        this.byRepeat = byRepeat;
        rows = byRepeat.stream().flatMap(List::stream).toList();
    }

    /** Returns the traits that are not the same for all rows. Rows are numbered through all repeats, in order. */
    static List<Trait> of(
            List<List<Breakdown.Row>> byRepeat, TargetKind kind, List<SourceColumn> columns, List<String> names) {
        Traits traits = new Traits(byRepeat);
        int[] starts = Features.starts(columns);
        return Stream.concat(
                        IntStream.range(0, columns.size())
                                .boxed()
                                .flatMap(c -> traits.ofColumn(columns.get(c), starts[c], names)),
                        traits.ofPredictions(kind))
                .filter(Trait::varies)
                .toList();
    }

    private Stream<Trait> ofColumn(SourceColumn column, int start, List<String> names) {
        String name = column.name();
        return switch (column.kind()) {
            case NUMBER -> Stream.of(new Trait(feature(start), ordered(name, "above", Figures::number)));
            case DATE -> Stream.of(new Trait(feature(start), ordered(name, "after", Breakdown::date)));
            case INDICATORS ->
                IntStream.range(start, start + column.width())
                        .mapToObj(j -> new Trait(feature(j), category(name, Breakdown.featureName(names, j))));
            case CODE -> ofCodes(name, feature(start));
        };
    }

    /** The rows do not know which category a code stands for, and a range of codes would mean nothing to a reader. */
    private static Stream<Trait> ofCodes(String name, double[] codes) {
        return Stream.concat(
                Stream.of(
                        new Trait(codes, range -> Optional.of(name + " missing").filter(words -> range.isMissing()))),
                categories(
                        codes,
                        code -> range -> Optional.of("one particular value of " + name)
                                .filter(words -> !range.isMissing() && range.lowest() == 1)));
    }

    private Stream<Trait> ofPredictions(TargetKind kind) {
        Trait amount = new Trait(values(Breakdown.Row::amount), ordered("a prediction", "above", Figures::number));
        Trait size = new Trait(
                byRepeat.stream()
                        .flatMapToDouble(repeat -> Arrays.stream(kind.comparableSizes(repeat.stream()
                                .mapToDouble(row -> row.outcome().width())
                                .toArray())))
                        .toArray(),
                range -> range.isMissing() || range.hasLowerEnd() == range.hasUpperEnd()
                        ? Optional.empty()
                        : Optional.of(
                                range.hasLowerEnd() ? kind.largeSet(range.lowest()) : kind.smallSet(range.highest())));
        // For labels the amount is NaN, and the point prediction is the index of the likeliest class.
        Stream<Trait> likeliest = categories(
                values(row -> Double.isNaN(row.amount()) ? row.point() : Double.NaN),
                label -> range -> range.isMissing()
                        ? Optional.empty()
                        : Optional.of((range.lowest() == 1 ? "the prediction '" : "a prediction other than '")
                                + kind.classes().get((int) label) + "'"));
        return Stream.concat(Stream.of(amount, size), likeliest);
    }

    /** Returns a trait for each of the commonest codes, which is 1 for its rows and 0 for others. */
    private static Stream<Trait> categories(double[] codes, DoubleFunction<Trait.Wording> wording) {
        Map<Double, Integer> counts = new TreeMap<>();
        Arrays.stream(codes).filter(code -> !Double.isNaN(code)).forEach(code -> counts.merge(code, 1, Integer::sum));
        return counts.entrySet().stream()
                .sorted(Comparator.comparingInt(code -> -code.getValue()))
                .limit(MAX_CATEGORIES)
                .map(code -> new Trait(
                        Arrays.stream(codes)
                                .map(value -> Double.isNaN(value) ? value : value == code.getKey() ? 1 : 0)
                                .toArray(),
                        wording.apply(code.getKey())));
    }

    private static Trait.Wording ordered(String name, String above, DoubleFunction<String> text) {
        return range -> {
            if (range.isMissing()) {
                return Optional.of(name + " missing");
            }
            String lowest = text.apply(range.lowest());
            String highest = text.apply(range.highest());
            String words;
            if (range.lowest() == range.highest()) {
                words = (range.isOutside() ? "other than " : "equal to ") + lowest;
            } else if (!range.hasLowerEnd()) {
                words = "up to " + highest;
            } else if (!range.hasUpperEnd()) {
                words = above + " " + text.apply(range.justBelow());
            } else {
                words = (range.isOutside() ? "outside " : "from ") + lowest + " to " + highest;
            }
            return Optional.of(name + " " + words);
        };
    }

    /** A table names an indicator like "town=Ely". */
    private static Trait.Wording category(String column, String indicator) {
        String value = indicator.startsWith(column + "=") ? indicator.substring(column.length() + 1) : indicator;
        return range -> Optional.of(column
                + (range.isMissing() ? " missing" : (range.lowest() == 1 ? " '" : " other than '") + value + "'"));
    }

    private double[] feature(int feature) {
        return values(row -> row.features().applyAsDouble(feature));
    }

    private double[] values(ToDoubleFunction<Breakdown.Row> value) {
        return rows.stream().mapToDouble(value).toArray();
    }
}
