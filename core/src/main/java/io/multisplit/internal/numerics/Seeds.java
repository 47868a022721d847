package io.multisplit.internal.numerics;

import java.util.stream.IntStream;

/**
 * Random numbers by SplitMix64 (Steele, Lea and Flood 2014). The algorithm is fixed here, since the JDK's generators
 * may change between releases, and a seed has to give the same splits on every JVM.
 */
public final class Seeds {
    /** The seed when none is given. */
    public static final long DEFAULT = 1;

    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    private long state;

    /** Starts a stream. It is not thread-safe. */
    public Seeds(long seed) {
        state = mix(seed);
    }

    /** Returns a seed that depends on the two arguments alone. */
    public static long derive(long seed, long index) {
        return mix(mix(seed + GOLDEN_GAMMA) + GOLDEN_GAMMA * (index + 1));
    }

    /** Returns a number that looks random, and depends on a seed and some values alone. */
    public static long hash(long seed, double... values) {
        long hash = seed;
        for (double value : values) {
            hash = mix(hash + GOLDEN_GAMMA + Double.doubleToLongBits(value + 0.0));
        }
        return hash;
    }

    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    private long nextLong() {
        state += GOLDEN_GAMMA;
        return mix(state);
    }

    /** Returns a number from 0 to {@code bound - 1}, with a bias below 2 to the power of -32. */
    public int nextInt(int bound) {
        return (int) Math.multiplyHigh(nextLong() >>> 1, 2L * bound);
    }

    /** Returns a number in [0, 1). */
    public double nextDouble() {
        return (double) (nextLong() >>> 11) * 0x1p-53;
    }

    /** Shuffles in place. */
    public int[] shuffle(int[] values) {
        for (int i = values.length - 1; i > 0; i--) {
            int other = nextInt(i + 1);
            int value = values[other];
            values[other] = values[i];
            values[i] = value;
        }
        return values;
    }

    /** Returns the numbers from 0 to {@code size - 1} in random order. */
    public int[] permutation(int size) {
        return shuffle(IntStream.range(0, size).toArray());
    }

    /** Returns {@code count} distinct numbers below {@code size}, in ascending order. */
    public int[] sample(int size, int count) {
        int[] chosen = new int[count];
        // Knuth's selection sampling, without a branch that no processor could predict.
        for (int row = 0, taken = 0; taken < count; row++) {
            chosen[taken] = row;
            taken += (nextInt(size - row) - (count - taken)) >>> 31;
        }
        return chosen;
    }
}
