package io.multisplit.internal.calibration;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.numerics.Ranks;
import io.multisplit.internal.rows.ClassCounts;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The group, weight, cluster and class of each row of a fit. An array is empty where calibration uses no such thing. Clusters
 * are kept as numbers, so that a saved model names no patient.
 */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
public record Strata(
        List<String> groups, int[] groupOf, double[] weights, int[] clusterOf, List<String> classes, int[] classOf) {
    /** Rows without labels. */
    public static final Strata NONE =
            new Strata(List.of(), new int[0], new double[0], new int[0], List.of(), new int[0]);

    /** Reads the labels, and refuses combinations that have no proof. */
    public static Strata of(Rows rows) {
        Map<String, Integer> groups = new LinkedHashMap<>();
        int[] groupOf = number(rows.hasGroups() ? rows.size() : 0, rows::group, groups);
        int[] clusterOf = number(rows.hasClusters() ? rows.size() : 0, rows::cluster, new HashMap<>());
        double[] weights = IntStream.range(0, rows.hasWeights() ? rows.size() : 0)
                .mapToDouble(rows::weight)
                .toArray();
        if (rows.hasWeights() && Arrays.stream(weights).allMatch(weight -> weight == 0)) {
            throw new InputException(
                    "all weights are 0; a weight is the ratio of the test population's density to the training population's, so some must be positive");
        }
        if (rows.hasClusters() && rows.hasWeights()) {
            throw new InputException("no coverage is proven for clusters and weights together; leave one out");
        }
        requireWhole(rows, clusterOf, groupOf, "group", "groups");
        return new Strata(List.copyOf(groups.keySet()), groupOf, weights, clusterOf, List.of(), new int[0]);
    }

    /** Adds the classes of the same rows, if they have any. */
    public Strata withClasses(Dataset data, boolean perClass) {
        int[] labels = perClass ? ClassCounts.labels(data) : new int[0];
        requireWhole(data.rows(), clusterOf, labels, "class", "classes");
        return new Strata(groups, groupOf, weights, clusterOf, data.classes(), labels);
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

    private static int[] number(int size, IntFunction<String> label, Map<String, Integer> numbers) {
        int[] numbered = new int[size];
        Arrays.setAll(numbered, row -> numbers.computeIfAbsent(label.apply(row), unseen -> numbers.size()));
        return numbered;
    }

    /** Returns whether the rows have groups. */
    public boolean hasGroups() {
        return groupOf.length > 0;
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
        return hasGroups() ? groups : List.of(Stratum.ALL.group());
    }

    /** Returns the group by which a new row is calibrated. */
    String groupOf(Rows rows, int row) {
        return hasGroups() ? rows.group(row) : Stratum.ALL.group();
    }

    /** Returns the strata of one group. */
    List<Stratum> within(String group) {
        return isPerClass()
                ? IntStream.range(0, classes.size())
                        .mapToObj(label -> new Stratum(group, label))
                        .toList()
                : List.of(new Stratum(group, Stratum.ANY_CLASS));
    }

    /** Returns all strata, group by group. */
    List<Stratum> all() {
        return groupNames().stream().flatMap(group -> within(group).stream()).toList();
    }

    /** Returns the place in {@link #all} of a training row's stratum. */
    int placeOf(int row) {
        int group = hasGroups() ? groupOf[row] : 0;
        return isPerClass() ? group * classes.size() + classOf[row] : group;
    }

    /** Returns a stratum in words, which are none for all rows. */
    String name(Stratum stratum) {
        return Stream.of(
                        hasGroups() ? "group '" + stratum.group() + "'" : "",
                        stratum.label() == Stratum.ANY_CLASS ? "" : "class '" + classes.get(stratum.label()) + "'")
                .filter(words -> !words.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** Returns how a message about one stratum starts. */
    String prefix(Stratum stratum) {
        return name(stratum).isEmpty() ? "" : name(stratum) + ": ";
    }

    /** Returns what a row gets where a stratum's radius is infinite, in words. */
    String unbounded(Stratum stratum) {
        return stratum.label() == Stratum.ANY_CLASS ? Ranks.everything(classes) : "this label in any case";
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

    /** Returns, for each label from 0 to {@code labels - 1}, the places that have it. */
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
