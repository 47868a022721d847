package io.multisplit.internal.ridge;

import io.multisplit.data.Dataset;
import io.multisplit.internal.numerics.Dense;
import io.multisplit.internal.numerics.Spread;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The sums and sums of products of the features and the target, taken about a point inside the data. */
public final class Moments {
    private static final int SHIFT_SAMPLE = 16;
    /** Below this, squares are near underflow and have lost digits. */
    private static final double SMALLEST_SQUARE = 1e-200;
    /**
     * The least share of a column's sum of squares that must remain when rows are taken out. With less, the subtraction
     * would lose more than four of a double's sixteen digits.
     */
    private static final double SMALLEST_REMAINDER = 1e-4;

    private final double[] shift;
    /** The lower triangle, indexed by the features, the target, and last a column of ones. */
    private final double[][] sums;

    private Moments(double[] shift, double[][] sums) {
        this.shift = shift;
        this.sums = sums;
    }

    /** Returns the moments, unless a column is too large or too small to be squared. */
    static Optional<Moments> of(Dataset data) {
        Moments moments = about(shiftOf(data), data);
        for (int j = 0; j < moments.shift.length; j++) {
            double square = moments.sums[j][j];
            if (!(square < 1 / SMALLEST_SQUARE) || (square < SMALLEST_SQUARE && !isConstant(data, j))) {
                return Optional.empty();
            }
        }
        return Optional.of(moments);
    }

    static double value(Dataset data, int row, int column) {
        return column == data.rows().featureCount()
                ? data.target(row)
                : data.rows().get(row, column);
    }

    private static boolean isConstant(Dataset data, int column) {
        return IntStream.range(1, data.size()).allMatch(row -> value(data, row, column) == value(data, 0, column));
    }

    /**
     * Returns the point to sum about, which keeps a large offset from costing digits. The mean of a small sample is
     * near enough to the true mean, needs no extra pass, and is exact for a constant column.
     */
    private static double[] shiftOf(Dataset data) {
        int sample = Math.min(SHIFT_SAMPLE, data.size());
        double[] first = new double[data.rows().featureCount() + 1];
        double[] row = new double[first.length];
        double[] shift = new double[first.length];
        copy(data, 0, first);
        for (long i = 1; i < sample; i++) {
            copy(data, (int) (i * data.size() / sample), row);
            Dense.add(row, -1, first);
            Dense.add(shift, 1, row);
        }
        for (int j = 0; j < shift.length; j++) {
            shift[j] = first[j] + shift[j] / sample;
        }
        return shift;
    }

    /** Copies a row's features, and then its target. */
    private static void copy(Dataset data, int row, double[] into) {
        data.rows().copyRow(row, into);
        into[data.rows().featureCount()] = data.target(row);
    }

    private static Moments about(double[] shift, Dataset data) {
        Gram gram = new Gram(shift.length + 1);
        for (int i = 0; i < data.size(); i++) {
            double[] row = gram.next();
            copy(data, i, row);
            row[shift.length] = 1;
            Dense.add(row, -1, shift, 0, shift.length);
        }
        return new Moments(shift, gram.lowerTriangle());
    }

    /** Returns the moments of both sets of rows, about the point of the larger, unless a column cannot be squared. */
    Optional<Moments> plus(Moments other) {
        if (other.count() > count()) {
            return other.plus(this);
        }
        double[] totals = other.sums[shift.length];
        double[] move = new double[sums.length];
        double[] moved = new double[sums.length];
        double[][] both = new double[sums.length][];
        for (int j = 0; j < both.length; j++) {
            move[j] = j < shift.length ? other.shift[j] - shift[j] : 0;
            moved[j] = totals[j] + other.count() * move[j];
            both[j] = sumRow(sums[j], other.sums[j], move[j], moved, totals[j], move);
            if (!(both[j][j] < 1 / SMALLEST_SQUARE) || (both[j][j] < SMALLEST_SQUARE && move[j] != 0)) {
                return Optional.empty();
            }
        }
        return Optional.of(new Moments(shift, both));
    }

    private static double[] sumRow(double[] one, double[] other, double a, double[] x, double b, double[] y) {
        double[] sum = new double[one.length];
        for (int k = 0; k < sum.length; k++) {
            sum[k] = one[k] + other[k] + a * x[k] + b * y[k];
        }
        return sum;
    }

    /** Returns the moments without some rows, unless those rows hold nearly all of a column's spread. */
    Optional<Moments> minus(Dataset removed) {
        Moments rest = about(shift, removed);
        for (int j = 0; j < sums.length; j++) {
            for (int k = 0; k <= j; k++) {
                rest.sums[j][k] = sums[j][k] - rest.sums[j][k];
            }
        }
        boolean accurate =
                IntStream.range(0, shift.length).allMatch(j -> rest.centred(j, j) >= SMALLEST_REMAINDER * sums[j][j]);
        return accurate ? Optional.of(rest) : Optional.empty();
    }

    private double count() {
        return sums[shift.length][shift.length];
    }

    /** Returns the sum of products of two columns about their means. */
    double centred(int j, int k) {
        double[] totals = sums[shift.length];
        return sums[Math.max(j, k)][Math.min(j, k)] - totals[j] * totals[k] / count();
    }

    ColumnScales scaling() {
        return new ColumnScales(
                (int) count(),
                IntStream.range(0, shift.length)
                        .mapToObj(j -> new Spread(
                                shift[j] + sums[shift.length][j] / count(),
                                Math.sqrt(Math.max(0, centred(j, j)) / count())))
                        .toList());
    }

    /** Returns the products of the standardised active features with each other. */
    double[][] standardGram(ColumnScales scaling) {
        double[][] gram = new double[scaling.active.length][];
        Arrays.setAll(gram, a -> standardProducts(scaling, scaling.active[a]));
        return gram;
    }

    /** Returns the products of the standardised active features with one standardised column. */
    double[] standardProducts(ColumnScales scaling, int column) {
        double[] products = new double[scaling.active.length];
        for (int a = 0; a < products.length; a++) {
            int j = scaling.active[a];
            products[a] = centred(column, j) / (scaling.deviation[j] * scaling.deviation[column]);
        }
        return products;
    }

    /** Returns the products of the features as they are, neither centred nor scaled. */
    double[][] rawGram(ColumnScales scaling) {
        double[][] gram = new double[scaling.target()][scaling.target()];
        for (int j = 0; j < gram.length; j++) {
            for (int k = 0; k <= j; k++) {
                gram[j][k] = centred(j, k) + count() * scaling.mean[j] * scaling.mean[k];
                gram[k][j] = gram[j][k];
            }
        }
        return gram;
    }
}
