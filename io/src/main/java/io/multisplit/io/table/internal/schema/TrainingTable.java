package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import java.util.List;
import java.util.Map;

/**
 * All that reading a training file gives.
 *
 * @param columns the names of all the file's columns
 * @param leftOutColumns the number of missing cells of each column that is no use as a feature, by its place
 * @param notes the notes and warnings, each case by itself
 */
public record TrainingTable(
        Dataset data,
        TableSchema schema,
        List<String> columns,
        Map<Integer, Integer> leftOutColumns,
        List<Diagnostic> notes,
        List<Integer> leftOutRows,
        Recoder recoder) {}
