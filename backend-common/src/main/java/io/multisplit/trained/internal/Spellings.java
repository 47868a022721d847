package io.multisplit.trained.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/**
 * Finds a label in a list that another program has written. Python's "True" and "2.0" are a table's "true" and "2",
 * and a table reads a column of truth values as 0 and 1. All other text must match exactly.
 */
final class Spellings {
    /**
     * Numbers of up to 15 digits. Longer ones are ids, and are compared as text, since a double would lose their last
     * digits.
     */
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,15}(\\.\\d*)?([eE][-+]?\\d+)?");

    private static final Map<String, String> TRUTHS =
            Map.of("true", "1.0", "1.0", "true", "false", "0.0", "0.0", "false");

    /** Stands for labels such as "01" and "1", which a table cannot tell apart. */
    private static final int AMBIGUOUS = -1;

    private final Map<String, Integer> places = new HashMap<>();

    Spellings(List<String> labels) {
        for (int place = 0; place < labels.size(); place++) {
            places.merge(key(labels.get(place)), place, (first, second) -> AMBIGUOUS);
        }
    }

    private static String key(String label) {
        String text = label.strip();
        if (NUMBER.matcher(text).matches()) {
            return Double.toString(Double.parseDouble(text) + 0.0);
        }
        String lower = text.toLowerCase(Locale.ROOT);
        return lower.equals("true") || lower.equals("false") ? lower : text;
    }

    /** Returns the place of the one label that is meant, if there is one. */
    OptionalInt find(String label) {
        String key = key(label);
        Integer place = places.get(places.containsKey(key) ? key : TRUTHS.getOrDefault(key, key));
        return place == null || place == AMBIGUOUS ? OptionalInt.empty() : OptionalInt.of(place);
    }
}
