package io.multisplit.io.table.internal.schema;

import io.multisplit.internal.concurrent.Lazy;
import io.multisplit.io.table.internal.cell.Notation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a column of labels, kept so that it can be encoded again from some of its rows. Most runs never ask for
 * that, so the cells wait in one string and are sorted into labels on first use. Thread-safe.
 */
final class TextColumn {
    private static final int MISSING = -1;

    private final String name;
    private final CategoryRule rule;
    private final Notation notation;
    private final String cells;
    private final int[] ends;
    private final Lazy<Levels> levels = new Lazy<>(this::sort);

    /** All labels in sorted order, and each row's place among them. */
    @SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
    private record Levels(List<String> labels, int[] ofRow) {}

    /** A feature learnt from some rows, and each row's place among its categories: -1 if new, NaN if missing. */
    @SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
    record Learnt(Feature feature, double[] codes) {}

    TextColumn(String name, CategoryRule rule, RawRows rows, int candidate, Notation notation) {
        this.name = name;
        this.rule = rule;
        this.notation = notation;
        ends = new int[rows.size];
        StringBuilder joined = new StringBuilder();
        for (int row = 0; row < rows.size; row++) {
            ends[row] = joined.append(rows.text(row, candidate, notation)).length();
        }
        cells = joined.toString();
    }

    /** Returns what the column becomes if only the given rows are known, or null if it is left out. */
    @Nullable
    Learnt learn(BitSet rows) {
        Levels all = levels.get();
        BitSet seen = new BitSet();
        int present = 0;
        for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
            if (all.ofRow[row] != MISSING) {
                seen.set(all.ofRow[row]);
                present++;
            }
        }
        Feature.Kind kind = rule.kind(seen.cardinality(), present);
        if (kind == null) {
            return null;
        }
        List<String> categories = new ArrayList<>();
        int[] codeOfLevel = new int[all.labels.size()];
        Arrays.fill(codeOfLevel, Feature.NEW_CODE);
        for (int level = seen.nextSetBit(0); level >= 0; level = seen.nextSetBit(level + 1)) {
            codeOfLevel[level] = categories.size();
            categories.add(all.labels.get(level));
        }
        double[] codes = new double[ends.length];
        Arrays.setAll(codes, row -> all.ofRow[row] == MISSING ? Double.NaN : codeOfLevel[all.ofRow[row]]);
        return new Learnt(Feature.of(name, kind, categories), codes);
    }

    private Levels sort() {
        Map<String, String> labelOfText = new HashMap<>();
        String[] ofRow = new String[ends.length];
        Arrays.setAll(ofRow, row -> labelOfText.computeIfAbsent(text(row), notation::label));
        TreeSet<String> distinct = new TreeSet<>(labelOfText.values());
        distinct.remove("");
        List<String> labels = List.copyOf(distinct);
        int[] places = new int[ends.length];
        Arrays.setAll(places, row -> ofRow[row].isEmpty() ? MISSING : Collections.binarySearch(labels, ofRow[row]));
        return new Levels(labels, places);
    }

    private String text(int row) {
        return cells.substring(row == 0 ? 0 : ends[row - 1], ends[row]);
    }
}
