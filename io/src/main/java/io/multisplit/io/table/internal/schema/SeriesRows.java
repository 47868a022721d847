package io.multisplit.io.table.internal.schema;

import io.multisplit.series.Series;
import java.util.List;

/**
 * All that reading a time series gives.
 *
 * @param ids the text of each row's ids, and last of its time if it has one
 * @param leftOutRows the numbers in the file of the rows of totals
 */
public record SeriesRows(
        Series series,
        Roles roles,
        List<String[]> ids,
        List<Integer> leftOutRows,
        List<String> notes,
        List<String> warnings) {}
