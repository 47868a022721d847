package io.multisplit.evaluation;

import io.multisplit.data.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The sums of each test cluster. The guarantee is for a typical cluster, so each must count equally. The rows arrive in
 * batches, so a cluster's size is only known at the end, and the weighting waits until then.
 */
final class ClusterSums {
    private final Map<String, Cluster> clusters = new LinkedHashMap<>();

    /**
     * One cluster's totals. To save memory, {@code misses} lists only the rows that some split missed, which are few.
     */
    private record Cluster(Sums sums, List<String> groups, List<int[]> misses, Map<String, Sums> byClass) {}

    /** Notes how many splits miss a row, and returns the sums to add it to. */
    Sums add(Rows rows, int row, int[] misses) {
        Cluster cluster = clusters.computeIfAbsent(
                rows.cluster(row),
                name -> new Cluster(new Sums(), rows.groups(row), new ArrayList<>(), new HashMap<>()));
        if (Arrays.stream(misses).anyMatch(count -> count > 0)) {
            cluster.misses.add(misses);
        }
        return cluster.sums;
    }

    /** Returns the totals by class of a cluster that has been added. */
    Map<String, Sums> byClass(String cluster) {
        return Objects.requireNonNull(clusters.get(cluster)).byClass;
    }

    boolean isEmpty() {
        return clusters.isEmpty();
    }

    /**
     * Returns the totals with a weight of 1 for each cluster. It also adds the counts to {@code misses}, which must be
     * empty.
     */
    WeighedRows weighEqually(List<RowSample.Row> sample, List<Breakdown.Row> detail, Optional<MissCounts> misses) {
        Sums all = new Sums();
        Map<String, Sums> byGroup = new TreeMap<>();
        Map<String, Sums> byClass = new TreeMap<>();
        for (Cluster cluster : clusters.values()) {
            double share = 1.0 / cluster.sums.rows;
            all.add(cluster.sums, share);
            cluster.groups.forEach(group ->
                    byGroup.computeIfAbsent(group, unseen -> new Sums()).add(cluster.sums, share));
            cluster.byClass.forEach((label, sums) ->
                    byClass.computeIfAbsent(label, unseen -> new Sums()).add(sums, share));
            misses.ifPresent(counts -> {
                cluster.misses.forEach(row -> counts.add(row, share));
                counts.add(new int[counts.lambdas().size()], share * (cluster.sums.rows - cluster.misses.size()));
            });
        }
        return new WeighedRows(
                all,
                byGroup,
                byClass,
                sample.stream().map(this::weighed).toList(),
                detail.stream().map(row -> row.with(weighed(row.outcome()))).toList(),
                misses,
                clusters.size(),
                clusters.values().stream().map(Cluster::sums).toList());
    }

    private RowSample.Row weighed(RowSample.Row row) {
        return new RowSample.Row(
                row.width(), 1.0 / Objects.requireNonNull(clusters.get(row.cluster())).sums.rows, row.isCovered(), "");
    }
}
