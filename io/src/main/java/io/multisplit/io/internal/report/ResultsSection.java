package io.multisplit.io.internal.report;

import static io.multisplit.internal.message.Figures.number;
import static io.multisplit.internal.message.Figures.percent;

import io.multisplit.evaluation.Result;
import io.multisplit.evaluation.Subset;
import io.multisplit.evaluation.Summary;
import io.multisplit.internal.message.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Coverage and width per method, overall and in subsets of the rows. {@code measure} is what the size of a set is
 * called.
 */
public record ResultsSection(List<Result> results, String measure) {

    private static final int MAX_FEATURES = 12;
    private static final int MAX_PARTS = 200;

    static String name(Result result) {
        return result.method() + ", α = " + result.alpha();
    }

    /**
     * Returns the section on overall coverage and size. The arguments are what the kind of target adds: a remark on the
     * sizes, and further columns with a legend that explains them and with their cells.
     */
    public Markup overall(String remark, String legend, List<String> headings, Function<Result, Stream<String>> cells) {
        if (results.isEmpty()) {
            return Markup.NOTHING;
        }
        boolean repeated = results.get(0).repeats() > 1;
        String width = Character.toUpperCase(measure.charAt(0)) + measure.substring(1);
        String spread = repeated
                ? "Coverage over " + Figures.count(results.get(0).repeats(), "repeat") + "."
                : "Coverage of this one fit, with two standard errors.";
        Markup charts = Markup.sideBySide(
                Markup.figure(
                        boxes(true),
                        spread + " The dot is the mean, and the red mark is what is guaranteed of the long-run mean."),
                Markup.figure(boxes(false), width + " over all test rows: quartiles, extremes and the mean." + remark));
        List<String> header =
                new ArrayList<>(List.of("Method", "Coverage", width, "Guarantee", "Coverage s.e.", width + " s.e."));
        header.addAll(headings);
        if (hasSeedVariation()) {
            header.add("Seed variation");
        }
        List<List<String>> rows =
                results.stream().map(result -> row(result, cells.apply(result))).toList();
        return Markup.section(
                "Coverage and " + measure,
                charts,
                Markup.table(header, rows),
                Markup.paragraph(
                        "aside",
                        "A standard error (s.e.) says how far chance alone typically moves a figure." + legend));
    }

    private boolean hasSeedVariation() {
        return results.stream().anyMatch(result -> result.seedVariation().isPresent());
    }

    /** Returns a table for each way to divide the rows. */
    public Markup subsets() {
        return Markup.join(
                worstFifth(),
                subsets("Coverage by class", "Class", Result::byClass),
                subsets("Coverage by group", "Group", Result::byGroup),
                subsets("Coverage by predicted value", "Predictions", Result::byPrediction),
                subsets("Where each feature is covered worst", "Rows", result -> result.worstByFeature().stream()
                        .limit(MAX_FEATURES)
                        .toList()),
                subsets("Coverage by " + measure, "Sets", Result::byWidth));
    }

    private Markup worstFifth() {
        if (results.isEmpty()) {
            return Markup.NOTHING;
        }
        List<List<String>> rows = results.stream()
                .map(result -> List.of(
                        name(result),
                        percent(result.coverage().mean()),
                        percentIfKnown(result.worstFifth().coverage()),
                        percentIfKnown(result.worstFifth().standardError()),
                        result.worstFifth().description()))
                .toList();
        return Markup.section(
                "The worst fifth",
                Markup.table(List.of("Method", "All rows", "Worst fifth", "s.e.", "Which rows"), rows),
                Markup.paragraph(
                        "aside",
                        "The coverage of the fifth of the test rows that looks hardest before their targets are known. How hard a row looks is learnt from the misses among other rows, so chance alone does not make the figure low."
                                + " The guarantee is an average over all rows, and promises nothing for these."));
    }

    private static String percentIfKnown(double share) {
        return Double.isNaN(share) ? "-" : percent(share);
    }

    private List<String> row(Result result, Stream<String> further) {
        List<String> cells = new ArrayList<>(List.of(
                name(result),
                percent(result.coverage().mean()),
                number(result.width().mean()),
                GuaranteeSection.floor(result.guarantee())
                        + (result.guarantee().assumptions().isEmpty() ? "" : ", if the assumptions below hold"),
                percentIfKnown(result.coverage().standardError()),
                number(result.width().standardError())));
        further.forEach(cells::add);
        if (hasSeedVariation()) {
            cells.add(number(result.seedVariation().orElse(Double.NaN)));
        }
        return cells;
    }

    /**
     * Each method gets a table of its own, since a column of their names would leave a phone no room for the figures.
     */
    private Markup subsets(String title, String heading, Function<Result, List<Subset>> part) {
        List<Markup> tables = results.stream()
                .filter(result -> !part.apply(result).isEmpty())
                .map(result -> Markup.join(
                        results.size() > 1 ? Markup.tag("h3", name(result)) : Markup.NOTHING,
                        Markup.table(
                                List.of(heading, "Coverage", "Mean " + measure, "Share of rows"),
                                listed(part.apply(result))
                                        .map(of -> List.of(
                                                of.name(),
                                                percent(of.coverage()),
                                                number(of.width()),
                                                percent(of.share())))
                                        .toList()),
                        part.apply(result).size() > MAX_PARTS
                                ? Markup.paragraph(
                                        "aside", "Only the " + MAX_PARTS + " that are covered least are listed.")
                                : Markup.NOTHING))
                .toList();
        return tables.isEmpty() ? Markup.NOTHING : Markup.section(title, Markup.join(tables));
    }

    /** Keeps the parts in their order, unless there are so many that only the worst can be listed. */
    private static Stream<Subset> listed(List<Subset> parts) {
        return parts.size() <= MAX_PARTS
                ? parts.stream()
                : parts.stream()
                        .sorted(Comparator.comparingDouble(Subset::coverage))
                        .limit(MAX_PARTS);
    }

    private Markup boxes(boolean coverage) {
        List<Summary> summaries = results.stream()
                .map(result -> coverage ? coverageSpread(result) : result.width())
                .toList();
        DoubleStream floors = results.stream()
                .mapToDouble(result -> coverage ? result.guarantee().floor().doubleValue() : 0);
        DoubleStream ends = summaries.stream()
                .flatMapToDouble(s -> DoubleStream.of(s.min(), s.median(), s.upperQuartile(), s.max()));
        Axis x = Axis.around(DoubleStream.concat(floors, ends), 10, Chart.RIGHT);
        Chart chart =
                Chart.ofRows(results.stream().map(ResultsSection::name).toList(), x, coverage ? "coverage" : measure);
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
        return chart.svg("box plots of " + (coverage ? "coverage" : measure));
    }

    /**
     * Returns the box plot of the coverage. A single fit has no spread over repeats, so its whiskers show two standard
     * errors.
     */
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
