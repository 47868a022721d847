package io.multisplit.io.internal.report;

import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.internal.message.Figures;
import io.multisplit.spi.Design;
import io.multisplit.spi.Refinement;
import io.multisplit.spi.Vote;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Some rows' sets against their true values, and how the vote made one of them. */
public final class RowsSection {

    private static final int MAX_BALLOTS = 200;
    private static final int MAX_DRAWN = 150;

    /** A phone has room for so many row numbers side by side. */
    private static final int MAX_NAMED = 16;

    private final Sample sample;
    private final List<Prediction> predictions;

    public RowsSection(Sample sample) {
        this.sample = sample;
        predictions = sample.predictor().votesNeeded().isPresent()
                ? sample.predictor().predictWithPoints(sample.rows())
                : List.of();
    }

    /** Returns nothing unless the sets come from a vote. */
    public Markup vote() {
        OptionalInt needed = sample.predictor().votesNeeded();
        return needed.isPresent() ? vote(needed.getAsInt()) : Markup.NOTHING;
    }

    static DoubleStream ends(PredictionSet set) {
        return set.intervals().stream().flatMapToDouble(piece -> DoubleStream.of(piece.lower(), piece.upper()));
    }

    /** Draws the sets of the first rows, which are those of {@code method}. */
    public static Markup sets(KeptRows kept, String method) {
        List<TestRow> rows = kept.first().stream().limit(MAX_DRAWN).toList();
        boolean labelled = rows.stream().anyMatch(row -> row.truth().isKnown());
        return Markup.section(
                labelled ? "Sets against the true values" : "The sets",
                Markup.figure(
                        Chart.atBothWidths(width -> setsChart(rows, kept.target, width - 10)),
                        "The first " + Words.count(rows.size(), "test row") + " under " + method
                                + ", in order of their point prediction (the dash)."
                                + (rows.size() <= MAX_NAMED ? " Below each is its row number." : "")
                                + (labelled ? " Dots are true values; a large red one is outside its set." : "")));
    }

    private static Markup setsChart(List<TestRow> rows, String name, int right) {
        double[] targets = rows.stream().mapToDouble(row -> row.truth().value()).toArray();
        List<Prediction> predictions = rows.stream().map(TestRow::prediction).toList();
        List<Integer> order = IntStream.range(0, targets.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> predictions.get(row).point()))
                .toList();
        Axis y = Axis.around(
                DoubleStream.concat(
                        Arrays.stream(targets),
                        predictions.stream()
                                .flatMapToDouble(p -> DoubleStream.concat(ends(p.set()), DoubleStream.of(p.point())))),
                290,
                24);
        Chart chart = new Chart(right + 10, 316);
        chart.vertical(y, name, Chart.LEFT, right);
        double step = (right - Chart.LEFT) / (double) order.size();
        double half = Math.min(8, 0.36 * step);
        for (int place = 0; place < order.size(); place++) {
            Prediction prediction = predictions.get(order.get(place));
            double target = targets[order.get(place)];
            double x = Chart.LEFT + step * (place + 0.5);
            prediction
                    .set()
                    .intervals()
                    .forEach(piece -> chart.box("set", x - half, y.at(piece.lower()), x + half, y.at(piece.upper())));
            if (rows.size() <= MAX_NAMED) {
                chart.label(Long.toString(rows.get(order.get(place)).number()), "middle", x, 303);
            }
            chart.line("point", x - half, y.at(prediction.point()), x + half, y.at(prediction.point()));
            if (!Double.isNaN(target)) {
                boolean inside = prediction.set().contains(target);
                chart.dot(inside ? "inside" : "outside", x, y.at(target), inside ? Math.min(2, step / 2) : 3.5);
            }
        }
        return chart.svg("prediction sets");
    }

    private Markup vote(int needed) {
        Optional<Vote> terms = sample.predictor().vote();
        Design design = sample.predictor().fitted().orElseThrow().design();
        boolean endsApart = terms.isEmpty() && design.refinements().contains(Refinement.TAILS);
        // Prefer a row whose set has several separate intervals, since that shows best what a vote does.
        int row = IntStream.range(0, predictions.size())
                .filter(r -> predictions.get(r).set().intervals().size() > 1)
                .findFirst()
                .orElse(0);
        List<PredictionSet> ballots = sample.predictor().ballots(sample.rows(), row);
        String level = terms.map(
                        vote -> "a miss rate of " + Figures.number(vote.level().doubleValue()))
                .orElse("the same limit on its error score (the radius)");
        String held = endsApart
                ? "at least " + needed + " lower ends and as many upper ends allow."
                : "lie in at least " + needed + " of them.";
        String caption = "Test row " + (row + 1) + ". Each of the " + ballots.size() + " splits gives an interval at "
                + level + ". The set, shaded, holds the values that " + held
                + (Double.isNaN(sample.targets()[row]) ? "" : " The dashed line is the true value.");
        Markup chart = Chart.atBothWidths(width -> voteChart(row, ballots, needed, endsApart, width - 10));
        return Markup.section("How the splits vote", Markup.figure(chart, caption));
    }

    private Markup voteChart(int row, List<PredictionSet> ballots, int needed, boolean endsApart, int right) {
        double target = sample.targets()[row];
        Axis x = Axis.around(
                DoubleStream.concat(DoubleStream.of(target), ballots.stream().flatMapToDouble(RowsSection::ends)),
                Chart.LEFT,
                right);
        Axis votes = new Axis(0, ballots.size() * 1.05, 350, 230);
        Chart chart = new Chart(right + 10, 390);
        chart.horizontal(x, sample.target(), votes.to(), votes.from());
        chart.vertical(votes, "votes; a value needs " + needed + " (red line)", Chart.LEFT, right);
        // The title between the two panels stays clear of all lines.
        for (double[] panel : new double[][] {{20, 202}, {votes.to(), votes.from()}}) {
            predictions
                    .get(row)
                    .set()
                    .intervals()
                    .forEach(
                            piece -> chart.box("chosen", x.at(piece.lower()), panel[0], x.at(piece.upper()), panel[1]));
            if (!Double.isNaN(target)) {
                chart.line("truth", x.at(target), panel[0], x.at(target), panel[1]);
            }
        }
        int shown = Math.min(MAX_BALLOTS, ballots.size());
        chart.label(
                shown == ballots.size() ? "each split's interval" : "the first " + shown + " splits' intervals",
                "start",
                Chart.LEFT,
                10);
        for (int b = 0; b < shown; b++) {
            double y = 22 + 180 * (b + 0.5) / shown;
            ballots.get(b)
                    .intervals()
                    .forEach(piece -> chart.line("ballot", x.at(piece.lower()), y, x.at(piece.upper()), y));
        }
        if (endsApart) {
            chart.path(
                    "curve",
                    tally(opened(ballots, set -> PredictionSet.of(set.lower(), Double.POSITIVE_INFINITY)), x, votes));
            chart.path(
                    "curve",
                    tally(opened(ballots, set -> PredictionSet.of(Double.NEGATIVE_INFINITY, set.upper())), x, votes));
        } else {
            chart.path("curve", tally(ballots, x, votes));
        }
        chart.line("limit", Chart.LEFT, votes.at(needed), right, votes.at(needed));
        return chart.svg("one row's intervals and their vote count");
    }

    private static List<PredictionSet> opened(List<PredictionSet> ballots, UnaryOperator<PredictionSet> oneSided) {
        return ballots.stream().filter(set -> !set.isEmpty()).map(oneSided).toList();
    }

    /** Returns the corners of the step curve of the number of intervals that hold each value. */
    private static DoubleStream tally(List<PredictionSet> ballots, Axis x, Axis votes) {
        Map<Double, Integer> changes = new TreeMap<>();
        ballots.stream().flatMap(set -> set.intervals().stream()).forEach(piece -> {
            changes.merge(piece.lower(), 1, Integer::sum);
            changes.merge(piece.upper(), -1, Integer::sum);
        });
        DoubleStream.Builder corners = DoubleStream.builder().add(Chart.LEFT).add(votes.at(0));
        int count = 0;
        for (Map.Entry<Double, Integer> change : changes.entrySet()) {
            corners.add(x.at(change.getKey())).add(votes.at(count));
            count += change.getValue();
            corners.add(x.at(change.getKey())).add(votes.at(count));
        }
        return corners.add(x.to()).add(votes.at(0)).build();
    }
}
