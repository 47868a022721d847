package io.multisplit.io.results;

import io.multisplit.FittedSplits;
import io.multisplit.Predictor;
import io.multisplit.Progress;
import io.multisplit.SplitGroupSummary;
import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.data.Setting;
import io.multisplit.evaluation.Evaluation;
import io.multisplit.evaluation.LambdaCheck;
import io.multisplit.evaluation.Method;
import io.multisplit.evaluation.Result;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.internal.report.About;
import io.multisplit.io.internal.report.KeptRows;
import io.multisplit.io.internal.report.Sample;
import io.multisplit.io.internal.report.Warnings;
import io.multisplit.io.table.SeriesTable;
import io.multisplit.series.Ahead;
import io.multisplit.series.Backtest;
import io.multisplit.series.Track;
import io.multisplit.spi.Refinement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a run proved and measured. It can be written as one self-contained HTML page, as a table, or as a few lines of
 * text. {@link Predictions} gives one for test rows, and the methods here give one for other runs.
 *
 * <p>Immutable and thread-safe: each {@code with} method returns a changed copy.
 */
public final class Report {
    private static final int SUMMARY_ROWS = 256;

    private final RunFindings findings;
    private final List<String> description;
    private final List<Diagnostic> diagnostics;
    private final Predicate<LambdaCheck> shown;

    private Report(
            RunFindings findings,
            List<String> description,
            List<Diagnostic> diagnostics,
            Predicate<LambdaCheck> shown) {
        this.findings = findings;
        this.description = description;
        this.diagnostics = diagnostics;
        this.shown = shown;
    }

    /**
     * Builds a report that describes the first predictor's splits, and merges the notes of all predictors with the
     * diagnostics in {@code found}. A note is dropped if a warning says the same.
     */
    static Report of(SetsFindings findings, Rows rows, List<String> more, Stream<Diagnostic> found) {
        List<String> lines = new ArrayList<>();
        findings.predictors().stream().limit(1).forEach(first -> first.fitted()
                .ifPresent(fitted -> describe(fitted, rows, first.alpha(), findings.view(), lines)));
        lines.addAll(more);
        List<Diagnostic> all = Diagnostic.merged(Stream.concat(
                findings.predictors().stream()
                        .flatMap(predictor -> predictor.diagnostics().stream())
                        .filter(one -> !one.isWarning()),
                found));
        Set<Diagnostic.Case> warned = all.stream()
                .filter(Diagnostic::isWarning)
                .flatMap(one -> one.cases().stream())
                .collect(Collectors.toSet());
        return new Report(
                findings,
                lines,
                all.stream()
                        .filter(one -> one.isWarning() || !warned.containsAll(one.cases()))
                        .toList(),
                check -> true);
    }

    /** Describes the splits of the first of several targets. */
    static Report of(JointFindings findings, List<String> more, List<Diagnostic> found) {
        Predictor first = findings.predictors().get(0).sides().get(0);
        List<String> lines = new ArrayList<>();
        describe(first.fitted().orElseThrow(), Rows.of(), first.alpha(), new TargetView.Numbers(), lines);
        lines.addAll(more);
        return new Report(findings, lines, found, check -> true);
    }

    /**
     * Adds a line for each group of splits. If there are several groups, their widths are compared on the first few of
     * {@code rows}.
     */
    private static void describe(FittedSplits fitted, Rows rows, Fraction alpha, TargetView view, List<String> lines) {
        boolean isMixed = fitted.summary(Rows.of(), alpha).size() > 1;
        for (SplitGroupSummary group :
                fitted.summary(rows.slice(0, isMixed ? Math.min(rows.size(), SUMMARY_ROWS) : 0), alpha)) {
            lines.add("Splits: " + group.count() + " of " + group.learner().replaceFirst(":.*\\[.*", "")
                    + " with the score " + group.score() + ", calibrated on " + Figures.number(group.calibrationRows())
                    + (group.calibrationRows() == 1 ? " row" : " rows")
                    + (Double.isFinite(group.meanWidth())
                            ? "; one split's sets have a mean " + view.sizeName() + " of "
                                    + Figures.number(group.meanWidth())
                            : ""));
        }
        if (fitted.design().refinements().contains(Refinement.WEIGHTS)) {
            lines.add("Weights: the effective sample size is " + Figures.number(fitted.effectiveSampleSize()));
        }
    }

    /**
     * Reports results that were measured already. {@code target} is the name to show for the target column.
     *
     * @throws InputException if there are none
     */
    public static Report of(String target, List<Result> results) {
        return of(target, List.of(), results, DistributionColumns.NONE, Optional.empty(), Tested.NONE, Rows.of());
    }

    /**
     * Runs an evaluation and reports it. The quantiles and probabilities in {@code asked} are measured too, and the
     * pictures show the first repeat.
     *
     * @throws InputException as {@link Evaluation#run(List)} does, or if there is no method
     */
    public static Report of(
            String target, Evaluation evaluation, List<Method> methods, DistributionColumns asked, Progress progress) {
        List<Predictor> first = new ArrayList<>();
        List<Result> results = evaluation
                .withDistributions(asked.levels(), asked.values())
                .withProbabilities(asked.probabilities)
                .run(methods, progress, first::addAll);
        Dataset rows = evaluation.firstTestRows();
        return of(
                target,
                first,
                results,
                asked,
                first.stream().findFirst().map(predictor -> Batch.of(rows)
                        .sample(methods.get(0).name(), predictor, target)),
                new Tested(
                        () -> first.stream()
                                .limit(1)
                                .map(predictor -> kept(target, predictor, rows))
                                .toList(),
                        rows.size(),
                        true),
                rows.rows());
    }

    private static KeptRows kept(String target, Predictor predictor, Dataset rows) {
        KeptRows kept = new KeptRows(target, TargetView.of(predictor.classes()).words(), List.of(), 1);
        Batch.of(rows).addTo(kept, predictor, predictor.predictWithPoints(rows.rows()));
        return kept;
    }

    private static Report of(
            String target,
            List<Predictor> predictors,
            List<Result> results,
            DistributionColumns asked,
            Optional<Sample> sample,
            Tested tested,
            Rows rows) {
        if (results.isEmpty()) {
            throw new InputException("a report needs at least one method");
        }
        // Each method would repeat a note with its own counts, so the first one's notes stand for all.
        Stream<Diagnostic> warnings = results.stream()
                .flatMap(result -> result.diagnostics().stream())
                .filter(Diagnostic::isWarning);
        SetsFindings findings =
                new SetsFindings(target, predictors, List.copyOf(results), asked, sample, tested, Optional.empty());
        return of(findings, rows, List.of(), Stream.concat(results.get(0).diagnostics().stream(), warnings));
    }

    /**
     * Reports what some predictors of one fit prove, before there are test rows. Groups of splits are compared on
     * {@code rows}.
     *
     * @throws InputException if there is no predictor, or the rows do not match those of the fit
     */
    public static Report of(String target, List<Predictor> predictors, Rows rows) {
        List<Predictor> all = Predictions.of(predictors).predictors;
        SetsFindings findings = new SetsFindings(
                target, all, List.of(), DistributionColumns.NONE, Optional.empty(), Tested.NONE, Optional.empty());
        return of(
                findings,
                rows,
                List.of(),
                all.stream().map(Predictor::diagnostics).flatMap(List::stream));
    }

    /**
     * Runs a backtest, which predicts time series step by step through their past, and reports the sets.
     *
     * @throws InputException as {@link Backtest#run(Series)} does
     */
    public static Report of(SeriesTable table, Backtest backtest, Progress progress) {
        List<Track> tracks = backtest.run(table.series(), progress).tracks();
        return new Report(new SeriesFindings(table, tracks), List.of(), backtest.diagnostics(), check -> true);
    }

    /**
     * Forecasts the next steps of time series and reports them, with the quantiles that are asked for.
     *
     * @throws InputException as {@link Ahead#run(Series)} does, or if probabilities of exceeding are asked for
     */
    public static Report of(SeriesTable table, Ahead ahead, DistributionColumns asked, Progress progress) {
        if (!asked.thresholds.isEmpty() || asked.pValues || asked.probabilities) {
            throw new InputException(
                    "a forecast gives quantiles, but no probabilities of exceeding a limit or of labels, and no p-values");
        }
        Ahead.Outcome outcome = ahead.quantiles(asked.levels()).run(table.series(), progress);
        return new Report(
                new AheadFindings(table, outcome, asked.names().toList()),
                List.of(),
                outcome.diagnostics(),
                check -> true);
    }

    /**
     * Returns this report without the λ checks of votes with λ = 0, whose guarantee does not depend on the check. This
     * affects the summary and the HTML page; the table keeps all checks.
     */
    public Report withoutIdleLambdaChecks() {
        return new Report(
                findings, description, diagnostics, check -> check.vote().lambda() > 0);
    }

    /**
     * Returns one result for each method and level. The list is empty if no test row had a target, and also for time
     * series and for several targets.
     */
    public List<Result> results() {
        return findings instanceof SetsFindings sets ? sets.results() : List.of();
    }

    /** Returns the run's warnings, with those of one kind merged, and its notes. */
    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    /**
     * Returns, a line each, what was fitted, what is proven and what was measured. The words may change between
     * releases.
     */
    public List<String> summary() {
        return Stream.concat(described(), findings.summary(shown).stream()).toList();
    }

    /**
     * Returns the {@link #summary} to print next to the table that {@link #writeTable(Output)} writes to this output.
     * If that is an aligned table on a terminal, the summary leaves out what the table says too.
     */
    public List<String> summaryBeside(Output table) {
        return table.isWatched()
                ? Stream.concat(described(), findings.summaryBesideTable(shown).stream())
                        .toList()
                : summary();
    }

    private Stream<String> described() {
        return Stream.concat(
                description.stream(),
                Diagnostic.texts(diagnostics, false).stream().map(note -> "note: " + note));
    }

    /**
     * Writes the table in the format that the file's name asks for.
     *
     * @throws InputException as {@link #writeTable(Output)} does
     */
    public void writeTable(Path file) {
        try (Output output = Output.to(file)) {
            writeTable(output);
            output.commit();
        }
    }

    /**
     * Writes the evaluation as a line per method and level, or for time series, the sets.
     *
     * @throws InputException if no test row had a target, or the file cannot be written
     */
    public void writeTable(Output output) {
        findings.writeTable(output);
    }

    /**
     * Writes the HTML page.
     *
     * @throws InputException if the file cannot be written
     */
    public void writeHtml(Path file) {
        try (Output output = Output.to(file)) {
            writeHtml(output, List.of(), List.of(), List.of(), UnaryOperator.identity());
            output.commit();
        }
    }

    /**
     * Writes the HTML page for a front end, which knows more of the run and has its own words for settings.
     *
     * @param origin lines on where the page comes from, such as the files and the command
     * @param before lines on what happened before this run, such as which data were read
     * @param warnings further warnings, such as those of the training file
     * @param wording changes a message, as by {@link Setting#reword}
     * @throws InputException if the file cannot be written
     */
    public void writeHtml(
            Output output,
            List<String> origin,
            List<String> before,
            List<Diagnostic> warnings,
            UnaryOperator<String> wording) {
        List<Diagnostic> warned = Diagnostic.merged(
                Stream.concat(warnings.stream(), diagnostics.stream()).filter(Diagnostic::isWarning));
        output.write(findings.html(
                new About(
                        origin,
                        Stream.concat(before.stream(), described()).map(wording).toList(),
                        new Warnings(warned, wording)),
                shown));
    }
}
