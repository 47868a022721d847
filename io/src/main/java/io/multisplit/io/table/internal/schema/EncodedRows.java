package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Rows;
import java.util.List;

/** Consecutive rows of a test file, of which the first has the number {@code firstRow}. */
@SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
public record EncodedRows(Rows rows, long firstRow, List<List<String>> ids, double[] targets, List<String> labels) {}
