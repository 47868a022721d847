package io.multisplit.quantile.internal;

import io.multisplit.internal.numerics.Dense;
import io.multisplit.internal.numerics.Dot;
import io.multisplit.internal.numerics.Seeds;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Portnoy and Koenker's preprocessing. A fit on a sample shows which rows lie far above or below the optimal plane, and
 * each of those two sets is summed into one row. The loss of a sum is at most the sum of the losses, and equal to it
 * when the residuals share their sign. So if every summed row still lies on its assumed side of the new plane, that
 * plane is optimal for all rows.
 */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
record Screening(double[][] x, double[] y, int rows, double level) {
    private static final double PILOT_TOLERANCE = 1e-3;
    private static final double ON_THE_PLANE = 1e-11;
    private static final int MAX_REPAIRS = 4;
    private static final int MIN_SAMPLE = 300;

    /**
     * Returns the optimal b for orthogonal columns x. Only the first {@code rows} rows are data; the rest encode the L1
     * penalty.
     */
    static double[] solve(double[][] x, double[] y, int rows, double level) {
        double[] b = trySolve(x, y, rows, level);
        return b != null ? b : InteriorPoint.solve(x, y, level, InteriorPoint.EXACT);
    }

    /** Returns null if the problem is too small or too irregular to gain from screening. */
    static double @Nullable [] trySolve(double[][] x, double[] y, int rows, double level) {
        Screening screening = new Screening(x, y, rows, level);
        double first = Math.max(MIN_SAMPLE, StrictMath.pow((double) rows * x.length, 2.0 / 3));
        for (long size = (long) first; 3 * size <= rows; size *= 2) {
            double[] b = screening.attempt((int) size);
            if (b != null) {
                return b;
            }
        }
        return null;
    }

    private double @Nullable [] attempt(int size) {
        double[] pilot = pilot(size);
        double[] shifted = new double[y.length];
        ColumnKernels.residuals(y, x, pilot, shifted);
        double[] above = new double[y.length];
        double[] below = new double[y.length];
        classify(shifted, size, above, below);
        double[] residuals = new double[y.length];
        for (int round = 0; round < MAX_REPAIRS; round++) {
            double[] b = solveReduced(shifted, above, below);
            ColumnKernels.residuals(shifted, x, b, residuals);
            int wrong = 0;
            for (int i = 0; i < rows; i++) {
                if ((above[i] - below[i]) * residuals[i] < -ON_THE_PLANE) {
                    above[i] = 0;
                    below[i] = 0;
                    wrong++;
                }
            }
            if (wrong == 0) {
                Dense.add(b, 1, pilot);
                return b;
            } else if (wrong > size) {
                break;
            }
        }
        return null;
    }

    private double[] pilot(int size) {
        // The sample affects only the time taken, and not the optimal loss, so it needs no seed from the caller.
        int[] sample = IntStream.concat(
                        Arrays.stream(new Seeds(size).sample(rows, size)), IntStream.range(rows, y.length))
                .toArray();
        double[][] columns = new double[x.length][];
        Arrays.setAll(columns, j -> gather(x[j], sample, 0));
        for (double[] column : columns) {
            for (int i = size; i < column.length; i++) {
                column[i] *= (double) size / rows;
            }
        }
        return InteriorPoint.solve(columns, gather(y, sample, 0), level, PILOT_TOLERANCE);
    }

    /**
     * Marks with 1 the rows that most surely lie above or below the optimal plane, which leaves about {@code size} rows
     * unmarked.
     */
    private void classify(double[] residuals, int size, double[] above, double[] below) {
        // The error of the fit on the sample grows with the square root of a row's leverage, so each residual is
        // divided by that.
        double[] distance = new double[rows];
        for (double[] column : x) {
            for (int i = 0; i < rows; i++) {
                distance[i] += column[i] * column[i];
            }
        }
        for (int i = 0; i < rows; i++) {
            distance[i] = residuals[i] / Math.sqrt(distance[i]);
        }
        double[] reordered = distance.clone();
        double half = 0.5 * size / rows;
        double low = Math.min(0, ColumnKernels.quantile(reordered, rows, Math.max(0, level - half)));
        double high = Math.max(0, ColumnKernels.quantile(reordered, rows, Math.min(1, level + half)));
        for (int i = 0; i < rows; i++) {
            above[i] = distance[i] > high ? 1 : 0;
            below[i] = distance[i] < low ? 1 : 0;
        }
    }

    private double[] solveReduced(double[] targets, double[] above, double[] below) {
        int[] kept = IntStream.range(0, y.length)
                .filter(i -> above[i] + below[i] == 0)
                .toArray();
        double[][] columns = new double[x.length][];
        Arrays.setAll(columns, j -> reduce(x[j], kept, above, below));
        return InteriorPoint.solve(columns, reduce(targets, kept, above, below), level, InteriorPoint.EXACT);
    }

    private static double[] reduce(double[] column, int[] kept, double[] above, double[] below) {
        double[] reduced = gather(column, kept, 2);
        reduced[kept.length] = Dot.PAIRED.of(column, above);
        reduced[kept.length + 1] = Dot.PAIRED.of(column, below);
        return reduced;
    }

    private static double[] gather(double[] column, int[] chosen, int spare) {
        double[] gathered = new double[chosen.length + spare];
        for (int i = 0; i < chosen.length; i++) {
            gathered[i] = column[chosen[i]];
        }
        return gathered;
    }
}
