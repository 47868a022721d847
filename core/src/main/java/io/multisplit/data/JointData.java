package io.multisplit.data;

import io.multisplit.internal.api.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Rows with several named targets each, all of them numbers. NaN marks a target that a row lacks.
 *
 * <p>Immutable and thread-safe: arrays are copied on the way in.
 */
public final class JointData {
    private final Rows rows;
    private final List<String> names;
    private final double[][] columns;
    private final int leftOutRows;

    private JointData(Rows rows, List<String> names, double[][] columns, int leftOutRows) {
        this.rows = rows;
        this.names = names;
        this.columns = columns;
        this.leftOutRows = leftOutRows;
    }

    /**
     * Gives the rows their targets: for each name, one array with a value per row.
     *
     * @throws InputException unless there are at least two distinct names, each with a finite value or NaN for every row
     */
    public static JointData of(Rows rows, List<String> names, double[]... columns) {
        if (names.size() < 2 || Set.copyOf(names).size() < names.size()) {
            throw new InputException("joint sets need at least two targets, each with its own name, not " + names);
        }
        if (columns.length != names.size()) {
            throw new InputException("there are " + names.size() + " names of targets, but " + columns.length
                    + " arrays; give one array for each target, with a value per row");
        }
        double[][] copies = Arrays.stream(columns).map(double[]::clone).toArray(double[][]::new);
        for (int j = 0; j < copies.length; j++) {
            rows.requireOnePerRow("target", copies[j].length);
            for (int row = 0; row < rows.size(); row++) {
                if (Double.isInfinite(copies[j][row])) {
                    throw new InputException("the target '" + names.get(j) + "' of row " + (row + 1) + " is "
                            + copies[j][row] + "; a target must be finite, or NaN if it is missing");
                }
            }
        }
        return new JointData(rows, List.copyOf(names), copies, 0);
    }

    /** Returns the rows without their targets. */
    public Rows rows() {
        return rows;
    }

    /** Returns the names of the targets. */
    public List<String> names() {
        return names;
    }

    /**
     * Returns a row's value of one target, or NaN if it is missing. {@code target} is an index into {@link #names}.
     *
     * @throws IndexOutOfBoundsException if there is no such row or target
     */
    public double target(int row, int target) {
        return columns[target][row];
    }

    /** Returns the rows that have all targets, in rising order. Only these can calibrate, or test a joint set. */
    public int[] completeRows() {
        return IntStream.range(0, rows.size())
                .filter(row -> Arrays.stream(columns).noneMatch(column -> Double.isNaN(column[row])))
                .toArray();
    }

    /**
     * Returns some rows with one of their targets. All other rows count as {@linkplain Dataset#leftOutRows left out}.
     *
     * @throws InputException if one of the rows lacks the target
     */
    public Dataset dataset(int target, int... selected) {
        return Dataset.of(rows.select(selected), at(columns[target], selected))
                .withLeftOutRows(leftOutRows + Math.max(0, rows.size() - selected.length));
    }

    /**
     * Returns a view of the given rows, in the given order.
     *
     * @throws IndexOutOfBoundsException if a row does not exist
     */
    public JointData select(int... selected) {
        double[][] picked =
                Arrays.stream(columns).map(column -> at(column, selected)).toArray(double[][]::new);
        return new JointData(rows.select(selected), names, picked, leftOutRows);
    }

    private static double[] at(double[] column, int[] selected) {
        return Arrays.stream(selected).mapToDouble(row -> column[row]).toArray();
    }

    /**
     * Returns the same targets with other features.
     *
     * @throws InputException unless there are as many rows
     */
    public JointData withRows(Rows others) {
        others.requireOnePerRow("target", rows.size());
        return new JointData(others, names, columns, leftOutRows);
    }

    /**
     * Like {@link Dataset#withLeftOutRows}: records how many other rows were left out because they had none of the
     * targets.
     *
     * @throws InputException if the number is negative
     * @hidden
     */
    @Internal
    public JointData withLeftOutRows(int count) {
        if (count < 0) {
            throw new InputException("the number of rows that were left out cannot be " + count);
        }
        return new JointData(rows, names, columns, count);
    }
}
