package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Dataset;
import java.util.List;

/** All that reading a training file gives. */
public record TrainingTable(
        Dataset data, TableSchema schema, List<String> notes, List<Integer> leftOutRows, Recoder recoder) {
    public TrainingTable {
        notes = List.copyOf(notes);
        leftOutRows = List.copyOf(leftOutRows);
    }

    public Dataset encodedFrom(int[] trainingRows) {
        return recoder.encode(data, schema, trainingRows);
    }
}
