package io.multisplit.trees.internal;

import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.numerics.Seeds;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Grows regression trees, each on a sample of the rows and with a sample of the features at each node. Most
 * nodes hold far fewer rows than there are bins, so a bit set leads to the occupied bins and the rest are never read.
 */
public final class RandomTreeGrower {
    /** With more rows than this, it is quicker to look at all bins than to mark each row's. */
    private static final int FEW_ROWS = 256;

    private final byte[][] codes;
    private final Limit limit;
    private final int[] depths;
    private final GrowingTree growing;
    private final int[] features;
    private final double[] responses;
    private final double[] sums = new double[Bins.MAX];
    private final int[] counts = new int[Bins.MAX];
    private final long[] occupied = new long[Bins.MAX / Long.SIZE];

    /**
     * How a tree may grow.
     *
     * @param tries the features to try at each node
     * @param randomCuts whether each feature offers one random cut, as in extremely randomised trees, and not its best
     */
    public record Limit(int tries, int minLeaf, int maxDepth, boolean randomCuts) {}

    /** Makes room for samples of up to {@code size} rows. */
    public RandomTreeGrower(byte[][] codes, int size, Limit limit) {
        this.codes = codes;
        this.limit = limit;
        int maxLeaves = Math.max(1, Math.min(size / limit.minLeaf, 1 << Math.min(30, limit.maxDepth)));
        growing = new GrowingTree(codes, size, maxLeaves);
        depths = new int[2 * maxLeaves];
        features = IntStream.range(0, codes.length).toArray();
        responses = new double[size];
    }

    /** Returns how many of some rows or features make up a share of them, which is at least one. */
    public static int share(double share, int count) {
        return (int) Math.max(1, Math.round(share * count));
    }

    /** Returns a tree that lasts until the next call. The targets' squares must not overflow. */
    public GrowingTree grow(double[] targets, int[] sample, Seeds random) {
        growing.plant(sample);
        for (int node = 0; node < growing.nodeCount(); node++) {
            if (growing.size(node) / 2 >= limit.minLeaf && depths[node] < limit.maxDepth) {
                Parallel.checkInterrupt();
                trySplit(targets, node, random);
            }
        }
        return growing;
    }

    private void trySplit(double[] targets, int node, Seeds random) {
        int[] rows = growing.rows();
        int start = growing.start(node);
        int end = growing.end(node);
        // Measured from one of them, equal targets are exactly 0 and a large offset costs no digits.
        double origin = targets[rows[start]];
        double sum = 0;
        for (int i = start; i < end; i++) {
            responses[i] = targets[rows[i]] - origin;
            sum += responses[i];
        }
        BestSplit best = new BestSplit(end - start, sum, limit.minLeaf);
        for (int tried = 0; tried < features.length && (tried < limit.tries || !best.exists()); tried++) {
            int drawn = tried + random.nextInt(features.length - tried);
            int feature = features[drawn];
            features[drawn] = features[tried];
            features[tried] = feature;
            if (limit.randomCuts) {
                offerRandomCut(feature, rows, start, end, random, best);
            } else {
                accumulate(codes[feature], rows, start, end);
                drain(feature, best);
            }
        }
        if (best.exists()) {
            int left = growing.split(node, best.test());
            depths[left] = depths[node] + 1;
            depths[left + 1] = depths[node] + 1;
        }
    }

    private void offerRandomCut(int feature, int[] rows, int start, int end, Seeds random, BestSplit best) {
        byte[] bins = codes[feature];
        int lowest = Bins.MAX;
        int highest = 0;
        for (int i = start; i < end; i++) {
            int bin = bins[rows[i]] & 0xff;
            lowest = Math.min(lowest, bin);
            highest = Math.max(highest, bin);
        }
        if (lowest < highest) {
            int cut = lowest + random.nextInt(highest - lowest);
            int leftSize = 0;
            double leftSum = 0;
            for (int i = start; i < end; i++) {
                // A product in place of a branch, since the side is a coin toss.
                int isLeft = ((bins[rows[i]] & 0xff) - cut - 1) >>> 31;
                leftSize += isLeft;
                leftSum += isLeft * responses[i];
            }
            best.offer(feature, cut, cut + 1, leftSize, leftSum);
        }
    }

    private void accumulate(byte[] bins, int[] rows, int start, int end) {
        if (end - start <= FEW_ROWS) {
            for (int i = start; i < end; i++) {
                int bin = bins[rows[i]] & 0xff;
                sums[bin] += responses[i];
                counts[bin]++;
                occupied[bin >>> 6] |= 1L << bin;
            }
            return;
        }
        for (int i = start; i < end; i++) {
            int bin = bins[rows[i]] & 0xff;
            sums[bin] += responses[i];
            counts[bin]++;
        }
        for (int word = 0; word < occupied.length; word++) {
            long bits = 0;
            for (int bit = 0; bit < Long.SIZE; bit++) {
                bits |= (long) (-counts[word * Long.SIZE + bit] >>> 31) << bit;
            }
            occupied[word] = bits;
        }
    }

    /** Offers each split of the histogram, and leaves it empty. */
    private void drain(int feature, BestSplit best) {
        int previous = 0;
        int leftSize = 0;
        double leftSum = 0;
        for (int word = 0; word < occupied.length; word++) {
            for (long bits = occupied[word]; bits != 0; bits &= bits - 1) {
                int bin = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                best.offer(feature, previous, bin, leftSize, leftSum);
                leftSize += counts[bin];
                leftSum += sums[bin];
                counts[bin] = 0;
                sums[bin] = 0;
                previous = bin;
            }
        }
        Arrays.fill(occupied, 0);
    }
}
