package io.multisplit.io.internal.sink;

/** How cells are spelt in text. Only a table rounds: the others' numbers read back to the same double. */
public enum TextStyle {
    DELIMITED,
    JSON,
    TABLE
}
