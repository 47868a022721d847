package io.multisplit.spark;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import scala.Tuple2;

/** Exact order statistics of a column that stays on the cluster. */
final class DistributedSort {
    private DistributedSort() {}

    /**
     * Returns the value at each rank, counted from 1, and infinity for a rank past the end. One distributed sort serves
     * all the ranks, and only their values reach the driver.
     */
    static double[] at(Dataset<Row> frame, String column, long[] ranks) {
        long[] wanted = Arrays.stream(ranks).sorted().toArray();
        Map<Long, Double> found = new HashMap<>(frame.select(column)
                .orderBy(column)
                .javaRDD()
                .zipWithIndex()
                .filter(placed -> Arrays.binarySearch(wanted, placed._2() + 1) >= 0)
                .mapToPair(placed -> new Tuple2<>(placed._2() + 1, placed._1().getDouble(0)))
                .collectAsMap());
        return Arrays.stream(ranks)
                .mapToDouble(rank -> found.getOrDefault(rank, Double.POSITIVE_INFINITY))
                .toArray();
    }
}
