package io.multisplit.internal.calibration;

import io.multisplit.data.Fraction;
import io.multisplit.internal.numerics.Ranks;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** The latest scores of a time series, kept in order of size too. Not thread-safe. */
public final class RecentScores {
    private final int capacity;
    private final Deque<Double> byAge = new ArrayDeque<>();
    private double[] sorted;

    /** Keeps the last {@code capacity} of some scores, which come oldest first. */
    public RecentScores(int capacity, double[] scores) {
        this.capacity = capacity;
        Arrays.stream(scores).skip(Math.max(0, scores.length - capacity)).forEach(byAge::add);
        sorted = Arrays.stream(toArray()).sorted().toArray();
    }

    /** Adds a score, and forgets the oldest if there is no room. */
    public void add(double score) {
        int size = byAge.size();
        if (size == capacity) {
            int place = Arrays.binarySearch(sorted, 0, size--, byAge.removeFirst());
            System.arraycopy(sorted, place + 1, sorted, place, size - place);
        } else if (size == sorted.length) {
            sorted = Arrays.copyOf(sorted, (int) Math.min(capacity, 2L * size + 1));
        }
        int found = Arrays.binarySearch(sorted, 0, size, score);
        int place = found < 0 ? -found - 1 : found;
        System.arraycopy(sorted, place, sorted, place + 1, size - place);
        sorted[place] = score;
        byAge.addLast(score);
    }

    /** Returns the conformal radius at a miss rate strictly between 0 and 1. It is infinite if the scores are too few. */
    public double radius(Fraction level) {
        long rank = Ranks.of(level, byAge.size());
        return rank > byAge.size() ? Double.POSITIVE_INFINITY : sorted[(int) rank - 1];
    }

    /** Returns the scores, oldest first. */
    public double[] toArray() {
        return byAge.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
