package io.multisplit.io.table.internal.schema;

import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.io.table.internal.source.ReadSettings;
import io.multisplit.io.table.internal.source.Source;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The indices, in a training file, of the columns that the user named. If there is no target, {@link #target} is -1.
 */
final class Selection {
    final Roles<Integer> places;
    final int target;
    final TargetCells targetKind;
    final boolean isSeries;

    /** The columns that may become features. */
    final List<Integer> candidates;

    private final Header header;

    final Set<Integer> requested = new LinkedHashSet<>();
    final Set<Integer> categorical = new HashSet<>();
    final Set<Integer> numeric = new HashSet<>();

    /** The columns whose role keeps them from being features. */
    private final Map<Integer, Role> barred = new HashMap<>();

    Selection(Source source, ColumnChoice columns, ReadSettings options) {
        this.header = source.header();
        isSeries = columns.isSeries();
        places = withAllGroups(columns.roles().map(this::place));
        target = places.first(Role.TARGET).orElse(-1);
        boolean isJoint = places.all(Role.TARGET).size() > 1;
        if (isJoint && (isSeries || columns.kind().equals(Optional.of(TargetCells.LABELS)))) {
            throw new InputException(
                    isSeries
                            ? "a time series has one target; run each by itself"
                            : "several targets must be numbers; predict each column of labels by itself");
        }
        targetKind = isJoint
                ? TargetCells.NUMBERS
                : columns.kind()
                        .orElseGet(() -> TargetCells.guess(
                                target < 0 ? List.of() : source.sample().column(target, 0, Integer.MAX_VALUE),
                                new Notation(Decimal.UNKNOWN, options.missing)));
        for (String name : columns.features()) {
            List<Integer> matches = startingLike(name);
            requested.addAll(matches.isEmpty() ? List.of(requireFeature("feature", name)) : matches);
        }
        for (String name : options.categorical) {
            categorical.add(requireFeature("categorical", name));
        }
        for (String name : options.numeric) {
            int column = requireFeature("numeric", name);
            if (categorical.contains(column)) {
                throw new InputException(Text.quote(name) + " is named in both " + Setting.CATEGORICAL + " and "
                        + Setting.NUMERIC + "; choose one");
            }
            numeric.add(column);
        }
        candidates = candidates(columns.excluded());
    }

    /** A column with cuts is a group column, and one that is named twice, in any spelling, counts once. */
    private Roles<Integer> withAllGroups(Roles<Integer> named) {
        Set<Integer> groups = new LinkedHashSet<>(named.all(Role.GROUP));
        Set<Integer> cut = new HashSet<>();
        for (int column : named.all(Role.CUT)) {
            if (!cut.add(column)) {
                throw new InputException(
                        Text.quote(header.names().get(column)) + " has cuts twice; give all in one list");
            }
            groups.add(column);
        }
        if (isSeries && (groups.size() > 1 || !cut.isEmpty())) {
            throw new InputException(
                    "for time series the group column names the series, so there can be only one, and it has no cuts");
        }
        return named.withGroups(List.copyOf(groups));
    }

    /** Returns the columns without a role that a name such as p_* stands for. */
    private List<Integer> startingLike(String name) {
        if (!name.endsWith("*") || header.names().contains(name)) {
            return List.of();
        }
        String start = name.substring(0, name.length() - 1);
        List<Integer> matches = IntStream.range(0, header.names().size())
                .filter(column -> header.names().get(column).startsWith(start) && !barred.containsKey(column))
                .boxed()
                .toList();
        if (matches.isEmpty() && header.index().all(name, Set.of()).isEmpty()) {
            throw new InputException(header.file() + " has no column that starts with " + Text.quote(start)
                    + "; it has " + Text.list(header.names()));
        }
        return matches;
    }

    private List<Integer> candidates(List<String> excluded) {
        Set<Integer> columns = new LinkedHashSet<>(requested);
        for (int column = 0; requested.isEmpty() && column < header.names().size(); column++) {
            columns.add(column);
        }
        // A single group column is a feature even if the list of features lacks it. Released versions do that, and
        // their sets must not change.
        if (places.all(Role.GROUP).size() == 1 && places.cuts().isEmpty()) {
            columns.addAll(places.all(Role.GROUP));
        }
        columns.removeAll(barred.keySet());
        for (String name : excluded) {
            List<Integer> found = header.index().all(name, Set.of());
            if (found.isEmpty()) {
                throw header.index().unknown("excluded column", name);
            }
            found.forEach(columns::remove);
        }
        return List.copyOf(columns);
    }

    /** The target may also be copied as an id, and a group may also be a feature. */
    private int place(Role role, String name) {
        if (role == Role.TARGET || role == Role.GROUP) {
            refuseList(role, name);
        }
        int column = header.index().require(role.noun + " column", name, Set.of());
        if (barred.get(column) == Role.TARGET && role != Role.ID) {
            throw conflict(column, role.noun);
        } else if (role != Role.GROUP && role != Role.CUT) {
            barred.putIfAbsent(column, role);
        }
        return column;
    }

    /** Other options take a list with commas, so users try one here too, where a comma is part of the name. */
    private void refuseList(Role role, String name) {
        Predicate<String> isColumn = text -> !header.index().all(text, Set.of()).isEmpty();
        List<String> parts = Stream.of(name.split(",", -1)).map(String::strip).toList();
        if (!isColumn.test(name) && parts.size() > 1 && parts.stream().allMatch(isColumn)) {
            throw new InputException(header.file() + " has no column " + Text.quote(name) + ", but it has "
                    + Text.list(parts) + "; for several " + role.noun + " columns, give the " + role.noun
                    + " option once for each, and not a list with commas");
        }
    }

    private int requireFeature(String role, String name) {
        int column =
                header.index().require(role + " column", name, header.index().renamed());
        if (barred.containsKey(column)) {
            throw conflict(column, role);
        }
        return column;
    }

    private InputException conflict(int column, String role) {
        return new InputException(
                Text.quote(header.names().get(column)) + " is the " + Objects.requireNonNull(barred.get(column)).noun
                        + " column, so it cannot also be a " + role + " column; give it one role");
    }

    /** Returns room for the cells of the roles. Only a series needs its ids. */
    RoleBuffer buffer(int rows) {
        return new RoleBuffer(isSeries ? places : places.with(Role.ID, List.of()), targetKind, null, rows);
    }

    /** Returns the roles that a schema keeps, with the file's own spelling. */
    Roles<String> roles() {
        return allRoles().only(role -> role.inTest != Role.InTest.UNUSED);
    }

    /** Returns those roles, and also those that matter only in training. */
    Roles<String> allRoles() {
        return places.map((role, column) -> header.names().get(column));
    }
}
