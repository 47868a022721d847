package io.multisplit.io.table.internal.schema;

import io.multisplit.io.table.internal.cell.Notation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What one column of the training rows holds. */
final class ColumnSurvey {
    private final List<RawRows> parts;
    private final int candidate;
    private final Notation notation;
    private final Map<String, Integer> words = new LinkedHashMap<>();
    private int present;
    private int missing;
    private int numbers;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    ColumnSurvey(List<RawRows> parts, int candidate, Notation notation) {
        this.parts = parts;
        this.candidate = candidate;
        this.notation = notation;
        for (RawRows part : parts) {
            missing += part.missing[candidate];
            present += part.size - part.missing[candidate];
            least = Math.min(least, part.least[candidate]);
            most = Math.max(most, part.most[candidate]);
            for (int row = 0; part.hasWords(candidate) && row < part.size; row++) {
                String word = part.word(row, candidate);
                if (word != null && Double.isNaN(part.values[row][candidate])) {
                    words.put(word, words.getOrDefault(word, 0) + 1);
                    numbers--;
                }
            }
        }
        numbers += present;
    }

    int present() {
        return present;
    }

    int missing() {
        return missing;
    }

    /** Returns how many cells are plain numbers. */
    int numbers() {
        return numbers;
    }

    /** Returns the least plain number, or infinity if there is none. */
    double least() {
        return least;
    }

    double most() {
        return most;
    }

    /** Returns how often each text occurs that is neither missing nor a plain number. */
    Map<String, Integer> words() {
        return Collections.unmodifiableMap(words);
    }

    /** Returns each row's number, or NaN. */
    double[] values() {
        return RawRows.column(parts, candidate);
    }

    /** Returns the different plain numbers, but stops at {@code limit} of them. */
    Set<Double> distinctNumbers(int limit) {
        Set<Double> seen = new HashSet<>();
        for (RawRows part : parts) {
            for (int row = 0; numbers > 0 && row < part.size && seen.size() < limit; row++) {
                if (!Double.isNaN(part.values[row][candidate])) {
                    seen.add(part.values[row][candidate]);
                }
            }
        }
        return seen;
    }

    /** Returns the sorted labels, but stops at the first past {@code limit}. */
    List<String> labels(int limit) {
        Set<String> texts = new HashSet<>();
        Set<String> labels = new TreeSet<>();
        for (RawRows part : parts) {
            for (int row = 0; row < part.size && labels.size() <= limit; row++) {
                String text = part.text(row, candidate, notation);
                if (!text.isEmpty() && texts.add(text)) {
                    labels.add(notation.label(text));
                }
            }
        }
        return new ArrayList<>(labels);
    }

    /** Returns whether each cell has a word of its own, so that no choice of rows makes them categories. */
    boolean neverRepeats() {
        return words.size() == present;
    }
}
