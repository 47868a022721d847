package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Dataset;
import java.util.List;
import java.util.Map;

/**
 * All that reading a training file gives.
 *
 * @param columns the names of all the file's columns
 * @param leftOutColumns the number of missing cells of each column that is no use as a feature, by its place
 * @param warnings those of the notes that tell of a doubt
 * @param missingTargets how many of the rows that were left out had no target
 */
public record TrainingTable(
        Dataset data,
        TableSchema schema,
        List<String> columns,
        Map<Integer, Integer> leftOutColumns,
        List<String> notes,
        List<String> warnings,
        List<Integer> leftOutRows,
        int missingTargets,
        Recoder recoder) {
    public TrainingTable {
        leftOutColumns = Map.copyOf(leftOutColumns);
        leftOutRows = List.copyOf(leftOutRows);
    }

    public Dataset encodedFrom(int[] trainingRows) {
        return recoder.encode(data, schema, trainingRows);
    }
}
