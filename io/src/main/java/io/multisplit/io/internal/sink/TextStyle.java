package io.multisplit.io.internal.sink;

/**
 * How cells are formatted as text. Only {@link #TABLE} rounds; in the others, each number reads back as the same
 * double.
 */
public enum TextStyle {
    DELIMITED,
    JSON,
    TABLE
}
