package io.multisplit.io.results;

import io.multisplit.data.Fraction;
import io.multisplit.evaluation.DistributionResult;
import io.multisplit.evaluation.ProbabilityResult;
import io.multisplit.evaluation.Result;
import io.multisplit.evaluation.Subset;
import io.multisplit.evaluation.Summary;
import io.multisplit.io.internal.sink.Cell;
import io.multisplit.io.internal.sink.Spelling;
import io.multisplit.io.internal.sink.TextStyle;
import io.multisplit.spi.Guarantee;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lays out the results of an evaluation as a line per method and level. The aligned format, {@link OutputFormat#TABLE},
 * has only the main columns.
 */
final class ResultTable {
    private static final int WIDTH_BANDS = 4;

    /**
     * In the aligned format, up to this many groups or classes get a column each. If there are more, a short table
     * lists the worst covered.
     */
    private static final int MOST_PARTS = 5;

    private static final List<Map.Entry<String, Function<ProbabilityResult, Double>>> PROBABILITY_FIGURES = List.of(
            Map.entry("log_loss", found -> found.calibrated().logLoss()),
            Map.entry("log_loss_raw", found -> found.raw().logLoss()),
            Map.entry("brier", found -> found.calibrated().brierScore()),
            Map.entry("brier_raw", found -> found.raw().brierScore()));

    private final Map<String, Function<Result, Cell>> columns = new LinkedHashMap<>();
    private final List<Result> results;
    private final DistributionColumns asked;
    private final Output output;
    private final boolean whole;

    ResultTable(List<Result> results, DistributionColumns asked, Output output) {
        this.results = results;
        this.asked = asked;
        this.output = output;
        whole = output.format() != OutputFormat.TABLE;
    }

    void write(TargetView view) {
        String size = view.sizeName();
        columns.put("method", result -> Cell.text(result.method()));
        add("alpha", result -> result.alpha().doubleValue());
        add("guarantee", result -> floor(result.guarantee(), output));
        if (whole
                && results.stream()
                        .anyMatch(result -> result.guarantee().confidence().isPresent())) {
            add("confidence", result -> result.guarantee()
                    .confidence()
                    .map(Fraction::doubleValue)
                    .orElse(Double.NaN));
        }
        add("coverage", result -> result.coverage().mean());
        add(size, result -> result.width().mean());
        add("coverage_se", result -> result.coverage().standardError());
        add(size + "_se", result -> result.width().standardError());
        view.addMain(this);
        if (whole) {
            addSpread("coverage", Result::coverage);
            addSpread(size, Result::width);
            view.addShapes(this);
            columns.put("assumptions", result -> Cell.text(assumptions(result.guarantee())));
        }
        if (results.stream().anyMatch(result -> result.seedVariation().isPresent())) {
            add("seed_variation", result -> result.seedVariation().orElse(Double.NaN));
        }
        if (results.stream().anyMatch(result -> result.lambdaCheck().isPresent())) {
            columns.put("lambda_supported", result -> result.lambdaCheck()
                    .map(check -> Cell.whole(check.largestSupported()))
                    .orElse(Cell.number(Double.NaN)));
        }
        addSubsets("_group_", size, Result::byGroup);
        addSubsets("_class_", size, Result::byClass);
        view.addLast(this);
        if (whole) {
            add("coverage_worst_fifth", result -> result.worstFifth().coverage());
            add("coverage_worst_fifth_se", result -> result.worstFifth().standardError());
            columns.put("worst_fifth", result -> Cell.text(result.worstFifth().description()));
        }
        Function<Result, List<Cell>> line = result ->
                columns.values().stream().map(cell -> cell.apply(result)).toList();
        output.writeSmall(
                List.copyOf(columns.keySet()), results.stream().map(line).toList());
        if (!whole) {
            writeWorst("group", size, Result::byGroup);
            writeWorst("class", size, Result::byClass);
            if (asked.probabilities) {
                writeProbabilities();
            }
            writeWorstFifth();
            writeFootnotes();
        }
    }

    /**
     * Returns the guaranteed coverage. The aligned format shows four decimals, so it is rounded down first: rounding up
     * would claim more than is proven.
     */
    static double floor(Guarantee guarantee, Output output) {
        return output.format() == OutputFormat.TABLE
                ? (double) guarantee.floor().times(10_000).floor() / 10_000
                : guarantee.floor().doubleValue();
    }

    void add(String name, ToDoubleFunction<Result> figure) {
        columns.put(name, result -> Cell.number(figure.applyAsDouble(result)));
    }

    private void add(String name, Function<Result, Stream<Subset>> rows, ToDoubleFunction<Subset> figure) {
        add(name, result -> rows.apply(result).mapToDouble(figure).findFirst().orElse(Double.NaN));
    }

    /**
     * The guaranteed coverage is never shown without its assumptions. Those are too long for a column, so they follow
     * the table.
     */
    private void writeFootnotes() {
        output.write("\n");
        Claim.footnotes(results.stream().map(result -> new Claim(result.method(), result.alpha(), result.guarantee())))
                .forEach(this::writeWrapped);
    }

    /** The description of the worst fifth is too long for a column, so it follows the table. */
    private void writeWorstFifth() {
        output.write("\nThe worst fifth (the 20% of the test rows that look hardest in advance):\n");
        results.forEach(result -> writeWrapped(
                result.method() + ", alpha " + result.alpha() + ": " + SetsFindings.inWords(result.worstFifth())));
    }

    private void writeWrapped(String sentence) {
        output.write(Spelling.text(TextStyle.TABLE, sentence)
                        .replaceAll("\\G(.{1," + (Spelling.TERMINAL_WIDTH - 3) + "}|\\S+)(?: |$)", "$1\n  ")
                        .stripTrailing()
                + "\n");
    }

    void addDistribution() {
        if (whole || asked.asksDistributions()) {
            BiConsumer<String, Function<DistributionResult, Double>> add = (name, figure) ->
                    add(name, result -> result.distribution().map(figure).orElse(Double.NaN));
            add.accept("crps", DistributionResult::crps);
            List<String> quantiles = List.copyOf(asked.quantiles.keySet());
            quantiles.forEach(level ->
                    add.accept("below_q_" + level, found -> found.sharesBelow().get(quantiles.indexOf(level))));
            List<String> thresholds = List.copyOf(asked.thresholds.keySet());
            thresholds.forEach(value -> add.accept(
                    "brier_above_" + value, found -> found.brierScores().get(thresholds.indexOf(value))));
        }
    }

    void addProbabilities() {
        if (whole) {
            PROBABILITY_FIGURES.forEach(figure -> add(
                    figure.getKey(),
                    result -> result.probabilities().map(figure.getValue()).orElse(Double.NaN)));
        }
    }

    /**
     * In the aligned format, the figures on probabilities get a table of their own, since the main table has no room
     * for them.
     */
    private void writeProbabilities() {
        output.write("\nThe calibrated probabilities and the model's raw ones; lower is better:\n");
        output.writeSmall(
                Stream.concat(Stream.of("method"), PROBABILITY_FIGURES.stream().map(Map.Entry::getKey))
                        .toList(),
                results.stream()
                        .flatMap(result -> result.probabilities().stream().map(found -> Stream.concat(
                                        Stream.of(Cell.text(result.method())),
                                        PROBABILITY_FIGURES.stream()
                                                .map(figure -> Cell.number(
                                                        figure.getValue().apply(found))))
                                .toList()))
                        .distinct()
                        .toList());
    }

    private void addSubsets(String infix, String size, Function<Result, List<Subset>> subsets) {
        for (String name : whole || names(subsets).size() <= MOST_PARTS ? names(subsets) : List.<String>of()) {
            Function<Result, Stream<Subset>> rows = result -> subsets.apply(result).stream()
                    .filter(subset -> subset.name().equals(name));
            add("coverage" + infix + name, rows, Subset::coverage);
            if (whole) {
                add(size + infix + name, rows, Subset::width);
            }
        }
    }

    private List<String> names(Function<Result, List<Subset>> subsets) {
        return results.stream()
                .map(subsets)
                .flatMap(List::stream)
                .map(Subset::name)
                .distinct()
                .toList();
    }

    private void writeWorst(String kind, String size, Function<Result, List<Subset>> subsets) {
        if (names(subsets).size() > MOST_PARTS) {
            List<List<Cell>> lines = new ArrayList<>();
            for (Result result : results) {
                SetsFindings.worstFirst(subsets.apply(result))
                        .limit(MOST_PARTS)
                        .forEach(part -> lines.add(List.of(
                                Cell.text(result.method()),
                                Cell.number(result.alpha().doubleValue()),
                                Cell.text(part.name()),
                                Cell.number(part.share()),
                                Cell.number(part.coverage()),
                                Cell.number(part.width()))));
            }
            output.write("\nThe " + MOST_PARTS + " that are covered least; the other formats list more:\n");
            output.writeSmall(List.of("method", "alpha", kind, "share", "coverage", size), lines);
        }
    }

    void addBreakdown(int bins) {
        if (whole) {
            IntStream.range(0, bins)
                    .forEach(bin -> add(
                            "coverage_prediction_" + (bin + 1),
                            result -> result.byPrediction().stream().skip(bin),
                            Subset::coverage));
            columns.put(
                    "worst_feature",
                    result -> Cell.text(result.worstByFeature().stream()
                            .map(Subset::name)
                            .findFirst()
                            .orElse("")));
            add("coverage_worst_feature", result -> result.worstByFeature().stream(), Subset::coverage);
        }
    }

    void addWidthBands() {
        IntStream.range(0, WIDTH_BANDS).forEach(band -> {
            add(
                    "coverage_band_" + (band + 1),
                    result -> result.byWidth().stream().skip(band),
                    Subset::coverage);
            add("width_band_" + (band + 1), result -> result.byWidth().stream().skip(band), Subset::width);
        });
    }

    private static String assumptions(Guarantee guarantee) {
        return Stream.of(List.of(guarantee.sampling()), guarantee.assumptions(), guarantee.notes())
                .flatMap(List::stream)
                .collect(Collectors.joining("; "));
    }

    private void addSpread(String name, Function<Result, Summary> summary) {
        add(name + "_min", result -> summary.apply(result).min());
        add(name + "_q1", result -> summary.apply(result).lowerQuartile());
        add(name + "_median", result -> summary.apply(result).median());
        add(name + "_q3", result -> summary.apply(result).upperQuartile());
        add(name + "_max", result -> summary.apply(result).max());
    }
}
