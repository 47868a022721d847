package io.multisplit.internal.numerics;

/**
 * Arithmetic on vectors, and on matrices of up to a few thousand rows. Of a symmetric matrix, only the upper triangle is
 * kept correct. Most of the work is adding multiples of four rows to another row. That is the largest loop which the JIT
 * compiler reliably turns into vector instructions, and general Java libraries reach a fourth of its speed.
 */
public final class Dense {
    /** This many target rows stay in the cache while the source rows stream past. */
    static final int PANEL = 16;

    private Dense() {}

    /** Adds {@code sign * factors[k][i] * rows[k]}, and likewise the next three rows, to part of a row. */
    static void addFour(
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

    /** Adds a multiple of a row to another. */
    public static void add(double[] target, double factor, double[] row) {
        add(target, factor, row, 0, target.length);
    }

    /** Adds a multiple of a row to part of another. */
    public static void add(double[] target, double factor, double[] row, int from, int to) {
        for (int j = from; j < to; j++) {
            target[j] += factor * row[j];
        }
    }

    /** Returns the sum of some rows of the given width, each times its factor. */
    public static double[] combine(double[][] rows, double[] factors, int width) {
        double[] sum = new double[width];
        for (int i = 0; i < rows.length; i++) {
            add(sum, factors[i], rows[i]);
        }
        return sum;
    }

    /** Adds the products of the first {@code count} rows with themselves, RᵀR, to a matrix. */
    public static void addProducts(double[][] matrix, double[][] rows, int count) {
        for (int top = 0; top < matrix.length; top += PANEL) {
            addProducts(matrix, top, Math.min(matrix.length, top + PANEL), 1, rows, count);
        }
    }

    /** Adds {@code sign} times RᵀR to the rows of a matrix from {@code top} up to {@code bottom}. */
    static void addProducts(double[][] matrix, int top, int bottom, double sign, double[][] rows, int count) {
        int n = matrix.length;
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

    /** Multiplies a row by a factor. */
    public static void scale(double[] row, double factor) {
        scale(row, factor, 0, row.length);
    }

    static void scale(double[] row, double factor, int from, int to) {
        for (int j = from; j < to; j++) {
            row[j] *= factor;
        }
    }

    /**
     * Writes exp(−t) for the distances t from {@code from} up to {@code to}, each between 0 and 50. It takes the 256th power
     * of exp(−t/256), for which a short series is exact to about 1e-12. Unlike {@link Math#exp}, that can be vectorised.
     */
    public static void decay(double[] distances, double[] result, int from, int to) {
        for (int i = from; i < to; i++) {
            double u = distances[i] * (-1.0 / 256);
            result[i] =
                    1 + u * (1 + u * (1.0 / 2 + u * (1.0 / 6 + u * (1.0 / 24 + u * (1.0 / 120 + u * (1.0 / 720))))));
        }
        for (int i = from; i < to; i++) {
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
