package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Rows;

/** Consecutive rows of a test file, of which the first has the number {@code firstRow}. */
public record EncodedRows(Rows rows, long firstRow, RoleBuffer roles, Roles<String> names) {}
