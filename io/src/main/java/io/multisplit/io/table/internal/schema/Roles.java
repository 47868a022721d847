package io.multisplit.io.table.internal.schema;

import java.util.ArrayList;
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
 * @param cuts for each column in the role {@link Role#CUT}, where its numbers are cut
 */
public record Roles<T>(Map<Role, List<T>> byRole, List<List<Double>> cuts) {
    public static <T> Roles<T> none() {
        return new Roles<>(Map.of(), List.of());
    }

    public Roles<T> with(Role role, List<T> columns) {
        Map<Role, List<T>> next = new EnumMap<>(Role.class);
        next.putAll(byRole);
        if (columns.isEmpty()) {
            next.remove(role);
        } else {
            next.put(role, List.copyOf(columns));
        }
        return new Roles<>(next, cuts);
    }

    /** Returns these roles with one more column that is cut into ranges. */
    public Roles<T> withCuts(T column, List<Double> at) {
        List<T> columns =
                Stream.concat(all(Role.CUT).stream(), Stream.of(column)).toList();
        return new Roles<>(
                with(Role.CUT, columns).byRole,
                Stream.concat(cuts.stream(), Stream.of(at)).toList());
    }

    /**
     * Returns these roles with other group columns. The cuts are put in the order of those columns, as they are in a
     * saved schema.
     */
    Roles<T> withGroups(List<T> groups) {
        List<T> cut = groups.stream().filter(all(Role.CUT)::contains).toList();
        return new Roles<>(
                with(Role.GROUP, groups).with(Role.CUT, cut).byRole,
                cut.stream().map(this::cutsOf).toList());
    }

    /** Returns a column's cuts, or an empty list if it has none. */
    public List<Double> cutsOf(T column) {
        int place = all(Role.CUT).indexOf(column);
        return place < 0 ? List.of() : cuts.get(place);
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

    /**
     * Converts each column, for example from its name to its index. A column for which {@code change} returns null is
     * left out.
     */
    <U> Roles<U> map(BiFunction<Role, T, @Nullable U> change) {
        Roles<U> changed = new Roles<>(Map.of(), cuts);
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
