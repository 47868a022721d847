package io.multisplit.cli;

import io.multisplit.FittedSplits;
import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.SplitGroupSummary;
import io.multisplit.data.Fraction;
import io.multisplit.data.Promise;
import io.multisplit.data.Rows;
import io.multisplit.evaluation.Result;
import io.multisplit.evaluation.Subset;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.internal.Spelling;
import io.multisplit.io.internal.report.About;
import io.multisplit.io.internal.report.Report;
import io.multisplit.io.internal.report.SeriesReport;
import io.multisplit.io.model.SavedModel;
import io.multisplit.io.table.SeriesTable;
import io.multisplit.io.table.Table;
import io.multisplit.series.Track;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Refinement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells the user, on standard error, what was done. It remembers what it said, for the report. */
final class Narrator {
    private static final int MAX_WARNINGS = 50;
    private static final int MAX_TRACKS = 6;
    private static final int SUMMARY_ROWS = 256;

    private final Terminal terminal;
    private final boolean quiet;
    private final Supplier<List<String>> origin;
    private final Set<String> noted = new HashSet<>();
    private final List<String> description = new ArrayList<>();
    private final Map<String, Guarantee> guarantees = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** {@code origin} gives the lines by which a report says how it was made. */
    Narrator(Terminal terminal, boolean quiet, Supplier<List<String>> origin) {
        this.origin = origin;
        this.terminal = terminal;
        this.quiet = quiet;
    }

    Bar bar(String task) {
        return bar(task, true);
    }

    Bar bar(String task, boolean wanted) {
        return new Bar(task, wanted && terminal.showsErr() && !quiet ? Optional.of(terminal.err()) : Optional.empty());
    }

    /** Shows that a file is being read. */
    <T> T reading(Supplier<T> file) {
        try (Bar bar = bar("Reading")) {
            bar.count(0, -1);
            return file.get();
        }
    }

    void say(String line) {
        if (!quiet) {
            terminal.message(line);
        }
    }

    void describe(String line) {
        description.add(line);
        say(line);
    }

    /** Describes a run in flags, which can be pasted from a terminal even where they take several lines. */
    void flags(String line) {
        description.add(line);
        say(terminal.showsErr() ? Spelling.continued(line) : line);
    }

    /** Warnings change what the numbers mean, so even a quiet run prints them, each once. */
    void warn(Collection<String> lines) {
        for (String line : lines) {
            if (warnings.size() < MAX_WARNINGS && warnings.add(line)) {
                terminal.message("warning: " + line
                        + (warnings.size() == MAX_WARNINGS ? "\nwarning: any further warnings are not shown" : ""));
            }
        }
    }

    void data(Table table) {
        reading(table.notes(), table.warnings());
        describe("Data: " + table.data().size() + " rows and "
                + table.data().rows().featureCount() + " features, to predict "
                + table.schema().target()
                + (table.schema().hasLabels()
                        ? ", which has " + table.data().classes().size() + " classes"
                        : ""));
    }

    void reading(List<String> notes, List<String> doubts) {
        notes.stream().filter(note -> !doubts.contains(note)).forEach(note -> say("note: " + note));
        warn(doubts);
    }

    void tracks(List<Track> tracks) {
        for (Track track : tracks.subList(0, Math.min(MAX_TRACKS, tracks.size()))) {
            Promise promise = track.promise();
            int window = SeriesReport.window(track);
            if (promise.outcomes() > 0) {
                say("Observed (" + SeriesReport.name(track) + "): " + Figures.percent(track.coverage()) + " of "
                        + promise.outcomes() + " outcomes are covered, and "
                        + Figures.percent(Arrays.stream(track.rollingCoverage(window))
                                .filter(Double::isFinite)
                                .min()
                                .orElseThrow())
                        + " of the worst " + window + " in a row; the mean width is "
                        + Figures.number(track.meanWidth()));
            }
            say("Promise (" + promise.tracker() + "): " + promise);
        }
        if (tracks.size() > MAX_TRACKS) {
            DoubleSummaryStatistics all = tracks.stream()
                    .mapToDouble(Track::coverage)
                    .filter(Double::isFinite)
                    .summaryStatistics();
            say("There are " + (tracks.size() - MAX_TRACKS) + " more, each with its own promise"
                    + (all.getCount() == 0
                            ? ""
                            : "; all cover from " + Figures.percent(all.getMin()) + " to "
                                    + Figures.percent(all.getMax())));
        }
    }

    SeriesReport report(SeriesTable table, List<Track> tracks) {
        return new SeriesReport(about(), warnings, table, tracks);
    }

    void advice(MultiSplit plan, int rows, int features) {
        plan.advice(rows, features).forEach(line -> say("note: " + line));
    }

    void model(Path file, SavedModel saved) {
        Map<String, String> facts = saved.provenance();
        describe("Model: " + file + ", fitted by multisplit " + facts.get("multisplit") + " on " + facts.get("rows")
                + " rows with seed " + facts.get("seed") + ", to predict "
                + saved.schema().target());
    }

    /** Says what each group of splits is. Several are compared on the first of some rows. */
    void splits(Predictor predictor, Rows rows) {
        predictor.fitted().ifPresent(fitted -> splits(fitted, rows, predictor.alpha()));
    }

    private void splits(FittedSplits fitted, Rows rows, Fraction alpha) {
        boolean isMixed = fitted.summary(Rows.of(), alpha).size() > 1;
        for (SplitGroupSummary group :
                fitted.summary(rows.slice(0, isMixed ? Math.min(rows.size(), SUMMARY_ROWS) : 0), alpha)) {
            describe("Splits: " + group.count() + " of " + group.learner().replaceFirst(":.*\\[.*", "")
                    + " with the score " + group.score()
                    + ", calibrated on " + Figures.number(group.calibrationRows()) + " rows"
                    + (Double.isFinite(group.meanWidth())
                            ? "; one split's sets have a mean "
                                    + (fitted.design().classes().isEmpty() ? "width" : "size") + " of "
                                    + Figures.number(group.meanWidth())
                            : ""));
        }
        if (fitted.design().refinements().contains(Refinement.WEIGHTS)) {
            describe("Weights: the effective sample size is " + Figures.number(fitted.effectiveSampleSize()));
        }
    }

    void guarantee(String method, Fraction alpha, Guarantee guarantee) {
        guarantees.put(method + ", α = " + alpha, guarantee);
        say("Guarantee (" + method + ", alpha " + alpha + "): " + guarantee);
    }

    void notes(Predictor predictor) {
        predictor.notes().stream()
                .filter(note -> !warnings.contains(note) && noted.add(note))
                .forEach(note -> describe("note: " + note));
    }

    void findings(List<Result> results, boolean withProof, boolean allLambdaChecks) {
        for (Result result : results) {
            String of = " (" + result.method() + ", alpha " + result.alpha() + "): ";
            say(
                    result.hasLabels()
                            ? "Classes covered least" + of
                                    + joined(
                                            result.byClass().stream()
                                                    .sorted(Comparator.comparingDouble(Subset::coverage))
                                                    .limit(3),
                                            part -> " for " + part.name())
                            : "Coverage by predicted value, low to high" + of
                                    + joined(result.byPrediction().stream(), bin -> ""));
            if (!result.worstByFeature().isEmpty()) {
                say("Lowest coverage" + of
                        + joined(result.worstByFeature().stream().limit(3), part -> " for " + part.name()));
            }
            result.distribution()
                    .ifPresent(found -> say("Distributions" + of + "the mean CRPS is " + Figures.number(found.crps())
                            + (withProof ? "; " + found.guarantee() : "")));
            result.lambdaCheck()
                    .filter(check -> allLambdaChecks || check.vote().lambda() > 0)
                    .ifPresent(check -> say("Lambda check" + of + check));
        }
    }

    private static String joined(Stream<Subset> parts, Function<Subset, String> label) {
        return parts.map(part -> Figures.percent(part.coverage()) + label.apply(part))
                .collect(Collectors.joining(", "));
    }

    Report report(String target, List<Result> results, Optional<Report.Sample> sample, boolean allLambdaChecks) {
        return new Report(
                "Prediction sets for " + target, about(), guarantees, warnings, results, sample, allLambdaChecks);
    }

    private About about() {
        return new About(List.copyOf(description), origin.get());
    }
}
