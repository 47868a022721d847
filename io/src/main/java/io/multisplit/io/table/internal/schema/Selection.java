package io.multisplit.io.table.internal.schema;

import io.multisplit.data.InputException;
import io.multisplit.io.table.internal.cell.Amount;
import io.multisplit.io.table.internal.cell.Dates;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.io.table.internal.source.ReadSettings;
import io.multisplit.io.table.internal.source.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The places of the columns that a user named in a training file. A role that is not given has the place -1. */
final class Selection {
    final int target;
    final int group;
    final int weights;
    final int fitWeights;
    final int cluster;

    final boolean hasLabels;
    final boolean isSeries;
    final List<Integer> idColumns = new ArrayList<>();

    /** The columns that may become features. */
    final List<Integer> candidates;

    private final Header header;

    private final Set<Integer> requested = new LinkedHashSet<>();
    private final Set<Integer> categorical = new HashSet<>();
    private final Set<Integer> numeric = new HashSet<>();

    /** The columns whose role keeps them from being features. */
    private final Map<Integer, String> barred = new HashMap<>();

    Selection(Source source, ColumnChoice columns, ReadSettings options) {
        this.header = source.header();
        Roles roles = columns.roles();
        isSeries = columns.isSeries();
        target = bar("target", columns.hasTarget() ? roles.target() : null);
        hasLabels = target >= 0
                && columns.forFitting()
                        .labels()
                        .orElseGet(() -> isMostlyWords(source, new Notation(Decimal.UNKNOWN, options.missing())));
        weights = bar("weights", roles.weights());
        fitWeights = bar("fitting weights", columns.forFitting().weights());
        group = roles.group() == null ? -1 : require("group", roles.group());
        refuseTarget(group, "group");
        cluster = bar("cluster", roles.cluster());
        for (String id : roles.ids()) {
            int column = require("id", id);
            barred.putIfAbsent(column, "id");
            idColumns.add(column);
        }
        for (String name : columns.features()) {
            List<Integer> matches = startingLike(name);
            requested.addAll(matches.isEmpty() ? List.of(requireFeature("feature", name)) : matches);
        }
        for (String name : options.categorical()) {
            categorical.add(requireFeature("categorical", name));
        }
        for (String name : options.numeric()) {
            int column = requireFeature("numeric", name);
            if (categorical.contains(column)) {
                throw new InputException(
                        Text.quote(name) + " is named in both --categorical and --numeric; choose one");
            }
            numeric.add(column);
        }
        candidates = candidates(columns.excluded());
    }

    /** A few words among numbers are mistakes, which must be named and not taken for classes. So are dates. */
    private boolean isMostlyWords(Source source, Notation notation) {
        List<String> cells = source.sample().column(target, 0, Integer.MAX_VALUE).stream()
                .filter(text -> !notation.isMissing(text))
                .toList();
        return 2
                        * cells.stream()
                                .filter(text -> notation.isWord(text)
                                        && text.chars().anyMatch(Character::isLetter)
                                        && Amount.orNumber(text) == null
                                        && !notation.isInfinite(text)
                                        && !Dates.isDate(text))
                                .count()
                > cells.size();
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

    /** Returns the place of a target of numbers, or -1. */
    int numericTarget() {
        return hasLabels ? -1 : target;
    }

    private List<Integer> candidates(List<String> excluded) {
        Set<Integer> columns = new LinkedHashSet<>(requested);
        for (int column = 0; requested.isEmpty() && column < header.names().size(); column++) {
            columns.add(column);
        }
        if (group >= 0) {
            columns.add(group);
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

    private int require(String role, String name) {
        return header.index().require(role + " column", name, Set.of());
    }

    private int bar(String role, @Nullable String name) {
        if (name == null) {
            return -1;
        }
        int column = require(role, name);
        refuseTarget(column, role);
        barred.putIfAbsent(column, role);
        return column;
    }

    private void refuseTarget(int column, String role) {
        if ("target".equals(barred.get(column))) {
            throw conflict(column, role);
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
        return new InputException(Text.quote(header.names().get(column)) + " is the " + barred.get(column)
                + " column, so it cannot also be a " + role + " column; give it one role");
    }

    boolean isRequested(int column) {
        return requested.contains(column);
    }

    boolean isCategorical(int column) {
        return categorical.contains(column);
    }

    boolean isNumeric(int column) {
        return numeric.contains(column);
    }

    /** Returns the columns whose numbers are read. */
    List<Integer> numeric() {
        List<Integer> columns = new ArrayList<>(candidates);
        for (int column : new int[] {numericTarget(), weights, fitWeights}) {
            if (column >= 0) {
                columns.add(column);
            }
        }
        return columns;
    }

    /** Returns the roles with the file's own spelling. */
    Roles roles() {
        return new Roles(
                target < 0
                        ? ColumnChoice.WITHOUT_TARGET.roles().target()
                        : header.names().get(target),
                idColumns.stream().map(header.names()::get).toList(),
                name(group),
                name(weights),
                name(cluster));
    }

    private @Nullable String name(int column) {
        return column < 0 ? null : header.names().get(column);
    }
}
