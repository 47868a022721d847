package io.multisplit.io.results;

import io.multisplit.JointPredictor;
import io.multisplit.data.InputException;
import io.multisplit.data.JointData;
import io.multisplit.evaluation.JointResult;
import io.multisplit.evaluation.LambdaCheck;
import io.multisplit.evaluation.Subset;
import io.multisplit.evaluation.Summary;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.internal.report.About;
import io.multisplit.io.internal.report.Answer;
import io.multisplit.io.internal.report.BoxSection;
import io.multisplit.io.internal.report.Frame;
import io.multisplit.io.internal.report.GuaranteeSection;
import io.multisplit.io.internal.report.KeptRows;
import io.multisplit.io.internal.report.Markup;
import io.multisplit.io.internal.report.RowTables;
import io.multisplit.io.internal.report.SetWords;
import io.multisplit.io.internal.report.WeakSpots;
import io.multisplit.io.internal.sink.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The results of a run with several targets. A box is one row's sets for all targets together.
 *
 * @param results one for each rule and level, or none if no test row had all targets
 * @param rows test rows, of which the page draws one
 */
record JointFindings(
        List<JointPredictor> predictors, List<JointResult> results, Optional<JointData> rows, Tested tested)
        implements RunFindings {
    /** The text in the column {@code target} on the line that describes the whole box. */
    private static final String ALL = "(all)";

    @Override
    public List<String> summary(Predicate<LambdaCheck> shown) {
        return Stream.concat(
                        Claim.summary(claims()).stream(),
                        results.stream()
                                .map(result -> "Observed (" + result.method() + ", alpha " + result.alpha() + "): "
                                        + Figures.percent(result.coverage().mean())
                                        + " of the test rows have all targets covered; the median volume (the product of a row's widths) is "
                                        + Figures.number(result.volume().median())))
                .toList();
    }

    private Stream<Claim> claims() {
        return predictors.stream().map(one -> new Claim(one.name(), one.alpha(), one.guarantee()));
    }

    /**
     * Writes a line for the whole box, and then one for each target. A figure that a line does not have is left empty.
     */
    @Override
    public void writeTable(Output output) {
        if (results.isEmpty()) {
            throw new InputException("no test row had all targets, so there is no evaluation to write");
        }
        List<String> groups = results.stream()
                .flatMap(result -> result.byGroup().stream().map(Subset::name))
                .distinct()
                .toList();
        List<String> names = new ArrayList<>(List.of(
                "method",
                "target",
                "alpha",
                "guarantee",
                "coverage",
                "coverage_se",
                "width",
                "volume",
                "volume_median"));
        groups.forEach(group -> names.add("coverage_group_" + group));
        List<List<Cell>> lines = new ArrayList<>();
        for (JointResult result : results) {
            DoubleStream byGroup = groups.stream().mapToDouble(group -> result.byGroup().stream()
                    .filter(part -> part.name().equals(group))
                    .mapToDouble(Subset::coverage)
                    .findFirst()
                    .orElse(Double.NaN));
            DoubleStream sizes = DoubleStream.of(
                    Double.NaN, result.volume().mean(), result.volume().median());
            lines.add(line(result, ALL, result.coverage(), DoubleStream.concat(sizes, byGroup), output));
            for (JointResult.Side side : result.sides()) {
                DoubleStream blanks = DoubleStream.generate(() -> Double.NaN).limit(2L + groups.size());
                DoubleStream width = DoubleStream.of(side.width().mean());
                lines.add(line(result, side.target(), side.coverage(), DoubleStream.concat(width, blanks), output));
            }
        }
        output.writeSmall(names, lines);
    }

    private static List<Cell> line(
            JointResult result, String target, Summary coverage, DoubleStream rest, Output output) {
        DoubleStream first = DoubleStream.of(
                result.alpha().doubleValue(),
                ResultTable.floor(result.guarantee(), output),
                coverage.mean(),
                coverage.standardError());
        return Stream.concat(
                        Stream.of(Cell.text(result.method()), Cell.text(target)),
                        DoubleStream.concat(first, rest).mapToObj(Cell::number))
                .toList();
    }

    @Override
    public String html(About about, Predicate<LambdaCheck> shown) {
        List<String> targets = predictors.get(0).targets();
        List<KeptRows> kept = tested.rows().get();
        List<RowTables> tables = kept.stream().map(RowTables::new).toList();
        List<Answer.Line> methods = lines(kept);
        List<Markup> widths = IntStream.range(0, tables.size())
                .mapToObj(i -> tables.get(i).widths(" for " + targets.get(i)))
                .toList();
        return Frame.around(
                "Joint prediction sets for "
                        + String.join(", ", predictors.get(0).targets()),
                about,
                new Answer(targets, new SetWords.Numbers(), methods, kept, tested.isDrawn() ? 0 : tested.labelled(), 1)
                        .markup(about.warnings()),
                tested.section(tables, methods),
                WeakSpots.section(
                        results.stream()
                                .map(result -> WeakSpots.of(result, tested.labelled()))
                                .toList(),
                        "volume"),
                Markup.join(widths.stream().limit(1).toList()),
                Markup.folded(
                        "The widest intervals of the other targets",
                        Markup.join(widths.stream().skip(1).toList())),
                BoxSection.results(results),
                rows.map(test -> BoxSection.ofFirstRow(predictors.get(0), test)).orElse(Markup.NOTHING),
                GuaranteeSection.of(Claim.shared(claims())));
    }

    private List<Answer.Line> lines(List<KeptRows> kept) {
        return results.isEmpty()
                ? Claim.unmeasured(claims().toList(), kept)
                : results.stream()
                        .map(one -> new Answer.Line(
                                one.method(),
                                one.alpha(),
                                one.guarantee(),
                                one.coverage().mean(),
                                one.sides().stream()
                                        .map(side -> side.width().mean())
                                        .toList()))
                        .toList();
    }
}
