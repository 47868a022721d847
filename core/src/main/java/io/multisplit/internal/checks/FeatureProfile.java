package io.multisplit.internal.checks;

import io.multisplit.data.Rows;
import io.multisplit.data.SourceColumn;
import io.multisplit.internal.numerics.Correlation;
import io.multisplit.internal.rows.Features;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Enough of the training rows' features to tell whether test rows come from the same population.
 *
 * @param units the number of independent training rows or clusters
 * @param sampled how many of them the shares come from
 */
public record FeatureProfile(int units, int sampled, List<Feature> features) {
    private static final int CUTS = 10;

    /** The chance of a false alarm that each of the two tests may spend, over all features together. */
    private static final double FALSE_ALARMS = 0.001;

    /**
     * The smallest difference in shares that is reported. Most large tables have smaller ones that are statistically
     * significant, but those hardly move the coverage.
     */
    private static final double MIN_DIFFERENCE = 0.1;

    private static final double MIN_SHARE_BEYOND = 0.01;

    /**
     * If a tenth of the test rows lie this many times the training range outside of it, that is reported without a
     * test.
     */
    private static final double FAR = 3;

    /**
     * One feature.
     *
     * @param place its place among the features
     * @param column the name of the column that it came from
     * @param shares the share of the sampled rows that are at most each cut
     */
    @SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
    public record Feature(int place, String column, double min, double max, double[] cuts, double[] shares) {}

    /** Returns how many rows to sample from either side: enough to see a difference, in a few megabytes. */
    static int sampleSize(int features) {
        return Math.max(64, Math.min(1024, (1 << 20) / Math.max(1, features)));
    }

    /** Takes the range from all training rows, and the shares from a sample of independent ones. */
    static FeatureProfile of(Rows all, Rows sample, int units) {
        int width = all.featureCount();
        double[] min = new double[width];
        double[] max = new double[width];
        Arrays.fill(min, Double.POSITIVE_INFINITY);
        Arrays.fill(max, Double.NEGATIVE_INFINITY);
        double[] row = new double[width];
        for (int i = 0; i < all.size(); i++) {
            all.copyRow(i, row);
            widen(min, max, row);
        }
        List<SourceColumn> columns = Features.columnOfEach(all.columns());
        List<Feature> features = new ArrayList<>();
        for (int j = 0; j < width; j++) {
            double[] sorted = sample.column(j);
            // Two kinds of feature may differ harmlessly, and are skipped. Test rows always have category codes that
            // training lacked. And a feature that is fixed by the group only shows another mix of groups.
            if (columns.get(j).kind() != SourceColumn.Kind.CODE && !isFixedByGroup(sample, sorted)) {
                Arrays.sort(sorted);
                double[] cuts = new double[CUTS + 1];
                double[] shares = new double[CUTS + 1];
                for (int cut = 0; cut <= CUTS; cut++) {
                    // The last cut is above all values, so its share is that of the values which are not missing.
                    cuts[cut] = cut == CUTS ? Double.MAX_VALUE : sorted[(2 * cut + 1) * sorted.length / (2 * CUTS)];
                    shares[cut] = (double) Correlation.countAtMost(sorted, cuts[cut]) / sorted.length;
                }
                features.add(new Feature(j, columns.get(j).name(), min[j], max[j], cuts, shares));
            }
        }
        return new FeatureProfile(units, sample.size(), List.copyOf(features));
    }

    private static void widen(double[] min, double[] max, double[] row) {
        for (int j = 0; j < row.length; j++) {
            if (row[j] < min[j]) {
                min[j] = row[j];
            }
            if (row[j] > max[j]) {
                max[j] = row[j];
            }
        }
    }

    private static boolean isFixedByGroup(Rows rows, double[] values) {
        Map<String, Double> byGroup = new HashMap<>();
        return rows.hasGroups()
                && IntStream.range(0, values.length)
                        .allMatch(row -> byGroup.computeIfAbsent(rows.group(row), group -> values[row])
                                .equals(values[row]));
    }

    /**
     * The columns in which test rows lie outside the training range, and the other columns whose distribution differs.
     */
    record Differences(Set<String> beyond, Set<String> shifted) {}

    /** Compares a sample of independent test rows with the training rows. */
    Differences compare(List<double[]> test) {
        Differences found = new Differences(new LinkedHashSet<>(), new LinkedHashSet<>());
        double[] sorted = new double[test.size()];
        for (Feature feature : test.isEmpty() ? List.<Feature>of() : features) {
            Arrays.setAll(sorted, row -> test.get(row)[feature.place]);
            Arrays.sort(sorted);
            if (liesBeyond(feature, sorted)) {
                found.beyond.add(feature.column);
            } else if (isShifted(feature, sorted)) {
                found.shifted.add(feature.column);
            }
        }
        found.shifted.removeAll(found.beyond);
        return found;
    }

    private boolean liesBeyond(Feature feature, double[] sorted) {
        int present = Correlation.countAtMost(sorted, Double.MAX_VALUE);
        int below = Correlation.countAtMost(sorted, Math.nextDown(feature.min));
        int above = present - Correlation.countAtMost(sorted, feature.max);
        double reach = FAR * (feature.max - feature.min);
        int far = Correlation.countAtMost(sorted, feature.min - reach)
                + present
                - Correlation.countAtMost(sorted, feature.max + reach);
        // This is the chance that, among exchangeable rows, the most extreme ones on one side are all test rows.
        int outside = Math.max(below, above);
        double chance = 1;
        for (int i = 0; i < outside; i++) {
            chance *= (sorted.length - i) / ((double) units + sorted.length - i);
        }
        return (outside >= MIN_SHARE_BEYOND * sorted.length && 2 * features.size() * chance < FALSE_ALARMS)
                || (reach > 0 && 10 * far >= sorted.length);
    }

    /** The test of Kolmogorov and Smirnov, at the cuts alone, which can only make it more cautious. */
    private boolean isShifted(Feature feature, double[] sorted) {
        double difference = 0;
        for (int cut = 0; cut < feature.cuts.length; cut++) {
            difference = Math.max(
                    difference,
                    Math.abs((double) Correlation.countAtMost(sorted, feature.cuts[cut]) / sorted.length
                            - feature.shares[cut]));
        }
        double size = (double) sampled * sorted.length / (sampled + sorted.length);
        return difference >= MIN_DIFFERENCE
                && 2 * features.size() * Math.exp(-2 * size * difference * difference) < FALSE_ALARMS;
    }
}
