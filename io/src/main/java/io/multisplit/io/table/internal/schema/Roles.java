package io.multisplit.io.table.internal.schema;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The columns that have each role, of which there may be none or several. Immutable.
 *
 * @param <T> what stands for a column: its name, its place in a file, or its cells
 */
public record Roles<T>(Map<Role, List<T>> byRole) {
    public static <T> Roles<T> none() {
        return new Roles<>(Map.of());
    }

    public Roles<T> with(Role role, List<T> columns) {
        Map<Role, List<T>> next = new EnumMap<>(Role.class);
        next.putAll(byRole);
        if (columns.isEmpty()) {
            next.remove(role);
        } else {
            next.put(role, List.copyOf(columns));
        }
        return new Roles<>(next);
    }

    public List<T> all(Role role) {
        return byRole.getOrDefault(role, List.of());
    }

    /** Returns the columns of all roles, in the order of the roles. */
    public List<T> all() {
        List<T> all = new ArrayList<>();
        for (List<T> columns : byRole.values()) {
            all.addAll(columns);
        }
        return all;
    }

    public Optional<T> first(Role role) {
        return all(role).isEmpty() ? Optional.empty() : Optional.of(all(role).get(0));
    }

    /** Returns only the roles that pass a test. */
    Roles<T> only(Predicate<Role> test) {
        return map((role, column) -> test.test(role) ? column : null);
    }

    /** Returns something else for each column, and leaves out those for which that is null. */
    <U> Roles<U> map(BiFunction<Role, T, @Nullable U> change) {
        Roles<U> changed = none();
        for (Role role : byRole.keySet()) {
            List<U> columns = new ArrayList<>();
            for (T column : all(role)) {
                U next = change.apply(role, column);
                if (next != null) {
                    columns.add(next);
                }
            }
            changed = changed.with(role, columns);
        }
        return changed;
    }
}
