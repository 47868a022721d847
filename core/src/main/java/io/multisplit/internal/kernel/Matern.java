package io.multisplit.internal.kernel;

import io.multisplit.internal.numerics.Dense;
import java.util.Arrays;

/**
 * The Matérn kernels, from rough to smooth. Each is a polynomial in the distance t, times exp(−t). All loops run along
 * arrays in plain arithmetic, so that the JIT vectorises them and every processor gives the same bits.
 */
enum Matern {
    ONE_HALF(0, 0, 1),
    THREE_HALVES(1, 0, 3),
    FIVE_HALVES(1, 1 / 3.0, 5);

    /** Beyond this distance the kernel is 0 to double precision. */
    private static final double FAR = 50;

    private final double linear;
    private final double square;
    /** Stretches squared distances, so that one length scale means about the same for each kernel. */
    private final double stretch;

    Matern(double linear, double square, double stretch) {
        this.linear = linear;
        this.square = square;
        this.stretch = stretch;
    }

    /**
     * Writes the kernel between a point and each of some others.
     *
     * @param others indexed by feature and then by point
     * @param distances is left with each distance t
     */
    void between(double[] point, double[][] others, double[] distances, double[] kernel) {
        between(point, others, distances, kernel, 0, kernel.length);
    }

    /** Does the same for the others from {@code from} up to {@code to}, and leaves the rest of both arrays as it is. */
    void between(double[] point, double[][] others, double[] distances, double[] kernel, int from, int to) {
        Arrays.fill(distances, from, to, 0);
        int j = 0;
        for (; j + 1 < point.length; j += 2) {
            addSquares(distances, point[j], others[j], point[j + 1], others[j + 1], stretch, from, to);
        }
        if (j < point.length) {
            addSquares(distances, point[j], others[j], point[j], others[j], stretch / 2, from, to);
        }
        root(distances, from, to);
        Dense.decay(distances, kernel, from, to);
        shape(distances, kernel, from, to);
    }

    private static void addSquares(
            double[] sums, double a, double[] as, double b, double[] bs, double factor, int from, int to) {
        for (int i = from; i < to; i++) {
            double first = as[i] - a;
            double second = bs[i] - b;
            sums[i] += factor * (first * first + second * second);
        }
    }

    private static void root(double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            values[i] = Math.sqrt(Math.min(values[i], FAR * FAR));
        }
    }

    private void shape(double[] distances, double[] kernel, int from, int to) {
        double a = linear;
        double b = square;
        for (int i = from; i < to; i++) {
            kernel[i] *= 1 + distances[i] * (a + b * distances[i]);
        }
    }

    /** Returns how fast the kernel falls as half the squared distance grows, before stretching. */
    double slope(double distance, double kernel) {
        return stretch
                * switch (this) {
                    case ONE_HALF -> distance > 1e-9 ? kernel / distance : 0;
                    case THREE_HALVES -> kernel / (1 + distance);
                    case FIVE_HALVES -> kernel * (1 + distance) / (3 + distance * (3 + distance));
                };
    }

    /** Returns the upper triangle of the kernel between all pairs of points, plus a penalty on the diagonal. */
    double[][] matrix(double[][] points, double penalty) {
        double[][] byFeature = Dense.transposed(points);
        double[][] matrix = new double[points.length][points.length];
        double[] distances = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            between(points[i], byFeature, distances, matrix[i], i, points.length);
            matrix[i][i] += penalty;
        }
        return matrix;
    }
}
