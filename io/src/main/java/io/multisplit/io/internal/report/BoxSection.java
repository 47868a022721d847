package io.multisplit.io.internal.report;

import io.multisplit.JointPredictor;
import io.multisplit.data.Interval;
import io.multisplit.data.JointData;
import io.multisplit.data.Prediction;
import io.multisplit.evaluation.JointResult;
import io.multisplit.internal.message.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The sections on several targets: how their boxes did, and a picture of one. */
public final class BoxSection {
    private BoxSection() {}

    public static Markup results(List<JointResult> results) {
        List<Markup> parts = new ArrayList<>();
        for (JointResult result : results) {
            parts.add(Markup.tag(
                    "p",
                    "Under " + result.method() + " at α = " + result.alpha() + ", all targets were in their sets on "
                            + Figures.percent(result.coverage().mean())
                            + " of the test rows. A row's intervals together form a box, whose volume is the product of their widths. The median volume was "
                            + Figures.number(result.volume().median()) + "."));
            parts.add(Markup.table(
                    List.of("Target", "Coverage", "Mean width"),
                    result.sides().stream()
                            .map(side -> List.of(
                                    side.target(),
                                    Figures.percent(side.coverage().mean()),
                                    Figures.number(side.width().mean())))
                            .toList()));
        }
        return results.isEmpty() ? Markup.NOTHING : Markup.section("How the boxes did", Markup.join(parts));
    }

    /** Draws the first two sides of a row's box, and lists all of them. */
    public static Markup ofFirstRow(JointPredictor predictor, JointData test) {
        List<String> targets = predictor.targets();
        List<Prediction> sides = predictor.predict(test.rows().slice(0, 1)).stream()
                .map(side -> side.get(0))
                .toList();
        boolean isKnown = !Double.isNaN(test.target(0, 0)) && !Double.isNaN(test.target(0, 1));
        Axis x = Chart.halfAcross(extent(sides.get(0), test.target(0, 0)));
        Axis y = Chart.halfUp(extent(sides.get(1), test.target(0, 1)));
        Chart chart = Chart.half(x, targets.get(0), y, targets.get(1));
        for (Interval across : sides.get(0).set().intervals()) {
            for (Interval up : sides.get(1).set().intervals()) {
                chart.box("set", x.at(across.lower()), y.at(up.lower()), x.at(across.upper()), y.at(up.upper()));
            }
        }
        double right = x.at(sides.get(0).point());
        double high = y.at(sides.get(1).point());
        chart.line("point", right - 6, high, right + 6, high);
        chart.line("point", right, high - 6, right, high + 6);
        if (isKnown) {
            boolean inside = IntStream.of(0, 1).allMatch(j -> sides.get(j).set().contains(test.target(0, j)));
            chart.dot(inside ? "inside" : "outside", x.at(test.target(0, 0)), y.at(test.target(0, 1)), 4);
        }
        String caption = "The first test row at α = " + predictor.alpha()
                + (targets.size() > 2 ? ", seen along its first two targets" : "") + ". The cross is the prediction"
                + (isKnown ? ", and the dot is the true value." : ".");
        Markup table = Markup.table(
                List.of("Target", "Prediction", "From", "To", "True value"),
                IntStream.range(0, targets.size())
                        .mapToObj(j -> cells(targets.get(j), sides.get(j), test.target(0, j)))
                        .toList());
        return Markup.section(
                "One row's box", Markup.sideBySide(Markup.figure(chart.svg("one row's box"), caption), table));
    }

    private static DoubleStream extent(Prediction side, double target) {
        return DoubleStream.concat(RowsSection.ends(side.set()), DoubleStream.of(side.point(), target));
    }

    private static List<String> cells(String name, Prediction side, double target) {
        boolean isEmpty = side.set().isEmpty();
        return List.of(
                name,
                Figures.number(side.point()),
                isEmpty ? "empty" : Figures.number(side.set().lower()),
                isEmpty ? "" : Figures.number(side.set().upper()),
                Double.isNaN(target) ? "" : Figures.number(target));
    }
}
