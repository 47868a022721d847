package io.multisplit.io.table.internal.schema;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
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
        next.put(role, List.copyOf(columns));
        next.values().removeIf(List::isEmpty);
        return new Roles<>(next);
    }

    public List<T> all(Role role) {
        return byRole.getOrDefault(role, List.of());
    }

    /** Returns the columns of all roles, in the order of the roles. */
    public List<T> all() {
        return byRole.values().stream().flatMap(List::stream).toList();
    }

    public Optional<T> first(Role role) {
        return all(role).stream().findFirst();
    }

    /** Returns only the roles that pass a test. */
    Roles<T> only(Predicate<Role> test) {
        Roles<T> kept = this;
        for (Role role : byRole.keySet()) {
            kept = test.test(role) ? kept : kept.with(role, List.of());
        }
        return kept;
    }

    /** Returns something else for each column, and leaves out those for which that is null. */
    <U> Roles<U> map(BiFunction<Role, T, @Nullable U> change) {
        Roles<U> changed = none();
        for (Role role : byRole.keySet()) {
            changed = changed.with(
                    role,
                    all(role).stream()
                            .<U>flatMap(column -> Stream.ofNullable(change.apply(role, column)))
                            .toList());
        }
        return changed;
    }
}
