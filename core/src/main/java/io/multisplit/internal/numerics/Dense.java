package io.multisplit.internal.numerics;

import io.multisplit.internal.concurrent.Parallel;

/**
 * Symmetric matrices of a few thousand rows, of which only the upper triangle is kept right. All the work is adding
 * multiples of four rows to another, the one form that the JIT vectorises; general libraries reach a fourth of its speed.
 */
public final class Dense {
    /** This many target rows stay in the cache while the source rows stream past. */
    private static final int PANEL = 16;

    private Dense() {}

    /** Adds {@code sign * factors[k][i] * rows[k]}, and likewise the next three rows, to part of a row. */
    private static void addFour(
            double[] target, int i, double sign, double[][] factors, double[][] rows, int k, int from, int to) {
        double a = sign * factors[k][i];
        double b = sign * factors[k + 1][i];
        double c = sign * factors[k + 2][i];
        double d = sign * factors[k + 3][i];
        double[] x = rows[k];
        double[] y = rows[k + 1];
        double[] z = rows[k + 2];
        double[] w = rows[k + 3];
        for (int j = from; j < to; j++) {
            target[j] += a * x[j] + b * y[j] + c * z[j] + d * w[j];
        }
    }

    /** Adds a multiple of a row to part of another. */
    public static void add(double[] target, double factor, double[] row, int from, int to) {
        for (int j = from; j < to; j++) {
            target[j] += factor * row[j];
        }
    }

    /** Returns the dot product of parts of two rows. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int j = from;
        for (; j + 3 < to; j += 4) {
            first += a[j] * b[j];
            second += a[j + 1] * b[j + 1];
            third += a[j + 2] * b[j + 2];
            fourth += a[j + 3] * b[j + 3];
        }
        for (; j < to; j++) {
            first += a[j] * b[j];
        }
        return first + second + third + fourth;
    }

    /** Adds the products of the first {@code count} rows with themselves, RᵀR, to a matrix. */
    public static void addProducts(double[][] matrix, double[][] rows, int count) {
        for (int top = 0; top < matrix.length; top += PANEL) {
            addProducts(matrix, top, 1, rows, count);
        }
    }

    private static void addProducts(double[][] matrix, int top, double sign, double[][] rows, int count) {
        int n = matrix.length;
        int bottom = Math.min(n, top + PANEL);
        int k = 0;
        for (; k + 3 < count; k += 4) {
            for (int i = top; i < bottom; i++) {
                addFour(matrix[i], i, sign, rows, rows, k, top, n);
            }
        }
        for (; k < count; k++) {
            for (int i = top; i < bottom; i++) {
                add(matrix[i], sign * rows[k][i], rows[k], top, n);
            }
        }
    }

    /** Overwrites a matrix with U, where UᵀU is the matrix. Returns false if that is not positive definite. */
    public static boolean factor(double[][] matrix) {
        int n = matrix.length;
        for (int top = 0; top < n; top += PANEL) {
            Parallel.checkInterrupt();
            addProducts(matrix, top, -1, matrix, top);
            for (int i = top; i < Math.min(n, top + PANEL); i++) {
                double[] row = matrix[i];
                for (int k = top; k < i; k++) {
                    add(row, -matrix[k][i], matrix[k], i, n);
                }
                if (!(row[i] > 0)) {
                    return false;
                }
                scale(row, 1 / Math.sqrt(row[i]), i, n);
            }
        }
        return true;
    }

    private static void scale(double[] row, double factor, int from, int to) {
        for (int j = from; j < to; j++) {
            row[j] *= factor;
        }
    }

    /** Returns the x for which UᵀUx is {@code right}. */
    public static double[] solve(double[][] factor, double[] right) {
        int n = right.length;
        double[] x = right.clone();
        for (int i = 0; i < n; i++) {
            x[i] /= factor[i][i];
            add(x, -x[i], factor[i], i + 1, n);
        }
        for (int i = n - 1; i >= 0; i--) {
            x[i] = (x[i] - dot(factor[i], x, i + 1, n)) / factor[i][i];
        }
        return x;
    }

    /** Returns the inverse of UᵀU, with both of its triangles. */
    public static double[][] inverse(double[][] factor) {
        int n = factor.length;
        // With V as the inverse of Uᵀ, which is lower triangular, the whole inverse is VᵀV.
        double[][] lower = new double[n][n];
        for (int top = 0; top < n; top += PANEL) {
            Parallel.checkInterrupt();
            int bottom = Math.min(n, top + PANEL);
            for (int k = 0; k < top; k += 4) {
                for (int i = top; i < bottom; i++) {
                    addFour(lower[i], i, -1, factor, lower, k, 0, k + 4);
                }
            }
            for (int i = top; i < bottom; i++) {
                for (int k = top; k < i; k++) {
                    add(lower[i], -factor[k][i], lower[k], 0, k + 1);
                }
                lower[i][i] = 1;
                scale(lower[i], 1 / factor[i][i], 0, i + 1);
            }
        }
        double[][] inverse = new double[n][n];
        for (int top = 0; top < n; top += PANEL) {
            int bottom = Math.min(n, top + PANEL);
            int k = top;
            for (; k + 3 < n; k += 4) {
                for (int i = top; i < bottom; i++) {
                    addFour(inverse[i], i, 1, lower, lower, k, 0, bottom);
                }
            }
            for (; k < n; k++) {
                for (int i = top; i < bottom; i++) {
                    add(inverse[i], lower[k][i], lower[k], 0, bottom);
                }
            }
        }
        for (int i = 0; i < n; i++) {
            for (int j = i + 1; j < n; j++) {
                inverse[i][j] = inverse[j][i];
            }
        }
        return inverse;
    }

    /** Takes exp(−t), for t from 0 to 50, as the 256th power of exp(−t/256), for which a short series is exact to about 1e-12. */
    public static void decay(double[] distances, double[] result) {
        for (int i = 0; i < result.length; i++) {
            double u = distances[i] * (-1.0 / 256);
            result[i] =
                    1 + u * (1 + u * (1.0 / 2 + u * (1.0 / 6 + u * (1.0 / 24 + u * (1.0 / 120 + u * (1.0 / 720))))));
        }
        for (int i = 0; i < result.length; i++) {
            double power = result[i] * result[i];
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            result[i] = power * power;
        }
    }

    /** Returns the columns of at least one row. */
    public static double[][] transposed(double[][] rows) {
        double[][] columns = new double[rows[0].length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                columns[j][i] = rows[i][j];
            }
        }
        return columns;
    }
}
