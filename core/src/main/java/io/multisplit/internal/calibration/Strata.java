package io.multisplit.internal.calibration;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.plan.TargetKind;
import io.multisplit.internal.plan.TargetMap;
import io.multisplit.internal.rows.ClassCounts;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The group, weight, cluster and class of each row of a fit. An array is empty where calibration uses no such thing. Clusters
 * are kept as numbers, so that a saved model names no patient.
 *
 * <p>A <em>stratum</em> is the rows that are calibrated together: all, a group, a class, or a class within a group.
 * Strata are numbered from 0, group by group. A row is in one stratum for each group column.
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
public record Strata(Groupings groups, double[] weights, int[] clusterOf, TargetKind kind, int[] classOf) {
    /** Rows that are all calibrated alike. */
    public static final Strata NONE = of(Rows.of());

    /** The stratum of a new row whose group the fit has not seen. */
    static final int UNSEEN = Groupings.UNSEEN;

    /** Reads the rows' groups, weights and clusters, and refuses combinations that have no proof. */
    public static Strata of(Rows rows) {
        Groupings groups = Groupings.of(rows);
        int[] clusterOf = number(rows.hasClusters() ? rows.size() : 0, rows::cluster, new HashMap<>());
        double[] weights = IntStream.range(0, rows.hasWeights() ? rows.size() : 0)
                .mapToDouble(rows::weight)
                .toArray();
        if (rows.hasWeights() && Arrays.stream(weights).allMatch(weight -> weight == 0)) {
            throw new InputException(
                    "all weights are 0; a weight says how many times as common a row is in the test data as in the training data, so some must be positive");
        }
        if (rows.hasClusters() && rows.hasWeights()) {
            throw new InputException("no coverage is proven for clusters and weights together; leave one out");
        }
        groups.columns()
                .forEach(column -> requireWhole(
                        rows,
                        clusterOf,
                        column.groupOf(),
                        "group",
                        groups.overlap() ? "groups of '" + column.name() + "'" : "groups"));
        TargetKind numbers = TargetKind.of(List.of(), TargetMap.NONE);
        return new Strata(groups, weights, clusterOf, numbers, new int[0]);
    }

    /** Adds the kind of target, and the classes of the same rows if each is calibrated by itself. */
    public Strata withTargets(Dataset data, TargetKind target, boolean perClass) {
        int[] labels = perClass ? ClassCounts.labels(data) : new int[0];
        requireWhole(data.rows(), clusterOf, labels, "class", "classes");
        return new Strata(groups, weights, clusterOf, target, labels);
    }

    private static void requireWhole(Rows rows, int[] clusterOf, int[] partOf, String part, String parts) {
        Map<Integer, Integer> partOfCluster = new HashMap<>();
        for (int row = 0; row < Math.min(clusterOf.length, partOf.length); row++) {
            Integer earlier = partOfCluster.putIfAbsent(clusterOf[row], partOf[row]);
            if (earlier != null && earlier != partOf[row]) {
                throw new InputException("the cluster '" + rows.cluster(row) + "' has rows in several " + parts
                        + "; coverage per " + part + " is proven only if each cluster lies in one " + part);
            }
        }
    }

    static int[] number(int size, IntFunction<String> label, Map<String, Integer> numbers) {
        int[] numbered = new int[size];
        Arrays.setAll(numbered, row -> numbers.computeIfAbsent(label.apply(row), unseen -> numbers.size()));
        return numbered;
    }

    /** Returns whether the rows have groups. */
    public boolean hasGroups() {
        return !groups.columns().isEmpty();
    }

    /** Returns whether the rows have weights. */
    public boolean hasWeights() {
        return weights.length > 0;
    }

    /** Returns whether the rows have clusters. */
    public boolean hasClusters() {
        return clusterOf.length > 0;
    }

    /** Returns whether each class is calibrated on its own rows. */
    public boolean isPerClass() {
        return classOf.length > 0;
    }

    /** Returns the groups, or the one that stands for all rows. */
    List<String> groupNames() {
        return groups.names();
    }

    /** Returns the number of strata in each group. */
    int perGroup() {
        return isPerClass() ? kind.classes().size() : 1;
    }

    /** Returns the number of strata. */
    int count() {
        return groupNames().size() * perGroup();
    }

    /** Returns the stratum in which a class of a new row is judged, for one group column. */
    int of(Rows rows, int row, int column, int label) {
        int group = groups.of(rows, row, column);
        return group == UNSEEN ? UNSEEN : group * perGroup() + (isPerClass() ? label : 0);
    }

    /** Returns the stratum of a row of the fit, for one group column. */
    int ofFitted(int row, int column) {
        return groups.ofFitted(row, column) * perGroup() + (isPerClass() ? classOf[row] : 0);
    }

    /** Returns a stratum's name for messages. It is empty for the stratum of all rows. */
    String name(int stratum) {
        return Stream.of(
                        hasGroups() ? "group '" + groupNames().get(stratum / perGroup()) + "'" : "",
                        isPerClass() ? "class '" + kind.classes().get(stratum % perGroup()) + "'" : "")
                .filter(words -> !words.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** Returns how a message about one stratum starts. */
    String prefix(int stratum) {
        return name(stratum).isEmpty() ? "" : name(stratum) + ": ";
    }

    /** Returns what a row gets where a stratum's radius is infinite, in words. */
    String unbounded() {
        return isPerClass() ? "this label however unlikely it is" : kind.everythingInWords();
    }

    /** Returns what calibration counts, in words. */
    String unitName() {
        return hasClusters() ? "clusters" : hasWeights() ? "rows of positive weight" : "rows";
    }

    /** Returns the smallest positive weight, which is 1 without weights. */
    double lightest() {
        return Arrays.stream(weights).filter(weight -> weight > 0).min().orElse(1);
    }

    /** Returns the rows of each cluster. */
    public int[][] clusters() {
        return members(clusterOf, Arrays.stream(clusterOf).max().orElse(-1) + 1);
    }

    /** Returns, for each label from 0 to {@code labels - 1}, the indices that have it. */
    public static int[][] members(int[] labelOf, int labels) {
        int[] sizes = new int[labels];
        for (int label : labelOf) {
            sizes[label]++;
        }
        int[][] members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int place = labelOf.length - 1; place >= 0; place--) {
            members[labelOf[place]][--sizes[labelOf[place]]] = place;
        }
        return members;
    }

    /** Returns Kish's effective sample size of the weights, or of all rows if they have none. */
    public double effectiveSize(int rows) {
        if (!hasWeights()) {
            return rows;
        }
        double largest = Arrays.stream(weights).max().orElseThrow();
        double sum = Arrays.stream(weights).map(weight -> weight / largest).sum();
        return sum
                * sum
                / Arrays.stream(weights)
                        .map(weight -> (weight / largest) * (weight / largest))
                        .sum();
    }
}
