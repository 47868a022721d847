package io.multisplit.data;

/**
 * A column of the user's table, and what became of it among the features. Numbers alone do not say that some features
 * are the categories of one column, or that one is a date, and both matter for coverage.
 *
 * @param name the column's name, for messages
 * @param kind what its features mean
 * @param width the number of consecutive features that it became, which is 1 for all kinds but indicators
 */
public record SourceColumn(String name, Kind kind, int width) {
    /** What the features of a column mean. */
    public enum Kind {
        /** A quantity. */
        NUMBER,
        /** Days since 1970, with the time of day as the fraction. */
        DATE,
        /** A feature per category, which is 1 for the row's own and else 0. A new category has only zeros. */
        INDICATORS,
        /** A whole number that stands for a category. A new category has one that no training row has. */
        CODE
    }

    /**
     * Describes a column.
     *
     * @throws InputException if the width does not suit the kind
     */
    public SourceColumn {
        if (width < 1 || (width > 1 && kind != Kind.INDICATORS)) {
            throw new InputException(
                    "the column '" + name + "' of the kind " + kind + " cannot have " + Counts.of(width, "feature"));
        }
    }
}
