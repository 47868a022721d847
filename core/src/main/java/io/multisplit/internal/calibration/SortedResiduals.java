package io.multisplit.internal.calibration;

import io.multisplit.data.Fraction;
import io.multisplit.internal.numerics.Ranks;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The signed and scaled errors of some splits on their calibration rows of one group, each split's in rising order. A
 * quantile visits every split several times, so all lie in flat arrays, and an error is known by its index in those.
 * Each split's errors have −∞ before them and +∞ after. Immutable and thread-safe.
 */
public final class SortedResiduals {
    /** Wide buckets keep their table small enough for the processor's cache, even with hundreds of splits. */
    private static final int ERRORS_PER_BUCKET = 4;

    /** A guess searches this many errors around its estimate. */
    private static final int WINDOW = 8;

    /** A density is measured over at most this many errors on each side. */
    private static final int REACH = 200;

    private static final int LEVELS_KEPT = 64;

    /** For each split, its own error quantile at a level, and the density of its errors there. */
    @SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
    public record AtLevel(double[] errors, double[] densities) {}

    private final double[] values;
    private final int[] firsts;
    private final int[] sizes;
    private final double[] weights;
    private final double newRows;

    /**
     * Each split's range of errors is cut into buckets of equal width, and this is the index at which each bucket
     * starts. Counting the errors below a value then takes a few steps, and no binary search.
     */
    private final int[] starts;

    private final int[] firstBuckets;
    private final double[] origins;
    private final double[] bucketsPerUnit;
    private final Map<Double, AtLevel> levels = new ConcurrentHashMap<>();

    /** Takes each split's errors, and sorts them in place. */
    private SortedResiduals(List<double[]> errors, boolean areFolds) {
        int splits = errors.size();
        sizes = errors.stream().mapToInt(split -> split.length).toArray();
        long total = Arrays.stream(sizes).asLongStream().sum();
        weights = Arrays.stream(sizes)
                .mapToDouble(size -> areFolds ? splits / (total + 1.0) : 1.0 / (size + 1))
                .toArray();
        newRows = areFolds ? 1.0 / splits : 1;
        firsts = new int[splits + 1];
        firstBuckets = new int[splits + 1];
        firsts[0] = 1;
        for (int b = 0; b < splits; b++) {
            firsts[b + 1] = Math.addExact(firsts[b], sizes[b] + WINDOW + 1);
            firstBuckets[b + 1] = Math.addExact(firstBuckets[b], lastBucket(b) + 2);
        }
        values = new double[firsts[splits]];
        Arrays.fill(values, Double.POSITIVE_INFINITY);
        starts = new int[firstBuckets[splits]];
        origins = new double[splits];
        bucketsPerUnit = new double[splits];
        for (int b = 0; b < splits; b++) {
            add(b, errors.get(b));
        }
    }

    private void add(int split, double[] errors) {
        Arrays.sort(errors);
        values[firsts[split] - 1] = Double.NEGATIVE_INFINITY;
        System.arraycopy(errors, 0, values, firsts[split], errors.length);
        // The range leaves out the extremes, so that one outlier cannot crowd all into one bucket.
        int extremes = errors.length / 1024;
        origins[split] = values[firsts[split] + extremes];
        bucketsPerUnit[split] = lastBucket(split) / (values[end(split) - 1 - extremes] - origins[split]);
        starts[firstBuckets[split]] = firsts[split];
        for (double error : errors) {
            starts[firstBuckets[split] + (int) position(split, error) + 1]++;
        }
        for (int bucket = firstBuckets[split] + 1; bucket < firstBuckets[split + 1]; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
    }

    /** Sorts the errors of each group, and returns their look-up. A group that was never seen has no errors. */
    public static Function<String, SortedResiduals> byGroup(
            List<CalibrationScores> splits, Strata strata, boolean areFolds) {
        List<String> names = strata.groupNames();
        List<int[][]> places = splits.stream()
                .map(scores -> Strata.members(
                        Arrays.stream(scores.rows())
                                .map(row -> strata.groups().ofFitted(row, 0))
                                .toArray(),
                        names.size()))
                .toList();
        Map<String, SortedResiduals> groups = new HashMap<>();
        IntStream.range(0, names.size())
                .forEach(group -> groups.put(
                        names.get(group),
                        new SortedResiduals(
                                IntStream.range(0, splits.size())
                                        .mapToObj(b -> Arrays.stream(places.get(b)[group])
                                                .mapToDouble(splits.get(b)::signed)
                                                .toArray())
                                        .toList(),
                                areFolds)));
        SortedResiduals none = new SortedResiduals(Collections.nCopies(splits.size(), new double[0]), areFolds);
        return group -> groups.getOrDefault(strata.hasGroups() ? group : "", none);
    }

    private int lastBucket(int split) {
        return sizes[split] / ERRORS_PER_BUCKET;
    }

    /**
     * Returns where a value lies among a split's buckets: the whole part is its bucket, and the rest is how far it is into
     * that. It never falls as the value rises. If all errors are equal the product may be NaN, which counts as 0.
     */
    private double position(int split, double value) {
        double position = (value - origins[split]) * bucketsPerUnit[split];
        int last = lastBucket(split);
        return position > 0 ? (position < last ? position : last) : 0;
    }

    /** Returns the number of splits. */
    public int splits() {
        return sizes.length;
    }

    /** Returns the number of a split's errors. */
    public int size(int split) {
        return sizes[split];
    }

    /** Returns the index of a split's smallest error. */
    public int first(int split) {
        return firsts[split];
    }

    /** Returns the index after that of a split's largest error. */
    public int end(int split) {
        return firsts[split] + sizes[split];
    }

    /**
     * Returns the probability mass of each of a split's errors. Together with the mass for the new row, the masses of
     * all splits add up to the number of splits.
     */
    public double weight(int split) {
        return weights[split];
    }

    /**
     * Returns how much of the new row each split counts beside its calibration rows: 1, or 1/B for B folds, which share
     * it.
     */
    public double newRows() {
        return newRows;
    }

    /** Returns the error at an index. */
    public double at(int index) {
        return values[index];
    }

    /** Returns about how many of a split's errors are below a limit, as if they were evenly spread within its bucket. */
    public double estimate(int split, double limit) {
        double position = position(split, limit);
        int bucket = firstBuckets[split] + (int) position;
        return starts[bucket] - firsts[split] + (position - (int) position) * (starts[bucket + 1] - starts[bucket]);
    }

    /**
     * Returns for each split the index of its first error from that split's limit on, or an index near it if the estimate
     * is far off.
     */
    public int[] guess(double[] limits) {
        int[] indices = new int[limits.length];
        for (int b = 0; b < indices.length; b++) {
            indices[b] = firsts[b] + Math.max(0, (int) (estimate(b, limits[b]) + 0.5) - WINDOW / 2);
        }
        // Two errors divide the window into thirds. The errors of many splits do not fit the cache, and this loop is so
        // short that the processor fetches those of many splits at once, and does not wait for one after another.
        for (int b = 0; b < indices.length; b++) {
            indices[b] += 3 * (isBelow(indices[b] + 2, limits[b]) + isBelow(indices[b] + 5, limits[b]));
        }
        for (int b = 0; b < indices.length; b++) {
            int third = indices[b];
            indices[b] = Math.min(end(b), third + isBelow(third, limits[b]) + isBelow(third + 1, limits[b]));
        }
        return indices;
    }

    /** Returns 1 or 0 from the sign bit, since the processor could not predict a branch here. */
    private int isBelow(int index, double limit) {
        return (int) (Double.doubleToRawLongBits(values[index] - limit) >>> 63);
    }

    /** Returns where a level lies in each split, from which a search for it can start. */
    public AtLevel atLevel(double level) {
        AtLevel known = levels.get(level);
        if (known != null) {
            return known;
        }
        AtLevel found = new AtLevel(new double[splits()], new double[splits()]);
        for (int b = 0; b < splits(); b++) {
            int place = (int) (level * sizes[b]);
            int reach = Math.min(REACH, (Math.min(place, sizes[b] - 1 - place) + 1) / 2);
            int index = firsts[b] + place;
            found.errors[b] = sizes[b] == 0 ? 0 : values[index];
            found.densities[b] =
                    reach == 0 ? 0 : 2 * reach * weights[b] / (values[index + reach] - values[index - reach]);
        }
        if (levels.size() < LEVELS_KEPT) {
            levels.put(level, found);
        }
        return found;
    }

    /**
     * Returns a conformal quantile of the first split's errors. If {@code isLower}, a new error lies below it with a
     * probability of at most p. Otherwise a new error lies above it with a probability of at most 1 − p.
     */
    public double quantile(Fraction p, boolean isLower) {
        // A lower quantile is an upper one counted from the other end.
        return values[
                isLower
                        ? end(0) - (int) Ranks.of(p, sizes[0])
                        : firsts[0] + (int) Ranks.of(Fraction.ONE.minus(p), sizes[0]) - 1];
    }
}
