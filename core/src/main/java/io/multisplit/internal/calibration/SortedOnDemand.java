package io.multisplit.internal.calibration;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Gives any order statistic of some values. One pass deals them into buckets of rising value, and a bucket is sorted
 * the first time that a rank falls into it. So the first level costs no full sort, and any further one costs almost
 * nothing. Thread-safe.
 */
final class SortedOnDemand {
    private static final int BUCKET_SIZE = 64;
    private static final int SAMPLE_SIZE = 256;

    private final double[] values;
    /** The places of the values, bucket after bucket. */
    private final int[] places;
    /** Where each bucket starts among the places, and then their number. */
    private final int[] starts;

    private final Map<Integer, double[]> sorted = new ConcurrentHashMap<>(2);

    /** Keeps the array, which holds no NaN and must not change. */
    SortedOnDemand(double[] values) {
        this.values = values;
        int buckets = values.length < 2 * SAMPLE_SIZE ? 1 : values.length / BUCKET_SIZE;
        // The range comes from a sample without its extremes, so that one outlier cannot crowd all into one bucket.
        double[] sample = new double[buckets == 1 ? 0 : SAMPLE_SIZE];
        Arrays.setAll(sample, i -> values[i * (values.length / SAMPLE_SIZE)]);
        Arrays.sort(sample);
        double from = buckets == 1 ? 0 : sample[1];
        double scale = buckets == 1 ? 0 : buckets / (sample[SAMPLE_SIZE - 2] - from);

        starts = new int[buckets + 1];
        for (double value : values) {
            starts[bucket(value, from, scale, buckets) + 1]++;
        }
        for (int bucket = 0; bucket < buckets; bucket++) {
            starts[bucket + 1] += starts[bucket];
        }
        places = new int[values.length];
        int[] next = starts.clone();
        for (int place = 0; place < values.length; place++) {
            places[next[bucket(values[place], from, scale, buckets)]++] = place;
        }
    }

    /** Never falls as the value rises. An infinite or empty range makes NaN, which the cast turns into bucket 0. */
    private static int bucket(double value, double from, double scale, int buckets) {
        return Math.max(0, Math.min(buckets - 1, (int) ((value - from) * scale)));
    }

    /** Returns the value that a full sort would put at {@code index}. */
    double at(int index) {
        int bucket = 0;
        for (int beyond = starts.length - 1; beyond - bucket > 1; ) {
            int middle = (bucket + beyond) >>> 1;
            if (starts[middle] <= index) {
                bucket = middle;
            } else {
                beyond = middle;
            }
        }
        return sorted.computeIfAbsent(bucket, this::sort)[index - starts[bucket]];
    }

    private double[] sort(int bucket) {
        double[] members = new double[starts[bucket + 1] - starts[bucket]];
        Arrays.setAll(members, i -> values[places[starts[bucket] + i]]);
        Arrays.sort(members);
        return members;
    }
}
