package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Dataset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;

/** Encodes a table's rows again, with the categories of only some of them. Both maps are by candidate column. */
public record Recoder(Map<Integer, Feature> features, Map<Integer, TextColumn> texts) {
    /** Writes one column's features of one row. */
    private interface Filler {
        void fill(int row, double[] into, int at);
    }

    public Dataset encode(Dataset data, TableSchema schema, int[] trainingRows) {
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
                : fill(data, new TableSchema(schema.roles(), kept, schema.habits()), fillers);
    }

    private static Dataset fill(Dataset data, TableSchema schema, List<Filler> fillers) {
        double[][] values = new double[data.size()][schema.featureNames().size()];
        for (int row = 0; row < values.length; row++) {
            int at = 0;
            for (int j = 0; j < fillers.size(); j++) {
                fillers.get(j).fill(row, values[row], at);
                at += schema.features().get(j).width();
            }
        }
        return data.withRows(schema.rows(values).withRolesOf(data.rows()));
    }
}
