package io.multisplit.io.internal;

import io.multisplit.evaluation.DistributionResult;
import io.multisplit.evaluation.LambdaCheck;
import io.multisplit.evaluation.Result;
import io.multisplit.evaluation.Subset;
import io.multisplit.evaluation.Summary;
import io.multisplit.spi.Guarantee;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lays out the results of an evaluation as a line per method and level. */
public final class ResultTable {
    private static final int WIDTH_BANDS = 4;
    private static final int PREDICTION_BINS = 10;

    private ResultTable() {}

    /** Returns the results in a format. The form for terminals has only the main columns. */
    public static byte[] format(OutputFormat format, List<Result> results, Requests requests) {
        Map<String, Function<Result, Object>> columns = new LinkedHashMap<>();
        boolean whole = format != OutputFormat.TABLE;
        boolean labels = results.stream().anyMatch(Result::hasLabels);
        String width = labels ? "size" : "width";
        columns.put("method", Result::method);
        columns.put("alpha", result -> result.alpha().doubleValue());
        // A table rounds, and must not round a floor up.
        columns.put(
                "guarantee",
                result -> whole
                        ? result.guarantee().floor().doubleValue()
                        : (double) result.guarantee().floor().times(10_000).floor() / 10_000);
        columns.put("coverage", result -> result.coverage().mean());
        columns.put(width, result -> result.width().mean());
        columns.put("coverage_se", result -> result.coverage().standardError());
        columns.put(width + "_se", result -> result.width().standardError());
        if (labels) {
            columns.put("empty", Result::emptyShare);
            columns.put("single", Result::singleShare);
        } else {
            columns.put("interval_score", Result::intervalScore);
        }
        if (whole) {
            addSpread(columns, "coverage", Result::coverage);
            addSpread(columns, width, Result::width);
            if (!labels) {
                addShapes(columns);
            }
            columns.put("assumptions", ResultTable::assumptions);
        }
        if (results.stream().anyMatch(result -> result.seedVariation().isPresent())) {
            columns.put("seed_variation", result -> result.seedVariation().orElse(Double.NaN));
        }
        if (results.stream().anyMatch(result -> result.lambdaCheck().isPresent())) {
            columns.put("lambda_supported", result -> result.lambdaCheck()
                    .<Object>map(LambdaCheck::largestSupported)
                    .orElse(Double.NaN));
        }
        List<String> figures = whole ? List.of("coverage", width) : List.of("coverage");
        addSubsets(columns, figures, "_group_", results, Result::byGroup);
        addSubsets(columns, figures, "_class_", results, Result::byClass);
        if (whole) {
            addBreakdown(columns, labels ? 0 : PREDICTION_BINS);
        }
        if (!labels && (whole || !requests.isEmpty())) {
            addDistribution(columns, requests);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(ResultWriter.format(
                format,
                List.copyOf(columns.keySet()),
                results.stream()
                        .map(result -> columns.values().stream()
                                .map(cell -> cell.apply(result))
                                .toList())
                        .toList()));
        if (!whole) {
            out.writeBytes(Spelling.wrapped(footnotes(results), 2).getBytes(StandardCharsets.UTF_8));
        }
        return out.toByteArray();
    }

    /** A floor is never shown without what it assumes, and that is too long for a column. */
    private static String footnotes(List<Result> results) {
        Map<Guarantee, Set<String>> methods = new LinkedHashMap<>();
        results.forEach(result -> methods.computeIfAbsent(result.guarantee(), same -> new LinkedHashSet<>())
                .add(result.method()));
        StringBuilder text = new StringBuilder("\n");
        methods.forEach((guarantee, names) -> text.append(
                        Spelling.text(OutputFormat.TABLE, String.join(", ", names) + ": " + guarantee))
                .append('\n'));
        return text.toString();
    }

    private static void addDistribution(Map<String, Function<Result, Object>> columns, Requests requests) {
        BiConsumer<String, Function<DistributionResult, Double>> add = (name, figure) ->
                columns.put(name, result -> result.distribution().map(figure).orElse(Double.NaN));
        add.accept("crps", DistributionResult::crps);
        List<String> quantiles = List.copyOf(requests.quantiles().keySet());
        quantiles.forEach(level ->
                add.accept("below_q_" + level, found -> found.sharesBelow().get(quantiles.indexOf(level))));
        List<String> thresholds = List.copyOf(requests.thresholds().keySet());
        thresholds.forEach(value ->
                add.accept("brier_above_" + value, found -> found.brierScores().get(thresholds.indexOf(value))));
    }

    private static void addSubsets(
            Map<String, Function<Result, Object>> columns,
            List<String> figures,
            String infix,
            List<Result> results,
            Function<Result, List<Subset>> subsets) {
        for (String name : results.stream()
                .flatMap(result -> subsets.apply(result).stream())
                .map(Subset::name)
                .distinct()
                .toList()) {
            Function<Result, Stream<Subset>> rows = result -> subsets.apply(result).stream()
                    .filter(subset -> subset.name().equals(name));
            figures.forEach(figure -> columns.put(
                    figure + infix + name, figure(rows, figure.equals("coverage") ? Subset::coverage : Subset::width)));
        }
    }

    private static void addBreakdown(Map<String, Function<Result, Object>> columns, int bins) {
        for (int bin = 0; bin < bins; bin++) {
            int lower = bin;
            columns.put(
                    "coverage_prediction_" + (bin + 1),
                    figure(result -> result.byPrediction().stream().skip(lower), Subset::coverage));
        }
        columns.put("worst_feature", result -> result.worstByFeature().stream()
                .map(Subset::name)
                .findFirst()
                .orElse(""));
        columns.put("coverage_worst_feature", figure(result -> result.worstByFeature().stream(), Subset::coverage));
    }

    private static void addShapes(Map<String, Function<Result, Object>> columns) {
        columns.put("empty", Result::emptyShare);
        columns.put("several_pieces", Result::severalPiecesShare);
        columns.put("unbounded", Result::unboundedShare);
        for (int band = 0; band < WIDTH_BANDS; band++) {
            int narrower = band;
            Function<Result, Stream<Subset>> rows =
                    result -> result.byWidth().stream().skip(narrower);
            columns.put("coverage_band_" + (band + 1), figure(rows, Subset::coverage));
            columns.put("width_band_" + (band + 1), figure(rows, Subset::width));
        }
    }

    private static String assumptions(Result result) {
        Guarantee guarantee = result.guarantee();
        return Stream.of(List.of(guarantee.sampling()), guarantee.assumptions(), guarantee.notes())
                .flatMap(List::stream)
                .collect(Collectors.joining("; "));
    }

    private static void addSpread(
            Map<String, Function<Result, Object>> columns, String name, Function<Result, Summary> summary) {
        columns.put(name + "_min", summary.andThen(Summary::min));
        columns.put(name + "_q1", summary.andThen(Summary::lowerQuartile));
        columns.put(name + "_median", summary.andThen(Summary::median));
        columns.put(name + "_q3", summary.andThen(Summary::upperQuartile));
        columns.put(name + "_max", summary.andThen(Summary::max));
    }

    private static Function<Result, Object> figure(
            Function<Result, Stream<Subset>> rows, ToDoubleFunction<Subset> figure) {
        return result -> rows.apply(result).mapToDouble(figure).findFirst().orElse(Double.NaN);
    }
}
