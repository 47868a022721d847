package io.multisplit.io.results;

import io.multisplit.Predictor;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.evaluation.LambdaCheck;
import io.multisplit.evaluation.Result;
import io.multisplit.evaluation.Subset;
import io.multisplit.evaluation.WorstFifth;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.internal.report.About;
import io.multisplit.io.internal.report.Answer;
import io.multisplit.io.internal.report.DistributionSection;
import io.multisplit.io.internal.report.Frame;
import io.multisplit.io.internal.report.GuaranteeSection;
import io.multisplit.io.internal.report.KeptRows;
import io.multisplit.io.internal.report.LambdaSection;
import io.multisplit.io.internal.report.Markup;
import io.multisplit.io.internal.report.ReliabilitySection;
import io.multisplit.io.internal.report.ResultsSection;
import io.multisplit.io.internal.report.RowTables;
import io.multisplit.io.internal.report.Sample;
import io.multisplit.io.internal.report.WeakSpots;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The results of an ordinary run: one target, and rows that are no time series.
 *
 * @param predictors the predictors, whose guarantees are stated if there are no results
 * @param results one for each method and level, or none if no test row had a target
 * @param remarks the lines that end the summary, in place of the details of each result
 */
record SetsFindings(
        String target,
        List<Predictor> predictors,
        List<Result> results,
        DistributionColumns asked,
        Optional<Sample> sample,
        Tested tested,
        Optional<List<String>> remarks)
        implements RunFindings {
    TargetView view() {
        return predictors.isEmpty()
                ? TargetView.of(results.get(0))
                : TargetView.of(predictors.get(0).classes());
    }

    private Stream<Claim> claims() {
        return results.isEmpty()
                ? predictors.stream()
                        .map(predictor -> new Claim(predictor.name(), predictor.alpha(), predictor.guarantee()))
                : results.stream().map(result -> new Claim(result.method(), result.alpha(), result.guarantee()));
    }

    @Override
    public List<String> summary(Predicate<LambdaCheck> shown) {
        List<String> lines = new ArrayList<>(Claim.summary(claims()));
        remarks.ifPresentOrElse(lines::addAll, () -> results.forEach(result -> addDetails(result, shown, true, lines)));
        return lines;
    }

    /** Leaves out the worst fifths and the guarantees, since the aligned table ends with them. */
    @Override
    public List<String> summaryBesideTable(Predicate<LambdaCheck> shown) {
        List<String> lines = new ArrayList<>();
        results.forEach(result -> addDetails(result, shown, false, lines));
        return results.isEmpty() ? summary(shown) : lines;
    }

    /** Returns a guarantee as the end of a line, or nothing if an earlier line ends with it. */
    private static String once(Object guarantee, List<String> lines) {
        String end = "; " + guarantee;
        return lines.stream().anyMatch(line -> line.endsWith(end)) ? "" : end;
    }

    private void addDetails(Result result, Predicate<LambdaCheck> shown, boolean withFifth, List<String> lines) {
        String of = " (" + result.method() + ", alpha " + result.alpha() + "): ";
        lines.add(view().weakest(result, of));
        if (!result.worstByFeature().isEmpty()) {
            lines.add("Lowest coverage" + of + lowest(result.worstByFeature()));
        }
        if (withFifth) {
            lines.add("Worst fifth" + of + inWords(result.worstFifth()));
        }
        result.distribution()
                .ifPresent(found -> lines.add("Distributions" + of + "the mean CRPS is " + Figures.number(found.crps())
                        + (asked.asksDistributions() ? once(found.guarantee(), lines) : "")));
        result.probabilities()
                .filter(any -> asked.probabilities)
                .ifPresent(found -> lines.add("Probabilities" + of + "the log loss is "
                        + Figures.number(found.calibrated().logLoss()) + ", and the raw model's "
                        + Figures.number(found.raw().logLoss()) + once(found.guarantee(), lines)));
        result.lambdaCheck().filter(shown).ifPresent(check -> lines.add("Lambda check" + of + check));
    }

    static String inWords(WorstFifth fifth) {
        return Double.isNaN(fifth.coverage())
                ? fifth.description()
                : Figures.percent(fifth.coverage()) + " covered, with a standard error of "
                        + Figures.percent(fifth.standardError()) + "; " + fifth.description();
    }

    /** Of parts that are covered equally, the larger one comes first. */
    static Stream<Subset> worstFirst(List<Subset> parts) {
        return parts.stream()
                .sorted(Comparator.comparingDouble(Subset::coverage).thenComparingDouble(part -> -part.share()));
    }

    static String lowest(List<Subset> parts) {
        return worstFirst(parts)
                .limit(3)
                .map(part -> Figures.percent(part.coverage()) + " for " + part.name())
                .collect(Collectors.joining(", "));
    }

    @Override
    public void writeTable(Output output) {
        if (results.isEmpty()) {
            throw new InputException("no test row had a target, so there is no evaluation to write");
        }
        new ResultTable(results, asked, output).write(view());
    }

    @Override
    public String html(About about, Predicate<LambdaCheck> shown) {
        // Votes with one threshold and level have the same check, whatever their own λ.
        Map<List<Fraction>, Markup> checks = new LinkedHashMap<>();
        results.forEach(result -> result.lambdaCheck()
                .filter(check -> check.vote().splits() > 1 && shown.test(check))
                .ifPresent(check -> checks.computeIfAbsent(
                        List.of(check.vote().tau(), check.vote().alpha()), key -> LambdaSection.of(result, check))));
        TargetView view = view();
        List<KeptRows> kept = tested.rows().get();
        List<RowTables> tables = kept.stream().map(RowTables::new).toList();
        List<Answer.Line> methods = lines(kept);
        int repeats = results.stream().mapToInt(Result::repeats).findFirst().orElse(1);
        return Frame.around(
                "Prediction sets for " + target,
                about,
                new Answer(List.of(target), view.words(), methods, kept, tested.labelled(), repeats)
                        .markup(about.warnings()),
                tested.section(tables, methods),
                WeakSpots.section(
                        results.stream()
                                .map(result -> WeakSpots.of(result, tested.labelled(), view.words()))
                                .toList(),
                        view.sizeName()),
                Markup.join(tables.stream()
                        .map(one -> one.widths(
                                methods.size() > 1 ? ": " + methods.get(0).name() : ""))
                        .toList()),
                view.sections(results, kept.stream().findFirst(), methods.get(0).method()),
                Markup.folded("Coverage of every kind of row", new ResultsSection(results, view.sizeName()).subsets()),
                sample.map(view::vote).orElse(Markup.NOTHING),
                GuaranteeSection.of(Claim.shared(claims())),
                Markup.join(List.copyOf(checks.values())),
                ReliabilitySection.of(results),
                sample.map(rows -> DistributionSection.of(rows, results)).orElse(Markup.NOTHING));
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
                                List.of(one.width().mean())))
                        .toList();
    }
}
