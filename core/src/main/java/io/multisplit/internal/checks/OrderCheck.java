package io.multisplit.internal.checks;

import io.multisplit.data.Rows;
import io.multisplit.internal.numerics.Correlation;
import io.multisplit.internal.numerics.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Tells whether out-of-sample errors drift along some order of the rows, or resemble those of their neighbours. */
final class OrderCheck {
    private static final int STRETCHES = 16;
    private static final int STRETCH_ROWS = 128;

    /** In standard errors. Rows in random order pass all four tests together in about 9,998 runs of 10,000. */
    private static final double SIGNIFICANT = 4;

    /** With fewer rows than this, no correlation could reach {@link #SIGNIFICANT} but a perfect one. */
    private static final int MIN_ROWS = 25;

    private final Rows rows;
    private final int[] order;

    /** Looks at stretches of neighbours, spread over the whole order, and at one row of each cluster. */
    private OrderCheck(Rows rows, int[] all) {
        this.rows = rows;
        Set<String> clusters = new HashSet<>();
        int[] units = rows.hasClusters()
                ? Arrays.stream(all)
                        .filter(row -> clusters.add(rows.cluster(row)))
                        .toArray()
                : all;
        order = new int[Math.min(units.length, STRETCHES * STRETCH_ROWS)];
        int gap = (units.length - order.length) / (STRETCHES - 1);
        Arrays.setAll(order, i -> units[i + i / STRETCH_ROWS * gap]);
    }

    static OrderCheck byPosition(Rows rows) {
        return new OrderCheck(rows, IntStream.range(0, rows.size()).toArray());
    }

    /** Rows of one date come in random order, so that the file's own order has no say. */
    static OrderCheck byDate(Rows rows, int feature) {
        double[] dates = rows.column(feature);
        return new OrderCheck(
                rows,
                Arrays.stream(new Seeds(0).permutation(dates.length))
                        .filter(row -> !Double.isNaN(dates[row]))
                        .boxed()
                        .sorted(Comparator.comparingDouble(row -> dates[row]))
                        .mapToInt(row -> row)
                        .toArray());
    }

    /** Marks the rows whose errors it needs. */
    void want(BitSet wanted) {
        Arrays.stream(order).forEach(wanted::set);
    }

    /** Returns whether the errors, signed or absolute, depend on the order. It takes each row's error, or NaN. */
    boolean finds(double[] errors) {
        int[] known =
                Arrays.stream(order).filter(row -> !Double.isNaN(errors[row])).toArray();
        return known.length >= MIN_ROWS
                && (isOrdered(ranks(known, row -> errors[row]))
                        || isOrdered(ranks(known, row -> Math.abs(errors[row]))));
    }

    /**
     * Ranks the values within each group. Each group is calibrated by itself, so a file that is only sorted by group
     * does no harm, and must raise no warning.
     */
    private double[] ranks(int[] known, IntToDoubleFunction value) {
        Map<String, List<Integer>> groups = new HashMap<>();
        for (int place = 0; place < known.length; place++) {
            groups.computeIfAbsent(rows.group(known[place]), group -> new ArrayList<>())
                    .add(place);
        }
        double[] ranks = new double[known.length];
        for (List<Integer> places : groups.values()) {
            double[] within = Correlation.ranks(places.stream()
                    .mapToDouble(place -> value.applyAsDouble(known[place]))
                    .toArray());
            for (int i = 0; i < within.length; i++) {
                ranks[places.get(i)] = within[i];
            }
        }
        return ranks;
    }

    private static boolean isOrdered(double[] ranks) {
        int n = ranks.length;
        double withNeighbour = Correlation.of(Arrays.copyOf(ranks, n - 1), Arrays.copyOfRange(ranks, 1, n));
        double withPlace =
                Correlation.of(ranks, IntStream.range(0, n).asDoubleStream().toArray());
        return Math.max(withNeighbour, Math.abs(withPlace)) * Math.sqrt(n - 1.0) > SIGNIFICANT;
    }
}
