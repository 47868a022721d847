package io.multisplit.evaluation;

import io.multisplit.internal.numerics.Correlation;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Something that is known of each test row before its target is, such as a feature or the width of its set. The values
 * are cut into bins of about equal size, numbered upward from 1. Bin 0 holds the missing ones.
 */
final class Trait {
    static final int MISSING = 0;

    /** The number of bins to aim at. Ties can double it, and a bin's number must still fit in a byte. */
    private static final int BINS = 60;

    /** Puts the rows of some bins into words that can follow "rows with", if a reader could make sense of them. */
    interface Wording {
        Optional<String> of(Range range);
    }

    /**
     * A trait's bins from {@code first} to {@code last}. If {@code isOutside}, it is instead all its other bins, except
     * the one for missing values.
     */
    record Range(Trait trait, int first, int last, boolean isOutside) {
        boolean holds(int row) {
            int bin = trait.bins[row];
            return isOutside ? bin != MISSING && (bin < first || bin > last) : bin >= first && bin <= last;
        }

        boolean isMissing() {
            return first == MISSING;
        }

        boolean hasLowerEnd() {
            return first > 1;
        }

        boolean hasUpperEnd() {
            return last < trait.lastBin();
        }

        /** Returns the largest value below these bins, given that they have a lower end. */
        double justBelow() {
            return trait.highest[first - 2];
        }

        double lowest() {
            return trait.lowest[first - 1];
        }

        double highest() {
            return trait.highest[last - 1];
        }

        Optional<String> words() {
            return trait.wording.of(this);
        }
    }

    final byte[] bins;
    private final double[] lowest;
    private final double[] highest;
    private final Wording wording;

    /** Takes each row's value, with NaN where it is missing. */
    Trait(double[] values, Wording wording) {
        this.wording = wording;
        double[] sorted = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .map(value -> value + 0.0)
                .sorted()
                .toArray();
        // A value that is common enough to fill a bin gets its own, so that it does not swamp the rarer values below
        // it.
        int step = Math.max(1, (sorted.length + BINS - 1) / BINS);
        IntStream.Builder found = IntStream.builder();
        for (int from = 0, to; from < sorted.length; from = to) {
            double last = sorted[Math.min(sorted.length, from + step) - 1];
            int below = Correlation.countBelow(sorted, last);
            to = Correlation.countAtMost(sorted, last);
            to = below > from && to - below >= step ? below : to;
            found.add(to);
        }
        int[] ends = found.build().toArray();
        highest = Arrays.stream(ends).mapToDouble(end -> sorted[end - 1]).toArray();
        lowest = IntStream.range(0, ends.length)
                .mapToDouble(bin -> sorted[bin == 0 ? 0 : ends[bin - 1]])
                .toArray();
        bins = new byte[values.length];
        for (int row = 0; row < values.length; row++) {
            // No bin starts at or below NaN, so a missing value gets 0.
            bins[row] = (byte) Correlation.countAtMost(lowest, values[row]);
        }
    }

    int lastBin() {
        return highest.length;
    }

    boolean varies() {
        return IntStream.range(1, bins.length).anyMatch(row -> bins[row] != bins[0]);
    }
}
