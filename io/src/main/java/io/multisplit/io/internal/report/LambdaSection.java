package io.multisplit.io.internal.report;

import io.multisplit.evaluation.LambdaCheck;
import io.multisplit.evaluation.Result;
import io.multisplit.internal.message.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * The section on the λ check, which tests the extra assumption of a vote with λ above 0. It draws the distribution of
 * V, the number of splits that miss a row's true value, and both sides of the assumed inequality for each λ.
 */
public final class LambdaSection {

    private LambdaSection() {}

    public static Markup of(Result result, LambdaCheck check) {
        LambdaCheck.Condition asked = check.inQuestion();
        int drop = check.vote().missesToDrop();
        String verdict = check.largestSupported() >= asked.lambda()
                ? "These test rows suggest that this holds."
                : "These test rows do not show that, so do not rely on that guarantee; the rule calibrated is about as narrow and needs no extra assumption.";
        Markup meaning = Markup.tag(
                "p",
                "A vote with λ above 0, such as leftskewed, gives narrower sets, but its guarantee needs one more thing: the vote must seldom be close. "
                        + "When they miss a true value, either few of them should, or nearly all, and not just enough to outvote the others. "
                        + verdict);
        String finding = check.toString().replace("lambda", "λ").replace("tau", "τ");
        String ofMisses = "How many splits miss the true value at λ = " + asked.lambda() + ". Not drawn: none does for "
                + Figures.percent(asked.distribution().get(0)) + " of the rows. From " + drop
                + " misses on (red), the set misses too.";
        String ofSides =
                "The two sides of the condition. Blue stands for true values that the vote keeps although some splits miss them, and red for those that it only just drops. Blue has to be at least as high as red. Bands are two standard errors; the dashed line is the largest supported λ.";
        return Markup.section(
                "The λ check: " + ResultsSection.name(result),
                meaning,
                Markup.paragraph("aside", finding),
                Markup.sideBySide(
                        Markup.figure(distribution(asked, drop), ofMisses), Markup.figure(sides(check), ofSides)));
    }

    private static Markup distribution(LambdaCheck.Condition condition, int missesToDrop) {
        List<Double> shares = condition.distribution();
        Axis x = Chart.halfAcross(0.5, shares.size() - 0.5);
        Axis y = Chart.halfUp(1.05 * Math.max(1e-3, Collections.max(shares.subList(1, shares.size()))));
        Chart chart = Chart.half(x, "splits that miss, V", y, "share of rows");
        for (int v = 1; v < shares.size(); v++) {
            if (shares.get(v) > 0) {
                chart.box(
                        v < missesToDrop ? "set" : "outside",
                        x.at(v - 0.4),
                        y.at(0),
                        x.at(v + 0.4),
                        y.at(shares.get(v)));
            }
        }
        return chart.svg("the distribution of V");
    }

    private static Markup sides(LambdaCheck check) {
        List<LambdaCheck.Condition> all = check.conditions();
        Axis x = Chart.halfAcross(0, Math.max(1, all.get(all.size() - 1).lambda()));
        Axis y = Chart.halfUp(1.05
                * all.stream()
                        .mapToDouble(c -> Math.max(c.left() + 2 * c.leftError(), c.right() + 2 * c.rightError()))
                        .reduce(1e-3, Math::max));
        Chart chart = Chart.half(x, "λ", y, "side of the condition");
        BiConsumer<String, Function<LambdaCheck.Condition, double[]>> draw = (side, estimate) -> {
            IntFunction<Stream<double[]>> edge = errors -> all.stream().map(c ->
                    new double[] {x.at(c.lambda()), y.at(estimate.apply(c)[0] + errors * estimate.apply(c)[1])});
            List<double[]> back = new ArrayList<>(edge.apply(-2).toList());
            Collections.reverse(back);
            chart.path(
                    side + " band", Stream.concat(edge.apply(2), back.stream()).flatMapToDouble(Arrays::stream));
            chart.path(side + " curve", edge.apply(0).flatMapToDouble(Arrays::stream));
        };
        draw.accept("left", c -> new double[] {c.left(), c.leftError()});
        draw.accept("right", c -> new double[] {c.right(), c.rightError()});
        chart.line("truth", x.at(check.largestSupported()), y.to(), x.at(check.largestSupported()), y.from());
        return chart.svg("both sides of the lambda condition");
    }
}
