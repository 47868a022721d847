package io.multisplit.io.internal.report;

import io.multisplit.evaluation.ProbabilityResult;
import io.multisplit.evaluation.Result;
import io.multisplit.internal.message.Figures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/** How well the probabilities of labels are calibrated, beside the model's own. */
public final class ReliabilitySection {
    private ReliabilitySection() {}

    /**
     * Returns a section for each fit whose probabilities were measured. Rules and levels that share a fit share those
     * too.
     */
    public static Markup of(List<Result> results) {
        Map<ProbabilityResult, Set<String>> methods = new LinkedHashMap<>();
        results.forEach(result -> result.probabilities()
                .ifPresent(found -> methods.computeIfAbsent(found, same -> new LinkedHashSet<>())
                        .add(result.method())));
        List<Markup> sections = new ArrayList<>();
        methods.forEach(
                (found, names) -> sections.add(
                        Markup.section(
                                "Probabilities: " + String.join(", ", names),
                                Markup.paragraph("claim", "Proven: " + found.guarantee()),
                                Markup.sideBySide(
                                        diagram("calibrated", found.calibrated()), diagram("raw", found.raw())),
                                Markup.paragraph(
                                        "aside",
                                        "In a reliability diagram the dots should follow the dashed diagonal. Each stands for the probabilities in one tenth, and a larger dot for more of them. Of two labels, only the second in sorted order is drawn."))));
        return Markup.join(sections);
    }

    private static Markup diagram(String kind, ProbabilityResult.Quality quality) {
        Axis x = Chart.halfAcross(0, 1);
        Axis y = Chart.halfUp(1);
        Chart chart = Chart.half(x, kind + " probability", y, "share that came true");
        chart.line("truth", x.at(0), y.at(0), x.at(1), y.at(1));
        List<ProbabilityResult.Bin> bins = quality.reliability();
        chart.path(
                "curve",
                bins.stream()
                        .flatMapToDouble(bin -> DoubleStream.of(x.at(bin.meanProbability()), y.at(bin.shareTrue()))));
        long most = bins.stream().mapToLong(ProbabilityResult.Bin::count).max().orElse(1);
        bins.forEach(bin -> chart.dot(
                "inside",
                x.at(bin.meanProbability()),
                y.at(bin.shareTrue()),
                2 + 4 * Math.sqrt((double) bin.count() / most)));
        return Markup.figure(
                chart.svg("the reliability diagram of the " + kind + " probabilities"),
                "The " + kind + " probabilities have a log loss of " + Figures.number(quality.logLoss())
                        + " and a Brier score of " + Figures.number(quality.brierScore()) + ". Lower is better.");
    }
}
