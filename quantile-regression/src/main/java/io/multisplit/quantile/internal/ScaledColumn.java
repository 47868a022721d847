package io.multisplit.quantile.internal;

import io.multisplit.data.Rows;
import io.multisplit.internal.numerics.Dense;
import io.multisplit.internal.numerics.Dot;
import java.util.List;
import java.util.stream.IntStream;

/** A column of the training rows, centred and scaled. One that is constant but for rounding becomes 0. Immutable. */
final class ScaledColumn {
    /** A column is redundant when the others explain all but this share of its scale. */
    static final double COLLINEAR = 1e-8;

    /**
     * A column's scale is at least this share of its largest value. So variation that is only rounding error stays
     * below {@link #COLLINEAR}, and is ignored.
     */
    private static final double MIN_SCALE = 4 * Math.ulp(1.0) / COLLINEAR;

    final int index;
    final double[] values;
    final double centre;
    final double scale;

    /** The standard deviation of {@link #values}, which is 1 unless the offset dwarfs the spread. */
    final double deviation;

    /** Takes over the array. */
    ScaledColumn(int index, double[] column) {
        this.index = index;
        values = column;
        // A power of two divides exactly, and keeps the squares in range.
        double unit =
                Math.scalb(1.0, Math.min(Math.getExponent(ColumnKernels.maxAbs(column)), Double.MAX_EXPONENT - 1));
        Dense.scale(column, 1 / unit);
        // The second pass removes what the first one's rounding has left of a large offset.
        centre = unit * (removeMean(column) + removeMean(column));
        double spread = Math.sqrt(Dot.PAIRED.of(column, column) / column.length);
        double divisor = Math.max(spread, MIN_SCALE);
        scale = unit * divisor;
        double factor = spread > COLLINEAR * divisor ? 1 / divisor : 0;
        Dense.scale(column, factor);
        deviation = spread * factor;
    }

    static List<ScaledColumn> of(Rows rows) {
        double[][] columns = new double[rows.featureCount()][rows.size()];
        double[] row = new double[columns.length];
        for (int i = 0; i < rows.size(); i++) {
            rows.copyRow(i, row);
            for (int j = 0; j < row.length; j++) {
                columns[j][i] = row[j];
            }
        }
        return IntStream.range(0, columns.length)
                .mapToObj(j -> new ScaledColumn(j, columns[j]))
                .toList();
    }

    private static double removeMean(double[] column) {
        double mean = ColumnKernels.sum(column) / column.length;
        for (int i = 0; i < column.length; i++) {
            column[i] -= mean;
        }
        return mean;
    }

    /** Returns the L1 penalty that a weight of 1 on {@link #values} adds to the total loss. */
    double price(double penalty) {
        // A penalty of 1 already makes every weight 0, so a larger one changes nothing.
        return Math.min(penalty, 1) * values.length * deviation;
    }
}
