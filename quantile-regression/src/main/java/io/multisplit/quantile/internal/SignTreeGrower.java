package io.multisplit.quantile.internal;

import io.multisplit.trees.internal.BestSplit;
import io.multisplit.trees.internal.Bins;
import io.multisplit.trees.internal.GrowingTree;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Grows trees on the signs of the residuals, splitting the best leaf first. The gradient of the pinball loss is the
 * sign, scaled and shifted, so both choose the same splits. Signs are whole numbers, which makes the histograms fast.
 * One long holds a bin's sum in its upper half and its count in its lower half, so a row costs one addition per
 * feature. And a child's histogram is exactly its parent's minus its sibling's.
 */
final class SignTreeGrower {
    private final byte[][] codes;
    private final int[] offsets;
    private final int maxLeaves;
    private final int minLeaf;
    private final GrowingTree growing;
    private final int[] allRows;
    private final long[] entries;
    private final long[] gathered;
    private final long[] rootHistogram;
    private final int[] changed;
    private final int[] occupied = new int[Bins.MAX];
    private final Deque<long[]> spareHistograms = new ArrayDeque<>();
    private final PriorityQueue<Candidate> candidates = new PriorityQueue<>(
            Comparator.<Candidate>comparingDouble(leaf -> -leaf.split.gain()).thenComparingInt(leaf -> leaf.node));

    SignTreeGrower(Bins bins, byte[][] codes, int size, int maxLeaves, int minLeaf) {
        this.codes = codes;
        this.maxLeaves = Math.max(1, Math.min(maxLeaves, size / minLeaf));
        this.minLeaf = minLeaf;
        offsets = new int[bins.width() + 1];
        for (int feature = 0; feature < bins.width(); feature++) {
            offsets[feature + 1] = offsets[feature] + bins.count(feature);
        }
        growing = new GrowingTree(codes, size, this.maxLeaves);
        allRows = IntStream.range(0, size).toArray();
        entries = new long[size];
        gathered = new long[size];
        changed = new int[size];
        rootHistogram = new long[offsets[bins.width()]];
    }

    /** Returns a tree that is valid only until the next call, which reuses it. */
    GrowingTree grow(double[] residuals) {
        growing.plant(allRows);
        updateRoot(residuals);
        long[] root = emptyHistogram();
        System.arraycopy(rootHistogram, 0, root, 0, root.length);
        consider(0, root);
        for (int leaves = 1; leaves < maxLeaves && !candidates.isEmpty(); leaves++) {
            Candidate parent = candidates.remove();
            int left = growing.split(parent.node, parent.split.test());
            int smaller = growing.size(left) <= growing.size(left + 1) ? left : left + 1;
            long[] histogram = histogram(smaller);
            subtract(parent.histogram, histogram);
            consider(smaller, histogram);
            consider(2 * left + 1 - smaller, parent.histogram);
        }
        candidates.forEach(leaf -> spareHistograms.push(leaf.histogram));
        candidates.clear();
        return growing;
    }

    /** Few signs change from one tree to the next, so the root's histogram is only amended. */
    private void updateRoot(double[] residuals) {
        int count = 0;
        for (int row = 0; row < entries.length; row++) {
            // A residual of 0 has its own sign, or a target with many ties at its top or bottom would never split.
            long entry = ((long) ((residuals[row] > 0 ? 1 : 0) - (residuals[row] < 0 ? 1 : 0)) << 32) + 1;
            if (entry != entries[row]) {
                changed[count] = row;
                gathered[count++] = entry - entries[row];
                entries[row] = entry;
            }
        }
        accumulate(rootHistogram, changed, 0, count);
    }

    private long[] histogram(int node) {
        int[] rows = growing.rows();
        int end = growing.end(node);
        for (int i = growing.start(node); i < end; i++) {
            gathered[i] = entries[rows[i]];
        }
        long[] histogram = emptyHistogram();
        accumulate(histogram, rows, growing.start(node), end);
        return histogram;
    }

    private void accumulate(long[] histogram, int[] rows, int from, int to) {
        for (int feature = 0; feature < codes.length; feature++) {
            byte[] bins = codes[feature];
            int offset = offsets[feature];
            for (int i = from; i < to; i++) {
                histogram[offset + (bins[rows[i]] & 0xff)] += gathered[i];
            }
        }
    }

    private long[] emptyHistogram() {
        long[] histogram = spareHistograms.isEmpty() ? new long[rootHistogram.length] : spareHistograms.pop();
        Arrays.fill(histogram, 0);
        return histogram;
    }

    private static void subtract(long[] whole, long[] part) {
        for (int i = 0; i < whole.length; i++) {
            whole[i] -= part[i];
        }
    }

    private void consider(int node, long[] histogram) {
        int size = growing.size(node);
        long total = 0;
        for (int bin = 0; codes.length > 0 && bin < offsets[1]; bin++) {
            total += histogram[bin];
        }
        int sum = (int) (total >> 32);
        BestSplit best = new BestSplit(size, sum, minLeaf);
        if (size / 2 >= minLeaf && Math.abs(sum) < size) {
            for (int feature = 0; feature < codes.length; feature++) {
                scan(histogram, feature, best);
            }
        }
        if (best.exists()) {
            candidates.add(new Candidate(node, histogram, best));
        } else {
            spareHistograms.push(histogram);
        }
    }

    private void scan(long[] histogram, int feature, BestSplit best) {
        int offset = offsets[feature];
        int bins = offsets[feature + 1] - offset;
        // Listing the occupied bins first spares the second loop a branch that could not be predicted.
        int count = 0;
        for (int bin = 0; bin < bins; bin++) {
            occupied[count] = bin;
            count += -(int) histogram[offset + bin] >>> 31;
        }
        long left = 0;
        for (int i = 1; i < count; i++) {
            left += histogram[offset + occupied[i - 1]];
            best.offer(feature, occupied[i - 1], occupied[i], (int) left, (int) (left >> 32));
        }
    }

    /** A leaf that can be split. */
    @SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
    private record Candidate(int node, long[] histogram, BestSplit split) {}
}
