package io.multisplit.internal.message;

import io.multisplit.data.InputException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Words for a name that is not among the valid ones. */
public final class Names {
    private static final int MAX_LISTED = 40;
    private static final int MAX_COMPARED = 200;

    private Names() {}

    /** Returns a message with the nearest valid name, if one is near, and the valid choices. */
    public static String unknown(String kind, String name, Collection<String> valid) {
        return "unknown " + kind + " '" + name + "'" + hint(name, valid) + "; choose from " + list(valid);
    }

    /** Returns a question that offers the nearest valid name, or nothing if none is near. */
    public static String hint(String name, Collection<String> valid) {
        return nearest(name, valid)
                .map(near -> " (did you mean '" + near + "'?)")
                .orElse("");
    }

    /** Returns the names, or the first of them if there are many. */
    public static String list(Collection<String> valid) {
        String listed = valid.stream().limit(MAX_LISTED).collect(Collectors.joining(", "));
        String more = valid.size() > MAX_LISTED ? " and " + (valid.size() - MAX_LISTED) + " more" : "";
        return listed + more;
    }

    /** Returns the place of a name: an exact match, else the only one that differs in case alone. */
    public static int indexOf(String kind, String name, List<String> valid) {
        int exact = valid.indexOf(name);
        if (exact >= 0) {
            return exact;
        }
        List<String> alike = valid.stream().filter(name::equalsIgnoreCase).toList();
        if (alike.size() != 1) {
            throw new InputException(
                    valid.isEmpty()
                            ? "there is no " + kind + " '" + name + "', since none has a name"
                            : unknown(kind, name, valid));
        }
        return valid.indexOf(alike.get(0));
    }

    /** Returns the valid name that a slip of the keys could have turned into this one, if any. */
    private static Optional<String> nearest(String name, Collection<String> valid) {
        return valid.stream()
                .filter(candidate -> name.length() <= MAX_COMPARED && candidate.length() <= MAX_COMPARED)
                .min(Comparator.comparingInt(candidate -> distance(name, candidate)))
                .filter(candidate ->
                        distance(name, candidate) <= Math.min(name.length() / 2, Math.max(2, name.length() / 3)));
    }

    /** Counts the edits between two words, ignoring case. */
    private static int distance(String a, String b) {
        int[] costs = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = costs[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.regionMatches(true, i - 1, b, j - 1, 1) ? 0 : 1);
                diagonal = costs[j];
                costs[j] = Math.min(replaced, Math.min(costs[j], costs[j - 1]) + 1);
            }
        }
        return costs[b.length()];
    }
}
