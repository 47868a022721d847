package io.multisplit.internal.numerics;

/**
 * The dot product. The JIT never reorders a sum, so it is quicker as four interleaved partial sums. The constants differ
 * only in the order of the additions, and so in the last bits. Each learner keeps its own, so that its results stay the same.
 */
public enum Dot {
    /** One sum, from left to right. */
    SERIAL,
    /** Four partial sums, which are added from left to right. New code should use this. */
    CHAINED,
    /** Four partial sums, which are added in pairs. */
    PAIRED;

    /** Returns the dot product of all of {@code a} with as much of {@code b}. */
    public double of(double[] a, double[] b) {
        return of(a, b, 0, a.length);
    }

    /** Returns the dot product of the entries from {@code from} up to {@code to}. */
    public double of(double[] a, double[] b, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int j = from;
        for (int end = this == SERIAL ? from : to - 3; j < end; j += 4) {
            first += a[j] * b[j];
            second += a[j + 1] * b[j + 1];
            third += a[j + 2] * b[j + 2];
            fourth += a[j + 3] * b[j + 3];
        }
        for (; j < to; j++) {
            first += a[j] * b[j];
        }
        return this == PAIRED ? (first + second) + (third + fourth) : first + second + third + fourth;
    }
}
