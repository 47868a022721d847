package io.multisplit.io.table.internal.source;

import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.internal.message.Names;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds columns by name: exactly, or else ignoring letter case and padding. */
public final class NameIndex {
    private final List<String> names;
    private final List<String> distinct;
    private final String where;
    private final Map<String, List<Integer>> byKey = new HashMap<>();

    /** {@code where} starts each message. */
    public NameIndex(List<String> names, String where) {
        this.names = names;
        this.where = where;
        List<String> unique = new ArrayList<>();
        Set<String> given = new HashSet<>(names);
        Map<String, Integer> copies = new HashMap<>();
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            add(name, i);
            if (!name.isEmpty() && copies.putIfAbsent(name, 1) != null) {
                do {
                    name = names.get(i) + " (" + copies.merge(names.get(i), 1, Integer::sum) + ")";
                } while (given.contains(name));
                add(name, i);
            }
            unique.add(name);
        }
        distinct = List.copyOf(unique);
    }

    private void add(String name, int column) {
        byKey.computeIfAbsent(Text.key(name), unused -> new ArrayList<>(1)).add(column);
    }

    /** Returns the names, with a repeated one as {@code name (2)}. Such a column is found under both. */
    List<String> distinctNames() {
        return distinct;
    }

    /** Returns the names that were made for repeated ones. */
    public Set<String> renamed() {
        Set<String> renamed = new HashSet<>(distinct);
        names.forEach(renamed::remove);
        return renamed;
    }

    public boolean isRenamed(int column) {
        return !distinct.get(column).equals(names.get(column));
    }

    /** Returns the columns that match best. One with a name in {@code taken} matches only exactly. */
    public List<Integer> all(String name, Set<String> taken) {
        List<Integer> exact = new ArrayList<>();
        List<Integer> loose = new ArrayList<>();
        for (int column : byKey.getOrDefault(Text.key(name), List.of())) {
            if (names.get(column).equals(name) || distinct.get(column).equals(name)) {
                exact.add(column);
            } else if (!taken.contains(names.get(column))) {
                loose.add(column);
            }
        }
        return exact.isEmpty() ? loose : exact;
    }

    /**
     * Returns the one column that matches, or -1. If two columns share the name, it returns the first, provided that
     * the second's new name, {@code name (2)}, is in {@code taken}.
     */
    public int find(String name, Set<String> taken) {
        List<Integer> found = all(name, taken);
        if (found.size() > 1 && !(isRenamed(found.get(1)) && taken.contains(distinct.get(found.get(1))))) {
            throw new InputException(where + "columns " + (found.get(0) + 1) + " and " + (found.get(1) + 1)
                    + " both have the name " + Text.quote(name) + "; rename or remove one");
        }
        return found.isEmpty() ? -1 : found.get(0);
    }

    /** Returns the one column that matches. {@code role} is what the message calls it. */
    public int require(String role, String name, Set<String> taken) {
        int column = find(name, taken);
        if (column < 0) {
            throw unknown(role, name);
        }
        return column;
    }

    /** Returns the error for a name that the user gave, and that no column has. */
    public InputException unknown(String role, String name) {
        return new InputException(where + Names.unknown(role, Text.safe(name), shown()) + layoutHint());
    }

    /** Returns the error for a file of new rows that lacks a column which the model was fitted with. */
    public InputException lacking(String name, String remedy) {
        return new InputException(where + "the file has no column " + Text.quote(name) + ", which the model needs"
                + Names.hint(Text.safe(name), shown()) + "; " + remedy + ". The file has " + Names.list(shown())
                + layoutHint());
    }

    private List<String> shown() {
        return distinct.stream()
                .filter(other -> !other.isEmpty())
                .map(Text::safe)
                .toList();
    }

    /** Returns advice if the names look as if the header was misread. */
    private String layoutHint() {
        String hint = "";
        if (names.size() == 1) {
            hint = ". If the file has more than one column, give " + Setting.DELIMITER + " or " + Setting.HEADER_LINE;
        } else if (distinct.stream().anyMatch(Decimal::isNumber)) {
            hint = ". If these are not the column names, give " + Setting.HEADER_LINE
                    + ", with 0 if there are none, and then name the columns by number from 1";
        }
        return hint;
    }
}
