package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Rows;
import io.multisplit.io.table.internal.source.CellReader;

/**
 * What a column is used for, other than being a feature. To add a role, add a constant and its cases to the switches in
 * this file.
 */
public enum Role {
    /** The column to predict. {@link TargetCells} reads it, and not {@link #read}. */
    TARGET("target", false, InTest.OPTIONAL),
    GROUP("group", false, InTest.NEEDED),
    /** The numbers of a group column that is cut into ranges. Such a column has the role {@link #GROUP} too. */
    CUT("group", true, InTest.NEEDED),
    WEIGHTS("weights", true, InTest.NEEDED),
    FIT_WEIGHTS("fitting weights", true, InTest.UNUSED),
    CLUSTER("cluster", false, InTest.OPTIONAL),
    /** Further numbers that a test file carries, such as each row's limit. They are no part of the model. */
    NUMBER("number", true, InTest.COPIED),
    ID("id", false, InTest.COPIED);

    /**
     * What a test file does with the column: it is needed for a prediction, optional, required but only carried along,
     * or unused.
     */
    enum InTest {
        NEEDED,
        OPTIONAL,
        COPIED,
        UNUSED
    }

    /** What messages call the column. */
    final String noun;

    /** Whether its cells are always numbers. */
    final boolean isNumeric;

    final InTest inTest;

    Role(String noun, boolean isNumeric, InTest inTest) {
        this.noun = noun;
        this.isNumeric = isNumeric;
        this.inTest = inTest;
    }

    /** Stores the cell of a file's row as row {@code at} of a column. */
    void read(CellReader cells, int row, TargetUnit unit, RoleBuffer.Column into, int at, boolean training) {
        switch (this) {
            case TARGET -> {}
            case WEIGHTS, FIT_WEIGHTS -> into.numbers[at] = cells.weight(row, into.place);
            case GROUP, CLUSTER -> into.texts[at] = cells.label(row, into.place);
            case CUT -> into.numbers[at] = cells.number(row, into.place);
            case NUMBER -> into.numbers[at] = unit.read(cells, row, into.place);
            case ID -> into.texts[at] = cells.text(row, into.place);
        }
        if (this == CLUSTER && training && into.texts[at].isEmpty()) {
            throw cells.error(
                    row,
                    into.place,
                    "the cluster is missing; give every row a cluster, and a row that belongs to none a cluster of its own");
        }
    }

    /**
     * Returns rows with a column in this role. Group columns depend on each other, so the buffer attaches those
     * together.
     */
    Rows attach(Rows rows, RoleBuffer.Column column) {
        return switch (this) {
            case WEIGHTS -> rows.withWeights(column.numbers);
            case FIT_WEIGHTS -> rows.withFitWeights(column.numbers);
            case CLUSTER -> rows.withClusters(column.texts);
            case TARGET, GROUP, CUT, NUMBER, ID -> rows;
        };
    }
}
