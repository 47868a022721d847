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
    private static final int BUCKETS_PER_ERROR = 2;
    private static final int LOOK_AHEAD = 3;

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
     * starts. Counting the errors below a value then takes about one step, and no binary search.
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
            firsts[b + 1] = Math.addExact(firsts[b], sizes[b] + LOOK_AHEAD + 1);
            firstBuckets[b + 1] = Math.addExact(firstBuckets[b], BUCKETS_PER_ERROR * sizes[b] + 2);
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
        bucketsPerUnit[split] =
                BUCKETS_PER_ERROR * errors.length / (values[end(split) - 1 - extremes] - origins[split]);
        starts[firstBuckets[split]] = firsts[split];
        for (double error : errors) {
            starts[bucket(split, error) + 1]++;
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

    /**
     * Returns a value's bucket, which never falls as the value rises. If the range of errors is empty, the product may
     * be NaN, which the cast turns into the first bucket.
     */
    private int bucket(int split, double value) {
        int bucket = (int) ((value - origins[split]) * bucketsPerUnit[split]);
        return firstBuckets[split] + Math.max(0, Math.min(BUCKETS_PER_ERROR * sizes[split], bucket));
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

    /** Returns about how many of a split's errors are below a limit, from its bucket alone. */
    public double estimate(int split, double limit) {
        int bucket = bucket(split, limit);
        return 0.5 * (starts[bucket] + starts[bucket + 1] - 2L * firsts[split]);
    }

    /**
     * Returns the index of a split's first error that is at least {@code limit}. It looks at only three errors of the
     * bucket, so in a crowded bucket the index may be too low.
     */
    public int guess(int split, double limit) {
        int start = starts[bucket(split, limit)];
        return Math.min(
                end(split), start + isBelow(start, limit) + isBelow(start + 1, limit) + isBelow(start + 2, limit));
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
