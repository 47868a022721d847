package io.multisplit.io.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How the size of the sets depends on one feature. The rows are divided into ranges or categories of that feature, and
 * these parts are compared. Unlike a correlation, this also finds a feature with wide sets at both of its extremes.
 *
 * @param feature its index among the {@link RowFeatures}
 * @param strength the share of the variation in the sizes' ranks that the parts explain, less what chance would explain
 * @param isClear whether chance is unlikely to give so strong a link for any of the features
 */
record WidthLink(int feature, Part widest, Part narrowest, double strength, boolean isClear) {
    /** Sizes that differ by less than this factor are about equal to a reader. */
    static final double NOTABLE = 1.1;

    private static final double FALSE_ALARMS = 0.05;
    private static final int MAX_RANGES = 5;
    private static final int ROWS_PER_RANGE = 15;

    /** Some rows, with the mean size of their sets. */
    record Part(String name, double meanSize) {}

    /** Returns the notable links, the strongest first. */
    static List<WidthLink> of(KeptRows kept) {
        double[] ranks = centredRanks(kept.sample());
        return IntStream.range(0, kept.features().size())
                .mapToObj(feature -> of(kept, feature, ranks))
                .flatMap(Optional::stream)
                .filter(link -> link.strength > 0 && link.widest.meanSize > NOTABLE * link.narrowest.meanSize)
                .sorted(Comparator.comparingDouble(link -> -link.strength))
                .toList();
    }

    /** Ranks keep one huge or infinite width from deciding everything. Ties share their mean rank, and all sum to 0. */
    private static double[] centredRanks(List<TestRow> rows) {
        Map<Double, Long> counts =
                rows.stream().collect(Collectors.groupingBy(TestRow::size, TreeMap::new, Collectors.counting()));
        Map<Double, Double> ranks = new TreeMap<>();
        double below = -rows.size() / 2.0;
        for (Map.Entry<Double, Long> size : counts.entrySet()) {
            ranks.put(size.getKey(), below + size.getValue() / 2.0);
            below += size.getValue();
        }
        return rows.stream()
                .mapToDouble(row -> ranks.getOrDefault(row.size(), 0.0))
                .toArray();
    }

    private static Optional<WidthLink> of(KeptRows kept, int feature, double[] ranks) {
        List<TestRow> rows = kept.sample();
        RowFeatures.Feature column = kept.features().get(feature);
        double[] values =
                rows.stream().mapToDouble(row -> row.values()[feature]).toArray();
        List<List<Integer>> parts = divide(values, column.isOrdered());
        // A part of very few rows would be the widest or the narrowest by luck.
        int fewest = Math.max(2, Math.min(10, rows.size() / 20));
        List<Part> named = parts.stream()
                .filter(part -> part.size() >= fewest)
                .map(part -> new Part(
                        name(column, values[part.get(0)], values[part.get(part.size() - 1)]),
                        part.stream()
                                .mapToDouble(row -> rows.get(row).size())
                                .average()
                                .orElseThrow()))
                .sorted(Comparator.comparingDouble(Part::meanSize))
                .toList();
        if (named.size() < 2) {
            return Optional.empty();
        }
        double between = parts.stream()
                .mapToDouble(part ->
                        Math.pow(part.stream().mapToDouble(row -> ranks[row]).sum(), 2) / part.size())
                .sum();
        // This is the Kruskal-Wallis statistic. If the size does not depend on the feature, it is about chi-squared.
        // The threshold below is Laurent and Massart's bound on the tail of that distribution.
        double statistic = (rows.size() - 1)
                * between
                / Arrays.stream(ranks).map(rank -> rank * rank).sum();
        int freedom = parts.size() - 1;
        double rarity = Math.log(kept.features().size() / FALSE_ALARMS);
        return Optional.of(new WidthLink(
                feature,
                named.get(named.size() - 1),
                named.get(0),
                (statistic - freedom) / rows.size(),
                statistic > freedom + 2 * Math.sqrt(freedom * rarity) + 2 * rarity));
    }

    /**
     * Returns the rows of each part, in order of their values. Equal values stay together, and missing ones stay apart.
     */
    private static List<List<Integer>> divide(double[] values, boolean isOrdered) {
        int ranges = Math.max(2, Math.min(MAX_RANGES, values.length / ROWS_PER_RANGE));
        boolean hasRanges = isOrdered && Arrays.stream(values).distinct().count() > ranges;
        int full = hasRanges ? (values.length + ranges - 1) / ranges : 1;
        List<List<Integer>> parts = new ArrayList<>();
        List<Integer> part = new ArrayList<>();
        for (int row : IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .toList()) {
            boolean isNewValue = !part.isEmpty() && Double.compare(values[row], values[part.get(part.size() - 1)]) != 0;
            if (isNewValue && (part.size() >= full || Double.isNaN(values[row]))) {
                parts.add(part);
                part = new ArrayList<>();
            }
            part.add(row);
        }
        parts.add(part);
        return parts;
    }

    private static String name(RowFeatures.Feature column, double from, double to) {
        return Double.compare(from, to) == 0 ? column.spell(from) : column.spell(from) + " to " + column.spell(to);
    }
}
