package io.multisplit.io.internal.report;

import io.multisplit.LabelPredictor;
import io.multisplit.Predictor;
import io.multisplit.data.LabelPrediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.evaluation.Result;
import io.multisplit.evaluation.Subset;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How each class is covered, how large the sets are, and some rows' sets with their votes. */
public final class LabelsSection {
    private static final int MAX_BARS = 12;
    private static final int SHOWN_ROWS = 15;

    private LabelsSection() {}

    public static Markup of(Result result) {
        double floor = result.guarantee().floor().doubleValue();
        return Markup.section(
                "Classes and sizes: " + ResultsSection.name(result),
                Markup.sideBySide(
                        Markup.figure(
                                bars(
                                        result.byClass().stream()
                                                .sorted(Comparator.comparingDouble(Subset::coverage))
                                                .limit(MAX_BARS)
                                                .toList(),
                                        Subset::coverage,
                                        "coverage",
                                        OptionalDouble.of(floor)),
                                "The true classes that are covered least. The red line is the floor, which holds for each class only if each is calibrated on its own rows."),
                        Markup.figure(
                                bars(
                                        result.byWidth().stream()
                                                .map(size -> new Subset(
                                                        "size " + size.name(),
                                                        size.share(),
                                                        size.coverage(),
                                                        size.width()))
                                                .toList(),
                                        Subset::share,
                                        "share of rows",
                                        OptionalDouble.empty()),
                                "How many labels the sets hold. An empty set is a miss, and nothing is proven for the rows that get a single label.")));
    }

    private static Markup bars(List<Subset> parts, ToDoubleFunction<Subset> share, String title, OptionalDouble floor) {
        Axis x = new Axis(0, 1, 10, Chart.RIGHT - 10);
        Chart chart = Chart.ofRows(parts.stream().map(Subset::name).toList(), x, title);
        for (int i = 0; i < parts.size(); i++) {
            double y = Chart.middleOfRow(i);
            chart.box("set", x.at(0), y - 7, x.at(share.applyAsDouble(parts.get(i))), y + 7);
            floor.ifPresent(level -> chart.line("limit", x.at(level), y - 10, x.at(level), y + 10));
        }
        return chart.svg("bars of the " + title);
    }

    public static Markup rows(Sample sample) {
        Predictor predictor = sample.predictor();
        Rows rows = sample.rows().slice(0, Math.min(SHOWN_ROWS, sample.rows().size()));
        List<LabelPrediction<String>> predictions = LabelPredictor.of(predictor).predict(rows);
        return Markup.section(
                "The first sets",
                Markup.table(
                        List.of("Row", "True label", "Most likely", "Set", "Covered"),
                        IntStream.range(0, rows.size())
                                .mapToObj(row -> {
                                    Set<String> set = predictions.get(row).set();
                                    String truth = Double.isNaN(sample.targets()[row])
                                            ? ""
                                            : sample.classes().get((int) sample.targets()[row]);
                                    List<PredictionSet> ballots = predictor.ballots(rows, row);
                                    return List.of(
                                            Integer.toString(row + 1),
                                            truth,
                                            predictions.get(row).label(),
                                            set.isEmpty()
                                                    ? "(empty)"
                                                    : set.stream()
                                                            .map(label -> label
                                                                    + votes(
                                                                            ballots,
                                                                            predictor
                                                                                    .classes()
                                                                                    .indexOf(label)))
                                                            .collect(Collectors.joining(", ")),
                                            truth.isEmpty() ? "" : set.contains(truth) ? "yes" : "no");
                                })
                                .toList()),
                predictor.votesNeeded().isEmpty()
                        ? Markup.NOTHING
                        : Markup.tag(
                                "p",
                                "In brackets are the splits that hold a label; it needs "
                                        + predictor.votesNeeded().getAsInt() + " of "
                                        + predictor.fitted().orElseThrow().size() + ".",
                                "class",
                                "aside"));
    }

    private static String votes(List<PredictionSet> ballots, int label) {
        return ballots.isEmpty()
                ? ""
                : " ("
                        + ballots.stream()
                                .filter(ballot -> ballot.contains(label))
                                .count() + ")";
    }
}
