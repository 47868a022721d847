package io.multisplit.io.table;

/** How to read a date such as {@code 01/02/03}. A date that starts with a four-digit year needs no order. */
public enum DateOrder {
    /** Day, month, year. */
    DMY,
    /** Month, day, year. */
    MDY,
    /** Year, month, day. */
    YMD
}
