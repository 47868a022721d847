package io.multisplit.internal.plan;

import io.multisplit.data.InputException;
import io.multisplit.data.PredictionSet;
import io.multisplit.internal.rows.ClassCounts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the user asks of sets of labels. An order and the likeliest label only add to a set, so no coverage is lost.
 *
 * @param perClass whether each class is calibrated on its own rows
 * @param order the labels from low to high, or none if they have no order
 */
public record LabelSettings(boolean perClass, List<String> order, boolean keepsLikeliest) {
    /** Asks for nothing. */
    public static final LabelSettings NONE = new LabelSettings(false, List.of(), false);

    /** Copies the order, and refuses one that lists a label twice. */
    public LabelSettings {
        order = List.copyOf(order);
        if (Set.copyOf(order).size() < order.size()) {
            throw new InputException("the order " + order + " lists a label twice");
        }
    }

    Stream<String> inWords() {
        return Stream.of(
                        perClass ? "calibration per class" : "",
                        order.isEmpty() ? "" : "an order",
                        keepsLikeliest ? "keeping the likeliest label" : "")
                .filter(words -> !words.isEmpty());
    }

    /**
     * Returns the indices of the classes from low to high. Labels of the order that the fit does not know are skipped.
     */
    private int[] ranked(List<String> classes) {
        return order.stream()
                .mapToInt(label -> classes.indexOf(ClassCounts.speltAsIn(classes, ClassCounts.name(label))))
                .filter(label -> label >= 0)
                .distinct()
                .toArray();
    }

    void check(List<String> classes) {
        List<String> lacking = new ArrayList<>(classes);
        Arrays.stream(ranked(classes)).mapToObj(classes::get).forEach(lacking::remove);
        if (!order.isEmpty() && !lacking.isEmpty()) {
            throw new InputException("the order " + order + " lacks the label '" + lacking.get(0)
                    + "'; list every label, from low to high, as the data spell it");
        }
    }

    /**
     * Adds each row's likeliest label to its set, if that was asked for. If the labels have an order, it then fills the
     * gaps.
     */
    public List<PredictionSet> complete(List<PredictionSet> sets, List<String> classes, Supplier<double[]> likeliest) {
        if (order.isEmpty() && !keepsLikeliest) {
            return sets;
        }
        int[] ranked = ranked(classes);
        double[] points = keepsLikeliest ? likeliest.get() : new double[0];
        return IntStream.range(0, sets.size())
                .mapToObj(row -> {
                    BitSet held = new BitSet();
                    sets.get(row).intervals().forEach(label -> held.set((int) label.lower()));
                    if (keepsLikeliest) {
                        held.set((int) points[row]);
                    }
                    IntSummaryStatistics span = IntStream.range(0, ranked.length)
                            .filter(rank -> held.get(ranked[rank]))
                            .summaryStatistics();
                    IntStream.rangeClosed(span.getMin(), span.getMax()).forEach(rank -> held.set(ranked[rank]));
                    return PredictionSet.ofClasses(classes.size(), held::get);
                })
                .toList();
    }
}
