package io.multisplit.io.internal.report;

import static io.multisplit.internal.message.Figures.number;
import static io.multisplit.internal.message.Figures.percent;

import io.multisplit.evaluation.Result;
import io.multisplit.evaluation.Subset;
import io.multisplit.evaluation.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Coverage and width per method, overall and in subsets of the rows. */
final class ResultsSection {

    private static final int MAX_FEATURES = 12;

    private ResultsSection() {}

    static String name(Result result) {
        return result.method() + ", α = " + result.alpha();
    }

    static Markup overall(List<Result> results) {
        boolean repeated = results.get(0).repeats() > 1;
        boolean labels = results.get(0).hasLabels();
        String width = labels ? "Size" : "Width";
        return Markup.section(
                "Coverage and " + measure(results),
                Markup.sideBySide(
                        Markup.figure(
                                boxes(results, true),
                                (repeated
                                                ? "Coverage over "
                                                        + results.get(0).repeats() + " repeats."
                                                : "Coverage of this one fit, with two standard errors.")
                                        + " The dot is the mean, and the red mark is the proven floor of the long-run mean."),
                        Markup.figure(
                                boxes(results, false),
                                width + " over all test rows: quartiles, extremes and the mean."
                                        + (labels ? "" : " What is infinite runs to the edge."))),
                Markup.table(
                        Stream.of(
                                        List.of("Method", "Floor", "Coverage", "s.e.", width, "s.e."),
                                        labels
                                                ? List.of("Empty", "Single")
                                                : List.of("Interval score", "Empty", "In pieces", "Unbounded"),
                                        List.of("Seed variation"))
                                .flatMap(List::stream)
                                .toList(),
                        results.stream().map(ResultsSection::row).toList()));
    }

    static Markup subsets(List<Result> results) {
        return Markup.join(
                subsets("Coverage by class", "Class", results, Result::byClass),
                subsets("Coverage by group", "Group", results, Result::byGroup),
                subsets("Coverage by predicted value", "Predictions", results, Result::byPrediction),
                subsets(
                        "Where each feature is covered worst",
                        "Rows",
                        results,
                        result -> result.worstByFeature().stream()
                                .limit(MAX_FEATURES)
                                .toList()),
                subsets("Coverage by " + measure(results), "Sets", results, Result::byWidth));
    }

    private static String measure(List<Result> results) {
        return results.stream().anyMatch(Result::hasLabels) ? "size" : "width";
    }

    private static List<String> row(Result result) {
        List<String> cells = new ArrayList<>(List.of(
                name(result),
                GuaranteeSection.floor(result.guarantee())
                        + (result.guarantee().assumptions().isEmpty() ? "" : ", if the assumptions above hold"),
                percent(result.coverage().mean()),
                Double.isNaN(result.coverage().standardError())
                        ? "-"
                        : percent(result.coverage().standardError()),
                number(result.width().mean()),
                number(result.width().standardError())));
        cells.addAll(
                result.hasLabels()
                        ? List.of(percent(result.emptyShare()), percent(result.singleShare()))
                        : List.of(
                                number(result.intervalScore()),
                                percent(result.emptyShare()),
                                percent(result.severalPiecesShare()),
                                percent(result.unboundedShare())));
        cells.add(number(result.seedVariation().orElse(Double.NaN)));
        return cells;
    }

    private static Markup subsets(
            String title, String heading, List<Result> results, Function<Result, List<Subset>> part) {
        List<List<String>> rows = results.stream()
                .flatMap(result -> part.apply(result).stream()
                        .map(subset -> List.of(
                                name(result),
                                subset.name(),
                                percent(subset.share()),
                                percent(subset.coverage()),
                                number(subset.width()))))
                .toList();
        return rows.isEmpty()
                ? Markup.NOTHING
                : Markup.section(
                        title,
                        Markup.table(
                                List.of("Method", heading, "Share of rows", "Coverage", "Mean " + measure(results)),
                                rows));
    }

    private static Markup boxes(List<Result> results, boolean coverage) {
        List<Summary> summaries = results.stream()
                .map(result -> coverage ? coverageSpread(result) : result.width())
                .toList();
        DoubleStream floors = results.stream()
                .mapToDouble(result -> coverage ? result.guarantee().floor().doubleValue() : 0);
        Axis x = Axis.around(
                DoubleStream.concat(
                        floors,
                        summaries.stream()
                                .flatMapToDouble(
                                        s -> DoubleStream.of(s.min(), s.median(), s.upperQuartile(), s.max()))),
                10,
                Chart.RIGHT);
        Chart chart = Chart.ofRows(
                results.stream().map(ResultsSection::name).toList(), x, coverage ? "coverage" : measure(results));
        for (int i = 0; i < results.size(); i++) {
            Summary s = summaries.get(i);
            double y = Chart.middleOfRow(i);
            chart.line("whisker", x.at(s.min()), y, x.at(s.max()), y);
            chart.box("set", x.at(s.lowerQuartile()), y - 7, x.at(s.upperQuartile()), y + 7);
            chart.line("whisker", x.at(s.median()), y - 7, x.at(s.median()), y + 7);
            chart.dot("inside", x.at(s.mean()), y, 3);
            if (coverage) {
                double floor = x.at(results.get(i).guarantee().floor().doubleValue());
                chart.line("limit", floor, y - 10, floor, y + 10);
            }
        }
        return chart.svg("box plots of " + (coverage ? "coverage" : measure(results)));
    }

    /** One fit has no spread over repeats, so its whiskers show the uncertainty of its test rows. */
    private static Summary coverageSpread(Result result) {
        Summary s = result.coverage();
        if (result.repeats() > 1 || Double.isNaN(s.standardError())) {
            return s;
        }
        return new Summary(
                s.mean(),
                s.standardError(),
                Math.max(0, s.mean() - 2 * s.standardError()),
                s.mean(),
                s.mean(),
                s.mean(),
                Math.min(1, s.mean() + 2 * s.standardError()));
    }
}
