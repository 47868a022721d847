package io.multisplit.io.table.internal.schema;

/** How a feature's cell was read. */
enum CellOutcome {
    READ,
    MISSING,
    /** A label that no training row has. */
    NEW_CATEGORY,
    /** A dash or the like, taken as missing. */
    MARK,
    /** Text that does not suit the column, taken as missing. */
    UNREAD,
    /** A bound or a number with an implied sign. */
    BOUND,
    /** A number whose decimal mark the file does not settle. */
    DOUBTFUL_MARK,
    /** A number without the unit that the training cells had. */
    NO_UNIT
}
