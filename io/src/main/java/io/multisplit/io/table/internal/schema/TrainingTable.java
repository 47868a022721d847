package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.JointData;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;

/**
 * All that reading a training file gives.
 *
 * @param data the rows with their target, or with zeros unless there is exactly one
 * @param joint the rows with their targets, if there are several
 * @param columns the names of all the file's columns
 * @param roles the columns that have a role, also one that the schema does not keep
 * @param leftOutColumns the number of missing cells of each column that is no use as a feature, by its place
 * @param notes the notes and warnings, each case by itself
 * @param features the features, by their place among the candidate columns
 * @param texts the columns of labels that could be a feature for some subset of the rows, by the same index
 */
public record TrainingTable(
        Dataset data,
        Optional<JointData> joint,
        TableSchema schema,
        List<String> columns,
        Roles<String> roles,
        Map<Integer, Integer> leftOutColumns,
        List<Diagnostic> notes,
        List<Integer> leftOutRows,
        Map<Integer, Feature> features,
        Map<Integer, TextColumn> texts) {
    /** Writes one column's features of one row. */
    private interface Filler {
        void fill(int row, double[] into, int at);
    }

    /** Encodes all rows again, with the categories of only some of them. */
    public Dataset encodedFrom(int[] trainingRows) {
        BitSet known = new BitSet(data.size());
        for (int row : trainingRows) {
            known.set(Objects.checkIndex(row, data.size()));
        }
        if (texts.isEmpty()) {
            return data;
        }
        TreeSet<Integer> candidates = new TreeSet<>(features.keySet());
        candidates.addAll(texts.keySet());
        List<Feature> kept = new ArrayList<>();
        List<Filler> fillers = new ArrayList<>();
        int offset = 0;
        for (int candidate : candidates) {
            Feature whole = features.get(candidate);
            TextColumn text = texts.get(candidate);
            TextColumn.Learnt learnt = text == null ? null : text.learn(known);
            if (learnt != null) {
                kept.add(learnt.feature());
                fillers.add((row, into, at) -> learnt.feature().encodeCode(learnt.codes()[row], into, at));
            } else if (text == null && whole != null) {
                int from = offset;
                kept.add(whole);
                fillers.add((row, into, at) -> into[at] = data.rows().get(row, from));
            }
            offset += whole == null ? 0 : whole.width();
        }
        return kept.equals(schema.features())
                ? data
                : fill(new TableSchema(schema.roles(), kept, schema.habits()), fillers);
    }

    private Dataset fill(TableSchema learnt, List<Filler> fillers) {
        double[][] values = new double[data.size()][learnt.featureNames().size()];
        for (int row = 0; row < values.length; row++) {
            int at = 0;
            for (int j = 0; j < fillers.size(); j++) {
                fillers.get(j).fill(row, values[row], at);
                at += learnt.features().get(j).width();
            }
        }
        return data.withRows(learnt.rows(values).withRolesOf(data.rows()));
    }
}
