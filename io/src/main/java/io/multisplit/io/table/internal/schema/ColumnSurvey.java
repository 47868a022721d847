package io.multisplit.io.table.internal.schema;

import io.multisplit.io.table.internal.cell.Dates;
import io.multisplit.io.table.internal.cell.DayOrder;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.schema.Feature.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What one column of the training rows holds. The kind that it finds does not depend on the order of the rows. */
final class ColumnSurvey {
    private static final int HANDFUL = CategoryRule.HANDFUL;

    private final List<RawRows> parts;
    private final int candidate;
    private final Notation notation;
    private final Map<String, Integer> words = new LinkedHashMap<>();
    private int present;
    private int missing;
    private int numbers;

    ColumnSurvey(List<RawRows> parts, int candidate, Notation notation) {
        this.parts = parts;
        this.candidate = candidate;
        this.notation = notation;
        for (RawRows part : parts) {
            missing += part.missing[candidate];
            present += part.size - part.missing[candidate];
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

    boolean hasWords() {
        return !words.isEmpty();
    }

    /** Returns the kind of most cells. The others then fail to encode, each with its line. */
    Kind kind() {
        if (words.isEmpty()) {
            return Kind.NUMBER;
        }
        int booleans = 0;
        int dates = 0;
        int times = 0;
        int amounts = 0;
        int others = 0;
        for (Map.Entry<String, Integer> entry : words.entrySet()) {
            String word = entry.getKey();
            if (Notation.isBoolean(word)) {
                booleans += entry.getValue();
            } else if (Dates.isDate(word)) {
                dates += entry.getValue();
            } else if (!Double.isNaN(Dates.time(word))) {
                times += entry.getValue();
            } else if (isAmount(word)) {
                amounts += entry.getValue();
            } else {
                others++;
            }
        }
        if (booleans == present) {
            return Kind.BOOLEAN;
        } else if (2L * dates >= present || 2L * times >= present) {
            return dates >= times ? Kind.DATE : Kind.TIME;
        } else if (2L * (numbers + amounts) >= present) {
            return Kind.NUMBER;
        }
        // Many different values beside one or two words, however frequent, are measurements with gaps.
        int rest = others + HANDFUL;
        if (others <= HANDFUL && dates > 0 && words.size() > rest) {
            return Kind.DATE;
        }
        return others <= HANDFUL && distinctNumbers() > rest ? Kind.NUMBER : Kind.CATEGORY;
    }

    /** Returns whether a word is meant as a number, as 12.5 kg and $3 are. A handful such as 2WD and 4WD are not. */
    private boolean isAmount(String word) {
        if (Decimal.isNumber(word) || notation.isInfinite(word)) {
            return true;
        }
        if (word.length() > 40 || Character.isLetter(word.charAt(0))) {
            return false;
        }
        Matcher amount = Patterns.AMOUNT.matcher(word);
        if (!amount.matches() || !Decimal.isNumber(amount.group(1))) {
            return false;
        }
        boolean hasUnit = amount.group(2) != null;
        return !hasUnit || words.size() > HANDFUL || !amount.group(1).chars().allMatch(Text::isDigit);
    }

    private int distinctNumbers() {
        Set<Double> seen = new HashSet<>();
        for (RawRows part : parts) {
            for (int row = 0; row < part.size; row++) {
                seen.add(part.values[row][candidate]);
            }
        }
        seen.remove(Double.NaN);
        return seen.size();
    }

    @Nullable
    DayOrder dateOrder() {
        return Dates.order(words.keySet());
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

    /** Returns whether a numeric column is an identifier. Its values alone never tell: a year counts up, too. */
    boolean isIdentifier(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        boolean counter = lower.equals("index") || lower.equals("row") || lower.equals("rownames");
        if (!counter && !(lower.contains("id") && Patterns.ID.matcher(name).find())) {
            return false;
        }
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (RawRows part : parts) {
            for (int row = 0; row < part.size; row++) {
                double value = part.values[row][candidate];
                if (value != Math.rint(value)) {
                    return false;
                }
                least = Math.min(least, value);
                most = Math.max(most, value);
            }
        }
        return (!counter || (least <= 1 && most < 2.0 * present))
                && labels(present).size() == present;
    }

    /** Compiled only for files that need them. */
    private static final class Patterns {
        static final Pattern ID = Pattern.compile("(?i:(^|[ _.-])(row)?id$|^id[ _.-])|\\p{Ll}I[Dd]$");
        static final Pattern AMOUNT = Pattern.compile("[-+(\\u2013]?\\p{Sc}? ?[-+]?(\\d(?:[\\d.,\\h']*\\d)?)"
                + "\\h?(?:[-%)\\p{Sc}]{1,2}|([\\p{L}\\u00B0][\\p{L}/\\u00B2\\u00B3]{0,9}))?");
    }
}
