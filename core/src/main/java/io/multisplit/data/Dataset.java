package io.multisplit.data;

import java.util.Arrays;

/**
 * Rows with a finite target each.
 *
 * <p>Immutable and thread-safe: arrays are copied on the way in and out.
 */
public final class Dataset {
    private final Rows rows;
    private final double[] targets;

    private final int leftOutRows;

    private Dataset(Rows rows, double[] targets, int leftOutRows) {
        this.leftOutRows = leftOutRows;
        this.rows = rows;
        this.targets = targets;
    }

    /**
     * Copies one array of features and one target per row.
     *
     * @throws InputException if the rows are ragged, a value is not finite, or there is not one target per row
     */
    public static Dataset of(double[][] features, double[] targets) {
        return of(Rows.of(features), targets);
    }

    /**
     * Gives each row its target.
     *
     * @throws InputException if a target is not finite, or there is not one per row
     */
    public static Dataset of(Rows rows, double[] targets) {
        rows.requireOnePerRow("target", targets.length);
        double[] copy = targets.clone();
        for (int i = 0; i < copy.length; i++) {
            if (!Double.isFinite(copy[i])) {
                throw new InputException(
                        "the target of row " + (i + 1) + " is " + copy[i] + "; targets must be finite");
            }
        }
        return new Dataset(rows, copy, 0);
    }

    /**
     * Returns these data with the number of further rows that were left out for having no target. Those may be the hard
     * ones, so a fit warns of them, and its guarantee assumes that they are not. A table's data have the number already.
     *
     * @throws InputException if the number is negative
     */
    public Dataset withLeftOutRows(int count) {
        if (count < 0) {
            throw new InputException("the number of rows that were left out cannot be " + count);
        }
        return new Dataset(rows, targets, count);
    }

    /** Returns the number of rows that were left out for having no target. A selection keeps the whole's number. */
    public int leftOutRows() {
        return leftOutRows;
    }

    /** Returns the rows without their targets. */
    public Rows rows() {
        return rows;
    }

    /** Returns the number of rows. */
    public int size() {
        return targets.length;
    }

    /**
     * Returns one row's target.
     *
     * @throws IndexOutOfBoundsException if a row does not exist
     */
    public double target(int row) {
        return targets[row];
    }

    /** Returns a copy of all targets. */
    public double[] targets() {
        return targets.clone();
    }

    /**
     * Returns a view of the given rows, in the given order. A row may repeat.
     *
     * @throws IndexOutOfBoundsException if a row does not exist
     */
    public Dataset select(int... selected) {
        double[] picked = new double[selected.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = targets[selected[i]];
        }
        return new Dataset(rows.select(selected), picked, leftOutRows);
    }

    /**
     * Returns a view of the rows from {@code from} up to, but not including, {@code to}.
     *
     * @throws IndexOutOfBoundsException if a row does not exist
     */
    public Dataset slice(int from, int to) {
        return new Dataset(rows.slice(from, to), Arrays.copyOfRange(targets, from, to), leftOutRows);
    }
}
