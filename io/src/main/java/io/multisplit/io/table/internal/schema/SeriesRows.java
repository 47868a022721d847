package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Diagnostic;
import io.multisplit.series.Series;
import java.util.List;

/**
 * All that reading a time series gives.
 *
 * @param cells the text of each row's ids, and last of its time if it has one
 * @param leftOutRows the numbers in the file of the rows of totals
 */
public record SeriesRows(
        Series series, TableSchema schema, RoleBuffer cells, List<Integer> leftOutRows, List<Diagnostic> notes) {}
