package io.multisplit.io.table.internal.cell;

/** The order of day, month and year. It mirrors the public {@code DateOrder}, whose package depends on this one. */
public enum DayOrder {
    DMY,
    MDY,
    YMD
}
