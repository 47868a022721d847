package io.multisplit.io.table.internal.schema;

import io.multisplit.io.table.internal.cell.Notation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What one column of the training rows holds. */
final class ColumnSurvey {
    final Notation notation;
    final int present;
    final int missing;

    /** How many cells are plain numbers. */
    final int numbers;

    /** The least and the greatest plain number, which are infinite if there is none. */
    final double least;

    final double most;

    /** How often each text occurs that is neither missing nor a plain number. */
    final Map<String, Integer> words = new LinkedHashMap<>();

    private final RawRows rows;
    private final int candidate;

    /**
     * Surveys a column. In a format with real nulls, the notation keeps words such as NA as text. They count as values
     * only if the column is read {@code asLabels}, and otherwise as missing.
     */
    ColumnSurvey(RawRows rows, int candidate, Notation notation, boolean asLabels) {
        this.rows = rows;
        this.candidate = candidate;
        this.notation = notation;

        least = rows.least[candidate];
        most = rows.most[candidate];
        int wordCells = 0;
        int keptCells = 0;
        for (int row = 0; rows.hasWords(candidate) && row < rows.size; row++) {
            String word = rows.word(row, candidate);
            if (word != null && !asLabels && Notation.looksMissing(word)) {
                keptCells++;
            } else if (word != null && Double.isNaN(rows.values[row][candidate])) {
                words.merge(word, 1, Integer::sum);
                wordCells++;
            }
        }
        missing = rows.missing[candidate] + keptCells;
        present = rows.size - missing;
        numbers = present - wordCells;
    }

    /** Returns each row's number, or NaN. */
    double[] values() {
        return rows.column(candidate);
    }

    /** Returns the different plain numbers, but stops at {@code limit} of them. */
    Set<Double> distinctNumbers(int limit) {
        Set<Double> seen = new HashSet<>();
        for (int row = 0; numbers > 0 && row < rows.size && seen.size() < limit; row++) {
            if (!Double.isNaN(rows.values[row][candidate])) {
                seen.add(rows.values[row][candidate]);
            }
        }
        return seen;
    }

    /** Returns the sorted labels, but stops at the first past {@code limit}. */
    List<String> labels(int limit) {
        Set<String> texts = new HashSet<>();
        Set<String> labels = new TreeSet<>();
        for (int row = 0; row < rows.size && labels.size() <= limit; row++) {
            String text = rows.text(row, candidate, notation);
            if (!text.isEmpty() && texts.add(text)) {
                labels.add(notation.label(text));
            }
        }
        return new ArrayList<>(labels);
    }

    /**
     * Returns whether every value is a different word, so that no subset of the rows would make this a column of
     * categories.
     */
    boolean neverRepeats() {
        return words.size() == present;
    }
}
