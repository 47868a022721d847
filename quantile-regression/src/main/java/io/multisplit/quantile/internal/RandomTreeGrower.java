package io.multisplit.quantile.internal;

import io.multisplit.internal.util.Parallel;
import io.multisplit.internal.util.Seeds;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Grows a forest's regression trees, each on a sample of the rows and with a sample of the features at each node. Most
 * nodes hold far fewer rows than there are bins, so a bit set leads to the occupied bins and the rest are never read.
 */
final class RandomTreeGrower {
    private final byte[][] codes;
    private final double[] targets;
    private final int sampleSize;
    private final int tries;
    private final int minLeaf;
    private final Sapling sapling;
    private final int[] features;
    private final double[] responses;
    private final double[] sums = new double[Bins.MAX];
    private final int[] counts = new int[Bins.MAX];
    private final long[] occupied = new long[Bins.MAX / Long.SIZE];

    RandomTreeGrower(byte[][] codes, double[] targets, int sampleSize, int tries, int minLeaf) {
        this.codes = codes;
        this.targets = targets.clone();
        // A power of two changes no split, and keeps the squares in range.
        ColumnKernels.scale(this.targets, Math.scalb(1.0, -Math.getExponent(ColumnKernels.maxAbs(targets))));
        this.sampleSize = sampleSize;
        this.tries = tries;
        this.minLeaf = minLeaf;
        sapling = new Sapling(codes, sampleSize, Math.max(1, sampleSize / minLeaf));
        features = IntStream.range(0, codes.length).toArray();
        responses = new double[sampleSize];
    }

    /** Returns a tree that lasts until the next call. */
    Sapling grow(Seeds random) {
        sapling.plant(random.sample(targets.length, sampleSize));
        for (int node = 0; node < sapling.nodeCount(); node++) {
            if (sapling.size(node) / 2 >= minLeaf) {
                Parallel.checkInterrupt();
                trySplit(node, random);
            }
        }
        return sapling;
    }

    private void trySplit(int node, Seeds random) {
        int[] rows = sapling.rows();
        int start = sapling.start(node);
        int end = sapling.end(node);
        // Measured from one of them, equal targets are exactly 0 and a large offset costs no digits.
        double origin = targets[rows[start]];
        double sum = 0;
        for (int i = start; i < end; i++) {
            responses[i] = targets[rows[i]] - origin;
            sum += responses[i];
        }
        BestSplit best = new BestSplit(end - start, sum, minLeaf);
        for (int tried = 0; tried < features.length && (tried < tries || !best.exists()); tried++) {
            int drawn = tried + random.nextInt(features.length - tried);
            int feature = features[drawn];
            features[drawn] = features[tried];
            features[tried] = feature;
            accumulate(codes[feature], rows, start, end);
            drain(feature, best);
        }
        if (best.exists()) {
            sapling.split(node, best.test());
        }
    }

    private void accumulate(byte[] bins, int[] rows, int start, int end) {
        for (int i = start; i < end; i++) {
            int bin = bins[rows[i]] & 0xff;
            sums[bin] += responses[i];
            counts[bin]++;
            occupied[bin >>> 6] |= 1L << bin;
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
