package io.multisplit.io.table;

import io.multisplit.data.Dataset;
import io.multisplit.data.JointData;
import io.multisplit.data.Rows;
import io.multisplit.internal.api.Internal;
import io.multisplit.io.table.internal.schema.EncodedRows;
import io.multisplit.io.table.internal.schema.Role;
import java.util.List;

/**
 * Consecutive rows of a test file, at least one.
 *
 * <p>Immutable and thread-safe.
 */
public final class Block {
    private final EncodedRows encoded;

    Block(EncodedRows encoded) {
        this.encoded = encoded;
    }

    /** Returns the features, with NaN for a missing value, and the groups and weights if the schema has them. */
    public Rows rows() {
        return encoded.rows();
    }

    /** Returns the number of this block's first row. The file's first row is 1. */
    public long firstRow() {
        return encoded.firstRow();
    }

    /** Returns the text of the {@link Schema#ids} columns for a row, which counts from 0 in this block. */
    public List<String> ids(int row) {
        return encoded.roles().ids(row);
    }

    /**
     * Returns a copy of the targets, with NaN where one is missing or the file has no target column. If the target
     * holds labels, all are NaN; use {@link #labels}.
     */
    public double[] targets() {
        return encoded.roles().targets().clone();
    }

    /**
     * Returns a copy of a column that {@link Schema#withNumberColumns} named, with NaN where a value is missing.
     *
     * @throws IllegalArgumentException if the schema has no such column
     */
    public double[] numbers(String column) {
        int index = encoded.names().all(Role.NUMBER).indexOf(column);
        if (index < 0) {
            throw new IllegalArgumentException("the schema has no number column '" + column + "'");
        }
        return encoded.roles().numbers(index).clone();
    }

    /**
     * Returns the labels of a schema that has them, with the empty string where one is missing or the file has no
     * target column.
     */
    public List<String> labels() {
        return encoded.roles().labels();
    }

    /**
     * Returns the indices, from 0 in this block and in rising order, of the rows whose target is known, be it a number
     * or a label.
     *
     * @hidden
     */
    @Internal
    public int[] rowsWithTarget() {
        return encoded.roles().rowsWithTarget();
    }

    /**
     * Returns the {@link #rowsWithTarget} with their numbers or labels, or no rows if there are none. The classes are
     * those that occur in this block; {@link Dataset#withClasses} numbers them as a fit does.
     *
     * @hidden
     */
    @Internal
    public Dataset labelled() {
        return encoded.roles().labelled(rows());
    }

    /**
     * Returns the rows with the targets of a schema that has several. If the file lacks one of those columns, all are
     * missing.
     *
     * @throws io.multisplit.data.InputException if the schema has one target
     * @hidden
     */
    @Internal
    public JointData jointData() {
        return encoded.roles().jointData(rows(), encoded.names().all(Role.TARGET));
    }
}
